package dev.pintle.api.admin.indexes;

import static dev.pintle.index.lifecycle.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.pintle.index.lifecycle.Fixtures;
import dev.pintle.index.lifecycle.NumbersParser;
import dev.pintle.json.JsonNode;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import dev.pintle.testing.TestServer.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The admin API with the parsers that ship in the WAR. */
class BuiltInSourcesTest {
    private static final String ADMIN = "admin-token-0123456789";

    @TempDir
    Path home;

    private TestServer server;

    private void start(String sources, String admin) throws IOException {
        server = TestServer.start(home, json("""
                {'DataSources': [%s], 'Admin': %s,
                 'Security': {'Roles': {'admin': {'Admin': true}}, 'Tokens': [{'Token': '%s', 'Roles': ['admin']}]}}""".formatted(sources, admin, ADMIN)));
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    private Reply post(String path, String body) {
        return server.post("/api/admin/" + path, ADMIN, json(body));
    }

    private Reply create(String name, String path) {
        return post("indexes", "{'name': '" + name + "', 'type': 'csv', 'settings': {'Path': '" + path + "'}}");
    }

    private long sum(String index) {
        return NumbersParser.sum(server.view(index, "admin"));
    }

    private static List<String> types(JsonNode answer) {
        return answer.get("columns").items().stream()
                .map(column -> column.get("type").text())
                .toList();
    }

    @Test
    void anUploadsTypesAreDetectedCorrectedAndKeptOverARestart() throws IOException {
        start("", "{}");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream output = new GZIPOutputStream(bytes)) {
            output.write(("Zip;N;Price\n1;2;3;4\n" + "10115;1;2\n".repeat(60_000) + "80331;5;0,25\n")
                    .getBytes(StandardCharsets.UTF_8));
        }
        JsonNode upload = TestServer.send(HttpRequest.newBuilder(server.address("/api/admin/uploads?name=Sales.CSV.gz"))
                        .header("UserToken", ADMIN)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(bytes.toByteArray()))
                        .build())
                .json();
        assertThat(upload.get("type").text()).isEqualTo("csv");
        String definition = "{'name': 'sales', 'type': 'csv', 'upload': '"
                + upload.get("upload").text() + "', 'settings': {'HeaderRow': 1%s}}";
        assertThat(post("preview", definition.formatted(", 'Delimeter': ';'")).text())
                .contains("Did you mean", "Delimiter");
        assertThat(post("preview", definition.formatted(""))
                        .json()
                        .get("message")
                        .text())
                .startsWith("\"Sales.CSV.gz\", line 2");

        JsonNode preview =
                post("preview", definition.formatted(", 'SkipBadRows': true")).ok();
        assertThat(types(preview)).containsExactly("integer", "integer", "decimal");
        assertThat(preview.get("report").get("detected").get("Delimiter").text())
                .isEqualTo(";");
        String corrected = definition.formatted(", 'SkipBadRows': true, 'Mapping': {'Zip': {'type': 'string'}}");
        assertThat(types(post("preview", corrected).ok())).containsExactly("string", "integer", "decimal");
        JsonNode created = post("indexes", corrected).json();
        assertThat(types(created)).containsExactly("string", "integer", "decimal");
        assertThat(created.get("lastLoad").get("skippedRows")).hasToString("1");

        server.close();
        start("", "{}");
        assertThat(sum("sales")).isEqualTo(60_005);
        assertThat(server.get("/api/admin/indexes/sales", ADMIN)
                        .ok()
                        .get("lastLoad")
                        .get("outcome")
                        .text())
                .isEqualTo("restored");
    }

    @Test
    void globsAndAddressesAreHeldToWhatIsAllowedAlsoAfterItShrinks() throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("data")).resolve("a.csv"), "N\n1");
        Files.writeString(home.resolve("data/b.csv"), "N\n2");
        HttpServer files = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        List<String> asked = new CopyOnWriteArrayList<>();
        files.createContext("/", exchange -> {
            asked.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 3);
            exchange.getResponseBody().write("N\n9".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        files.start();
        try {
            String root = "http://127.0.0.1:" + files.getAddress().getPort();
            start("", "{'Folders': ['.'], 'Addresses': ['" + root + "/open/']}");
            assertThat(create("all", "data/*.csv").status()).isEqualTo(201);
            assertThat(sum("all")).isEqualTo(3);
            assertThat(create("own", "*.json").status()).isEqualTo(403);
            assertThat(create("closed", root + "/closed/a.csv").status()).isEqualTo(403);
            assertThat(create("web", root + "/open/a.csv").status()).isEqualTo(201);
            assertThat(sum("web")).isEqualTo(9);

            server.close();
            start("", "{}");
            assertThatThrownBy(() -> sum("all")).hasMessageContaining("Admin.Folders");
            assertThatThrownBy(() -> sum("web")).hasMessageContaining("Admin.Addresses");
            assertThat(asked).containsExactly("/open/a.csv");
        } finally {
            files.stop(0);
        }
    }

    @Test
    void aDatabasesPasswordReachesNoAnswerLogOrFileOfTheStore() throws IOException {
        String wrong = "wr0ng-pass-w0rd";
        try (Databases.Database database = Databases.postgresql();
                Fixtures.Log log = new Fixtures.Log()) {
            database.execute("create table t as select generate_series(1, 4) as \"N\"");
            String refused = database.url().replace("password=" + database.password(), "password=" + wrong);
            start(
                    "{'Type': 'database', 'ConnectionString': '" + refused
                            + "', 'Indexes': {'bad': {'Query': 'select 1'}}},"
                            + "{'Type': 'absent', 'Indexes': {'web': {'Path': 'http://me:pw@127.0.0.1:1/a.csv?k="
                            + wrong + "'}}}",
                    "{'Connections': {'shop': '" + database.url() + "'}}");
            String definition =
                    "{'name': '%s', 'type': 'database', 'connection': 'shop', 'settings': {'Query': 'select * from t', 'Mode': '%1$s'}}";
            StringBuilder seen = new StringBuilder();
            for (String mode : List.of("load", "live")) {
                assertThat(post("preview", definition.formatted(mode)).ok().get("rows"))
                        .hasToString(json("[['1'],['2'],['3'],['4']]"));
                seen.append(post("indexes", definition.formatted(mode)).text());
                assertThat(sum(mode)).isEqualTo(10);
            }
            String converted = definition.formatted("live").replace("'Mode'", "'Mapping': {'N': 'string'}, 'Mode'");
            assertThat(post("preview", converted).text()).contains("a live index converts no values");
            assertThat(post("indexes/bad/reload?wait=true", "").status()).isEqualTo(422);
            Stream.of("indexes", "indexes/bad", "indexes/web", "parsers", "audit")
                    .forEach(path ->
                            seen.append(server.get("/api/admin/" + path, ADMIN).ok()));
            server.close();
            try (Stream<Path> files = Files.walk(home.resolve("store"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    seen.append(Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
            assertThat(Stream.of(wrong, "me:pw@", "password=" + database.password())
                            .filter((seen + log.text())::contains))
                    .isEmpty();
        }
    }
}
