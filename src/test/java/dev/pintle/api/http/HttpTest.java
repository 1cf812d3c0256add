package dev.pintle.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpTest {
    private static final String ORIGIN = "https://reports.example";
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = TestServer.start(home, """
                {"Security": {"Roles": {"reader": {"Indexes": {"*": {}}}}, "Tokens": [{"Token": "t", "Roles": ["reader"]}],
                              "CORS": {"AllowOrigin": "https://other.example, https://reports.example"}}}
                """);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aPreflightNeedsNoCredentials() {
        TestServer.Reply reply = server.send(
                "OPTIONS",
                "/api/indexes",
                null,
                null,
                "Origin",
                ORIGIN,
                "Access-Control-Request-Method",
                "POST",
                "Access-Control-Request-Headers",
                "usertoken, content-type");
        assertThat(reply.status()).isEqualTo(204);
        assertThat(reply.headers().allValues("Access-Control-Allow-Origin")).containsExactly(ORIGIN);
        assertThat(reply.headers().allValues("Access-Control-Allow-Headers"))
                .containsExactly("usertoken, content-type");
        assertThat(reply.headers().allValues("Access-Control-Allow-Credentials"))
                .containsExactly("true");
    }

    @Test
    void anErrorIsReadableByAnAllowedOriginAlone() {
        TestServer.Reply allowed = server.send("GET", "/api/indexes", null, null, "Origin", ORIGIN);
        assertThat(allowed.status()).isEqualTo(401);
        assertThat(allowed.headers().allValues("Access-Control-Allow-Origin")).containsExactly(ORIGIN);
        assertThat(server.send("GET", "/api/indexes", "t", null, "Origin", ORIGIN + ".test")
                        .headers()
                        .allValues("Access-Control-Allow-Origin"))
                .isEmpty();
    }

    @Test
    void theContainersRefusalsAreJsonToo() {
        assertThat(server.send("DELETE", "/api/health", null, null)
                        .json()
                        .get("code")
                        .text())
                .isEqualTo("METHOD_NOT_ALLOWED");
        assertThat(server.send("GET", "/api/nothing", null, null, "Accept", "no type")
                        .json()
                        .get("code")
                        .text())
                .isEqualTo("NOT_FOUND");
    }

    @Test
    void aBodyIsJsonWhateverItsType() {
        for (String type : List.of(
                "no type", "text/plain", "application/x-www-form-urlencoded", "application/json; charset=utf-8")) {
            assertThat(server.send("POST", "/api/flexmonster/select", "t", "{", "Content-Type", type)
                            .json()
                            .get("code")
                            .text())
                    .isEqualTo("BAD_JSON");
        }
    }
}
