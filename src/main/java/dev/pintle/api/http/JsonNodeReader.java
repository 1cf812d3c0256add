package dev.pintle.api.http;

import dev.pintle.Pintle;
import dev.pintle.config.Limits;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;

/** Gives a route its body as a {@link JsonNode}, whatever content type the client claims. */
@Provider
// Not application scoped: a proxy would hide the type that it reads, and Jersey could then prefer JSON-B.
@Dependent
@Consumes({MediaType.APPLICATION_JSON, MediaType.TEXT_PLAIN, MediaType.APPLICATION_FORM_URLENCODED, MediaType.WILDCARD})
public class JsonNodeReader implements MessageBodyReader<JsonNode> {
    @Inject
    private Pintle pintle;

    /** @throws PintleException with REQUEST_TOO_LARGE */
    public static byte[] bytes(InputStream body, Limits limits) throws IOException {
        byte[] bytes = body.readNBytes(limits.requestBytes() + 1);
        if (bytes.length > limits.requestBytes()) {
            throw new PintleException(
                    ErrorCode.REQUEST_TOO_LARGE,
                    "The request is larger than Limits.RequestBytes, which is " + limits.requestBytes() + ".");
        }
        return bytes;
    }

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type == JsonNode.class;
    }

    @Override
    public JsonNode readFrom(
            Class<JsonNode> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        return Json.parseRequest(bytes(body, pintle.configuration().limits())).required();
    }
}
