package dev.pintle.api.export;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Builds answers that a browser saves as a file. */
public final class Downloads {
    private Downloads() {}

    /** The name may hold any character. */
    public static Response of(String fileName, String mediaType, StreamingOutput content) {
        String plain = fileName.replaceAll("[^A-Za-z0-9._ -]", "_");
        String encoded = URLEncoder.encode(fileName.replaceAll("[\\p{Cntrl}/\\\\*]", "_"), StandardCharsets.UTF_8)
                .replace("+", "%20");
        return Response.ok(content, mediaType)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        "attachment; filename=\"" + plain + "\"; filename*=UTF-8''" + encoded)
                .build();
    }
}
