package dev.pintle.api.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.Pintle;
import dev.pintle.api.export.Sheet;
import dev.pintle.api.http.ErrorMapper;
import dev.pintle.api.http.Replies;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.testing.TestServer;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.hk2.utilities.binding.AbstractBinder;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.process.Inflector;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.model.Resource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compression, and answers that fail after they have begun. */
class DeliveryTest {
    private static TestServer server;
    private static HttpServer http;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = TestServer.start(home, "{}");
        Resource.Builder numbers = Resource.builder("{format}/{count}/{ending}");
        numbers.addMethod("GET").handledBy(new Inflector<ContainerRequestContext, Response>() {
            @Override
            public Response apply(ContainerRequestContext request) {
                return numbers(request);
            }
        });
        http = GrizzlyHttpServerFactory.createHttpServer(
                URI.create("http://127.0.0.1:0/"),
                new ResourceConfig(Arrival.class, Delivery.class, ErrorMapper.class)
                        .registerResources(numbers.build())
                        .register(new AbstractBinder() {
                            @Override
                            protected void configure() {
                                bind(server.pintle()).to(Pintle.class);
                            }
                        }));
    }

    @AfterAll
    static void stop() {
        http.shutdownNow();
        server.close();
    }

    private static Response numbers(ContainerRequestContext request) {
        var path = request.getUriInfo().getPathParameters();
        int count = Integer.parseInt(path.getFirst("count"));
        Sheet.Content content = sheet -> {
            for (long n = 0; n < count; n++) {
                sheet.row(List.of(n), List.of(""), false);
            }
            if (path.getFirst("ending").equals("late")) {
                throw new PintleException(ErrorCode.QUERY_TIMEOUT, "Too late.");
            }
        };
        return switch (path.getFirst("format")) {
            case "csv" -> Sheet.csv("n", List.of("N"), content);
            case "xlsx" -> Sheet.xlsx("n", List.of("N"), content);
            default ->
                Replies.streamed(json -> {
                    json.writeStartArray();
                    content.write((values, formats, total) -> Json.write(json, values.get(0)));
                    json.writeEndArray();
                });
        };
    }

    private static TestServer.Reply get(String path, String encodings) {
        int port = http.getListeners().iterator().next().getPort();
        return TestServer.send(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + path))
                .header("Accept-Encoding", encodings)
                .build());
    }

    private static byte[] inflate(TestServer.Reply reply) throws IOException {
        assertThat(reply.headers().allValues("Content-Encoding")).containsExactly("gzip");
        return new GZIPInputStream(new ByteArrayInputStream(reply.bytes())).readAllBytes();
    }

    @ParameterizedTest
    @CsvSource({"csv", "json"})
    void aLargeAnswerIsTheSameWithGzipAndWithout(String format) throws IOException {
        TestServer.Reply plain = get(format + "/30000/well", "identity");
        TestServer.Reply packed = get(format + "/30000/well", "br, gzip");
        assertThat(Stream.of(plain.text().split("\\D+", -1))
                        .filter(part -> !part.isEmpty())
                        .toList())
                .isEqualTo(IntStream.range(0, 30000).mapToObj(Integer::toString).toList());
        assertThat(inflate(packed)).isEqualTo(plain.bytes());
        assertThat(packed.bytes().length).isLessThan(plain.bytes().length / 2);
        assertThat(packed.headers().allValues("Vary")).contains("Accept-Encoding");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            json/100/well   | gzip            | false
            xlsx/30000/well | gzip            | false
            json/9000/well  | GZIP;q=0.5      | true
            json/9000/well  | *               | true
            json/9000/well  | *, gzip; q=0.0  | false
            json/9000/well  | br, *;q=0       | false
            json/9000/well  | ;,,notgzip      | false
            """)
    void compressesOnlyWhatIsLargePlainAndWanted(String path, String encodings, boolean compressed) {
        TestServer.Reply reply = get(path, encodings);
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.headers().firstValue("Content-Encoding").isPresent()).isEqualTo(compressed);
    }

    @ParameterizedTest
    @CsvSource({"csv/10/late, gzip", "json/10/late, gzip", "csv/100000/late, identity"})
    void aFailureBeforeTheFirstByteIsAnError(String path, String encodings) throws IOException {
        TestServer.Reply reply = get(path, encodings);
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.json().get("code").text()).isEqualTo("QUERY_TIMEOUT");
        assertThat(reply.headers().firstValue("Content-Disposition")).isEmpty();
        try (Stream<Path> files = Files.list(server.pintle().configuration().store())) {
            assertThat(files).noneMatch(file -> file.getFileName().toString().startsWith("answer"));
        }
    }

    @Test
    void aFailureAfterTheFirstByteLeavesNothingReadable() throws IOException {
        for (String format : List.of("csv", "json")) {
            // Not a mere early end, which lenient readers pass over.
            assertThatThrownBy(() -> inflate(get(format + "/100000/late", "gzip")))
                    .isInstanceOf(ZipException.class)
                    .hasMessage("invalid block type");
        }
        assertThatThrownBy(get("json/100000/late", "identity")::json).isInstanceOf(PintleException.class);
        assertThat(new String(get("xlsx/100000/late", "identity").bytes(), StandardCharsets.ISO_8859_1))
                .doesNotContain("PK\5\6");
        ByteArrayOutputStream metrics = new ByteArrayOutputStream();
        server.pintle().metrics().write(metrics);
        assertThat(metrics.toString(StandardCharsets.UTF_8)).contains("status=\"broken\"");
    }
}
