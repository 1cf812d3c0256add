package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.pintle.spi.IndexOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    @TempDir
    Path home;

    private final List<HttpServer> servers = new ArrayList<>();

    @AfterEach
    void stopServers() {
        servers.forEach(server -> server.stop(0));
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream output = new GZIPOutputStream(bytes)) {
            output.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(String content) throws IOException {
        return gzip(content.getBytes(StandardCharsets.UTF_8));
    }

    private String serve(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", handler);
        server.start();
        servers.add(server);
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), content);
    }

    @Test
    void readsEveryMemberOfAGzipFileAndRefusesACutOne() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(gzip("a,b\nx,1\n"));
        joined.write(gzip("y,2\n"));
        assertThat(Loaded.file(home, "a.csv.gz", joined.toByteArray()).values("b"))
                .containsExactly(1L, 2L);
        byte[] cut = Arrays.copyOf(joined.toByteArray(), joined.size() - 9);
        assertThatThrownBy(() -> Loaded.file(home, "a.csv.gz", cut))
                .hasMessageContainingAll("\"a.csv.gz\"", "cut short");
    }

    @Test
    void aGlobJoinsFilesByColumnName() throws IOException {
        write("in [1]/1.csv", "a,b\nx,1\n");
        write("in [1]/more/2.csv", "b;c;a\n2,5;true;y\n");
        write("in [1]/.draft.csv", "a,b\nz,9\n");
        Loaded loaded = Loaded.path("csv", home, "in [1]/**/*.csv");
        assertThat(loaded.table()).isEqualTo("a STRING|b DECIMAL|c BOOLEAN / x|1| / y|2.5|true");
        assertThat(loaded.warnings).singleElement().asString().contains("2.csv", "\"c\"");
        assertThat(LocalFiles.watched(Loaded.options(home, "Path", home + "/in [1]/*.csv")))
                .containsExactly(home.resolve("in [1]/1.csv"));
    }

    @Test
    void aNameThatExistsIsNoGlob() throws IOException {
        write("a1.csv", "a,b\nx,1\n");
        assertThat(Loaded.file(home, "a[1].csv", "a,b\ny,2\n").values("a")).containsExactly("y");
    }

    @Test
    void saysWhyThereIsNoFile() {
        assertThatThrownBy(() -> Loaded.path("csv", home, "a.csv")).hasMessageContainingAll("a.csv", "does not exist");
        assertThatThrownBy(() -> Loaded.path("csv", home, "*.csv")).hasMessageContaining("No file matches");
        assertThatThrownBy(() -> Loaded.path("csv", home, ".")).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> Loaded.path("csv", home, "[a.csv")).hasMessageContaining("neither a path nor a glob");
    }

    @Test
    void fetchesOnceAndSendsSecretsToTheNamedServerAlone() throws IOException {
        List<String> seen = new CopyOnWriteArrayList<>();
        byte[] body = gzip("a,b\n" + "x,1\n".repeat(FileData.SAMPLE_ROWS) + "y,1.5\n");
        String second = serve(exchange -> {
            seen.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + exchange.getRequestHeaders().getFirst("X-Key"));
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        String first = serve(exchange -> {
            seen.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + exchange.getRequestHeaders().getFirst("X-Key"));
            exchange.getResponseHeaders().add("Location", "http://" + second + "/b");
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        Loaded loaded = Loaded.path("csv", home, "http://me:pw@" + first + "/a", "Headers", "{\"X-Key\": \"k\"}");
        assertThat(loaded.values("b")).endsWith(new BigDecimal("1.5"));
        assertThat(loaded.readings).isEqualTo(2);
        assertThat(seen).containsExactly("Basic bWU6cHc= k", "null null");
    }

    @Test
    void aFailedFetchNamesItsCauseAndNoSecret() throws IOException {
        String server = serve(exchange -> {
            switch (exchange.getRequestURI().getPath()) {
                case "/gone" -> exchange.sendResponseHeaders(404, -1);
                case "/cut" -> {
                    exchange.sendResponseHeaders(200, 100);
                    exchange.getResponseBody().write("a,b\nx,1\n".getBytes(StandardCharsets.UTF_8));
                    exchange.getResponseBody().flush();
                    throw new IOException("Drops the connection");
                }
                default -> exchange.sendResponseHeaders(200, 100);
            }
        });
        Map.of("gone", "status 404", "cut", "could not be fetched", "silent", "\"TimeoutSeconds\"")
                .forEach((path, cause) -> assertThatThrownBy(() -> Loaded.path(
                                "csv",
                                home,
                                "http://me:secret@" + server + "/" + path + "?key=secret",
                                "TimeoutSeconds",
                                path.equals("silent") ? "1" : "60"))
                        .hasMessageContainingAll(server + "/" + path, cause)
                        .hasMessageNotContaining("secret"));
    }

    @Test
    void localCopiesAreDeleted() throws IOException {
        Files.write(home.resolve("a.gz"), gzip("packed"));
        write("b", "plain");
        List<Path> paths;
        try (LocalFiles files = LocalFiles.open(Loaded.options(home, "Path", "*"))) {
            paths = files.paths();
            assertThat(paths.get(0)).hasContent("packed").startsWith(home.resolve("store"));
        }
        assertThat(paths.get(0)).doesNotExist();
        assertThat(paths.get(1)).isEqualTo(home.resolve("b")).exists();
    }

    @Test
    void endingsNameTypes() {
        assertThat(Stream.of("a.TSV", "a.b.jsonl.GZ", "a.xlsx", "a.parquet", "a.pdf", "csv")
                        .map(name -> FileParsers.typeOf(name).orElse("-")))
                .containsExactly("csv", "json", "xlsx", "parquet", "-", "-");
    }

    @Test
    void aLoadDoesNotWaitForATransferBeyondItsTime() throws IOException {
        String server = serve(exchange -> exchange.sendResponseHeaders(404, -1));
        // This transfer never ends, as one that is stuck in a read would not.
        Background stuck = work -> {};
        IndexOptions options = Loaded.options(home, "Path", "http://" + server + "/a", "TimeoutSeconds", "1");
        assertThatThrownBy(() -> LocalFiles.open(options.withReporter(stuck)))
                .hasMessageContaining("more than 1 second");
        assertThat(LocalFiles.scratch(home)).isEmptyDirectory();
    }
}
