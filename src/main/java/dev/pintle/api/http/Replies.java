package dev.pintle.api.http;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pintle.error.ErrorCode;
import dev.pintle.json.Json;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds JSON answers. */
public final class Replies {
    private Replies() {}

    /** Writes one JSON value. */
    @FunctionalInterface
    public interface Body {
        void write(JsonGenerator json) throws IOException;
    }

    /** 200 with a body that is written as it is sent. Do what can fail before calling this. */
    public static Response streamed(Body body) {
        return streamed(200, body).build();
    }

    /** 200 with any value that {@link Json#write} takes. */
    public static Response of(Object value) {
        return streamed(json -> Json.write(json, value));
    }

    public static Response.ResponseBuilder streamed(int status, Body body) {
        StreamingOutput output = stream -> {
            // Not closed after a failure: that would flush, and an error could then no longer replace the answer.
            JsonGenerator json = Json.generator(stream).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
            body.write(json);
            json.close();
        };
        return Response.status(status).type(MediaType.APPLICATION_JSON_TYPE).entity(output);
    }

    /**
     * An error. Its text is only ever JSON.
     *
     * @param more what the protocol adds to {@code code} and {@code message}
     */
    public static Response error(int status, ErrorCode code, String message, Map<String, Object> more) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("code", code);
        body.put("message", message);
        body.putAll(more);
        Response.ResponseBuilder reply = streamed(status, json -> Json.write(json, body));
        return (status == 401 ? reply.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"Pintle\"") : reply).build();
    }
}
