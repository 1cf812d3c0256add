package dev.pintle.soak;

import dev.pintle.benchmark.Server;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/**
 * One caller's way to the server.
 *
 * @param user its name in ConnectReport
 */
record Connection(Server server, String user, String token, boolean gzip) {
    private static final int PATIENCE_MILLISECONDS = 90_000;

    /** @throws IOException unless the answer is a whole 2xx */
    byte[] send(String method, String route, byte[] body) throws IOException {
        HttpURLConnection http = server.connect(route);
        http.setReadTimeout(PATIENCE_MILLISECONDS);
        http.setRequestMethod(method);
        http.setRequestProperty("UserToken", token);
        http.setRequestProperty("X-CR-USER", user);
        http.setRequestProperty("Accept-Encoding", gzip ? "gzip" : "identity");
        http.setRequestProperty("Content-Type", "application/json");
        http.setDoOutput(true);
        http.getOutputStream().write(body);
        int status = http.getResponseCode();
        if (status >= 300) {
            try (InputStream error = http.getErrorStream()) {
                throw new IOException(
                        status + " " + (error == null ? "" : new String(error.readAllBytes(), StandardCharsets.UTF_8)));
            }
        }
        try (InputStream answer = http.getInputStream();
                InputStream plain = "gzip".equals(http.getContentEncoding()) ? new GZIPInputStream(answer) : answer) {
            return plain.readAllBytes();
        }
    }
}
