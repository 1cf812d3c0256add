package dev.pintle.api.admin.indexes;

import dev.pintle.Pintle;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.lifecycle.Upload;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a file as the raw body of a request, without holding it in memory. */
@Path("admin/uploads")
@ApplicationScoped
public class UploadsResource {
    @Inject
    private Pintle pintle;

    @POST
    public Response upload(
            @QueryParam("name") @Nullable String name,
            InputStream body,
            @Context HttpHeaders headers,
            @Context SecurityContext security) {
        // A container may already have read a form's bytes as fields, and the parts of one are not the file.
        if (String.valueOf(headers.getHeaderString(HttpHeaders.CONTENT_TYPE))
                .matches("(?is)\\s*(multipart/|application/x-www-form).*")) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "Send the file's bytes as the body, with Content-Type: application/octet-stream, and not as a form.");
        }
        String length = String.valueOf(headers.getHeaderString(HttpHeaders.CONTENT_LENGTH));
        Upload upload = pintle.indexAdministration()
                .upload(
                        GrantFilter.grantOf(security).actor(),
                        name == null ? "" : name,
                        length.matches("[0-9]{1,18}") ? Long.parseLong(length) : -1,
                        body);
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("upload", upload.id());
        json.put("name", upload.name());
        json.put("bytes", upload.bytes());
        json.put("type", upload.type());
        return Answers.of(201, json);
    }
}
