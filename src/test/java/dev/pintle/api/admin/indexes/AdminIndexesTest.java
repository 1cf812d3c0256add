package dev.pintle.api.admin.indexes;

import static dev.pintle.index.lifecycle.Fixtures.eventually;
import static dev.pintle.index.lifecycle.Fixtures.json;
import static dev.pintle.index.lifecycle.Fixtures.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.catalog.AuditEntry;
import dev.pintle.index.lifecycle.NumbersParser;
import dev.pintle.json.JsonNode;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import dev.pintle.testing.TestServer.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdminIndexesTest {
    private static final String ADMIN = "admin-token-0123456789";
    private static final String READER = "reader-token-0123456789";
    private static final NumbersParser PARSER = new NumbersParser();
    private static final ManualClock CLOCK = new ManualClock(Instant.now());

    @TempDir
    static Path home;

    private static TestServer server;

    @BeforeAll
    static void start() throws IOException {
        Path data = Files.createDirectories(home.resolve("data"));
        Files.writeString(data.resolve("ten.txt"), "4\n6");
        Files.writeString(data.resolve("five.txt"), "5");
        Files.writeString(data.resolve("bad.txt"), "five");
        Files.writeString(Files.createDirectories(home.resolve("data-private")).resolve("pay.txt"), "99");
        Files.writeString(home.resolve("fixed.txt"), "1");
        server = TestServer.start(home, json("""
                {'DataSources': [
                   {'Type': 'numbers', 'Indexes': {'fixed': {'Path': 'fixed.txt', 'Watch': false, 'Login': 'hunter22'}}},
                   {'Type': 'late', 'Indexes': {'late': {}}}],
                 'Security': {'Roles': {'admin': {'Admin': true}, 'reader': {'Indexes': {'*': {}}}},
                   'Tokens': [{'Token': '%s', 'Roles': ['admin']}, {'Token': '%s', 'Roles': ['reader']}]},
                 'Admin': {'Folders': ['data'], 'UploadMegabytes': 1}}""".formatted(ADMIN, READER)), CLOCK, PARSER, new MemoryParser());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void unhook() {
        PARSER.afterRows(options -> {});
    }

    private static Reply send(String method, String path, String body) {
        return server.send(method, "/api/admin/" + path, ADMIN, body == null ? null : json(body));
    }

    private static Reply create(String name, String file) {
        return send(
                "POST",
                "indexes",
                "{'name': '" + name + "', 'type': 'numbers', 'settings': {'Path': '" + file + "', 'Watch': false}}");
    }

    private static Reply upload(String name, byte[] bytes) {
        // A stream has no stated length, so only counting can keep the limit.
        return TestServer.send(HttpRequest.newBuilder(server.address("/api/admin/uploads?name=" + name))
                .header("UserToken", ADMIN)
                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes)))
                .build());
    }

    private static String uploaded(String name, String text) {
        return upload(name, text.getBytes(StandardCharsets.UTF_8))
                .json()
                .get("upload")
                .text();
    }

    private static void refused(Reply reply, int status, String words) {
        assertThat(reply.status()).as(reply.text()).isEqualTo(status);
        assertThat(reply.json().get("message").text()).contains(words);
    }

    private static long sum(String index) {
        return NumbersParser.sum(server.view(index, "reader"));
    }

    @ParameterizedTest
    @CsvSource({
        "GET,indexes",
        "GET,indexes/fixed",
        "POST,indexes",
        "PUT,indexes/fixed",
        "DELETE,indexes/fixed",
        "POST,indexes/fixed/reload",
        "POST,indexes/fixed/cancel",
        "POST,preview",
        "POST,uploads",
        "GET,parsers",
        "POST,parsers/rescan"
    })
    void onlyAdministratorsGetIn(String method, String path) {
        assertThat(server.send(method, "/api/admin/" + path, null, null).status())
                .isEqualTo(401);
        assertThat(server.send(method, "/api/admin/" + path, READER, null).status())
                .isEqualTo(403);
    }

    @Test
    void aReloadAnswersWithItsOutcome() throws IOException {
        Files.writeString(home.resolve("fixed.txt"), "1\n2");
        assertThat(send("POST", "indexes/fixed/reload?wait=true", null)
                        .ok()
                        .get("rows")
                        .number())
                .isEqualByComparingTo("2");
        assertThat(sum("fixed")).isEqualTo(3);
        Files.writeString(home.resolve("fixed.txt"), "oops");
        refused(send("POST", "indexes/fixed/reload?wait=true", null), 422, "oops");
        JsonNode status = send("GET", "indexes/fixed", null).ok();
        assertThat(status.get("state").text()).isEqualTo("stale");
        assertThat(status.get("history").items())
                .extracting(load -> load.get("outcome").text())
                .containsExactly("failed", "loaded", "loaded");
        assertThat(status.toString()).contains("fixed.txt", "Login").doesNotContain("hunter22");

        Files.writeString(home.resolve("fixed.txt"), "8");
        assertThat(send("POST", "indexes/fixed/reload", null).status()).isEqualTo(202);
        eventually(() -> assertThat(sum("fixed")).isEqualTo(8));
        refused(send("POST", "indexes/fixed/reload?wait=yes", null), 400, "true or false");
        refused(send("POST", "indexes/fixd/reload", null), 404, "Did you mean \"fixed\"");
    }

    @Test
    void anIndexIsCreatedChangedAndDeletedAndAMistakeChangesNothing() {
        String name = "Ünï <b> 1%";
        String route = "indexes/%C3%9Cn%C3%AF%20%3Cb%3E%201%25";
        refused(create(name, "data/bad.txt"), 422, "five");
        refused(send("GET", route, null), 404, "no index");
        assertThat(create(name, "data/ten.txt").status()).isEqualTo(201);
        String first = server.view(name, "reader").version();
        refused(create(name, "data/five.txt"), 409, "already");
        refused(send("PUT", route, "{'type': 'numbers', 'settings': {'Path': 'data/bad.txt'}}"), 422, "five");
        assertThat(sum(name)).isEqualTo(10);

        String definition = "{'type':'numbers','settings':{'Path':'data/five.txt','RefreshTime':9000}}";
        assertThat(send("PUT", route, definition).ok().get("definition")).hasToString(json(definition));
        assertThat(sum(name)).isEqualTo(5);
        assertThat(server.pintle().indexes().version(name, first))
                .as("it may show what is now hidden")
                .isEmpty();

        assertThat(send("DELETE", route, null).status()).isEqualTo(204);
        assertThatThrownBy(() -> sum(name)).hasMessageContaining("There is no index");
        refused(send("PUT", route, definition), 404, "no index");
        assertThat(server.pintle().catalog().audit().read(Long.MAX_VALUE, false, 100))
                .filteredOn(entry -> entry.subject().equals(name))
                .extracting(AuditEntry::action)
                .containsExactly("index.delete", "index.change", "index.create");
    }

    @Test
    void declaredIndexesAreReadOnlyAndBadDefinitionsAreNamed() {
        refused(create("fixed", "data/ten.txt"), 409, "configuration file");
        refused(send("PUT", "indexes/fixed", "{'type': 'memory'}"), 409, "configuration file");
        refused(send("DELETE", "indexes/fixed", null), 409, "configuration file");
        Stream.of("", "*", "..", "a/b", " a", "a\\nb")
                .forEach(name -> refused(create(name, "data/ten.txt"), 400, "name"));
        refused(create("half\\ud800", "data/ten.txt"), 400, "name");
        refused(
                send("POST", "indexes", "{'name': 'x', 'type': 'memory', 'setings': {}}"),
                400,
                "Did you mean \"settings\"");
        refused(send("POST", "indexes", "{'name': 'x', 'type': 'memory', 'settings': []}"), 400, "must be an object");
        refused(
                send("POST", "indexes", "{'name': 'x', 'type': 'memory', 'settings': {'TimeZone': 'Mars'}}"),
                400,
                "TimeZone");
        refused(
                send("POST", "indexes", "{'name': 'x', 'type': 'memory', 'settings': {'Mode': 'live'}}"),
                400,
                "database");
        refused(send("POST", "indexes", "{'name': 'x', 'type': 'nosuch'}"), 422, "No parser has the type");
        refused(create("x", "data-private/pay.txt"), 403, "Admin.Folders");
    }

    @Test
    void aChangeThatIsLoadingIsListedAndCanBeCancelled() {
        assertThat(create("slow", "data/ten.txt").status()).isEqualTo(201);
        PARSER.afterRows(options -> new CountDownLatch(1).await());
        String definition = "{'type': 'numbers', 'settings': {'Path': 'data/five.txt'}}";
        CompletableFuture<Reply> change = CompletableFuture.supplyAsync(() -> send("PUT", "indexes/slow", definition));
        eventually(() -> assertThat(
                        send("GET", "indexes", null).ok().get("pending").toString())
                .contains("slow", "running"));
        refused(send("PUT", "indexes/slow", definition), 409, "is loading");
        assertThat(send("POST", "indexes/slow/cancel", null).ok()).hasToString("{\"cancelled\":true}");
        refused(change.join(), 422, "cancelled");
        assertThat(sum("slow")).isEqualTo(10);
    }

    @Test
    void anUploadIsPreviewedLoadedAndGoesWithItsIndex() throws IOException {
        String id = uploaded("..%2F..%2Fmy%20*.txt", "9007199254740993\n2\n3");
        assertThat(id).matches("[0-9a-f]{32}-my__\\.txt");
        JsonNode preview = send("POST", "preview", "{'type': 'numbers', 'upload': '" + id + "', 'rows': 2}")
                .ok();
        assertThat(preview.get("rows")).hasToString(json("[['9007199254740993'],['2']]"));
        assertThat(preview.get("columns").items().get(0).get("type").text()).isEqualTo("integer");
        assertThat(send("POST", "indexes", "{'name': 'up', 'type': 'numbers', 'upload': '" + id + "'}")
                        .status())
                .isEqualTo(201);
        assertThat(sum("up")).isEqualTo(9007199254740998L);

        String next = uploaded("next.txt", "7");
        send("PUT", "indexes/up", "{'type': 'numbers', 'upload': '" + next + "'}")
                .ok();
        Path folder = home.resolve("store/uploads");
        assertThat(folder.resolve(id)).doesNotExist();

        Path unused = folder.resolve(uploaded("unused.txt", "1"));
        Path young = folder.resolve(uploaded("young.txt", "1"));
        Path broken = Files.writeString(folder.resolve("part-of-a-killed-upload"), "1");
        for (Path file : List.of(unused, broken, folder.resolve(next))) {
            Files.setLastModifiedTime(file, FileTime.from(CLOCK.instant().minus(Duration.ofDays(2))));
        }
        CLOCK.advance(Duration.ofMinutes(6));
        eventually(
                () -> assertThat(stored(home, "uploads", "")).containsExactlyInAnyOrder(young, folder.resolve(next)));
        send("DELETE", "indexes/up", null);
        assertThat(stored(home, "uploads", "")).containsExactly(young);
    }

    @Test
    void badUploadsLeaveNothing() throws IOException {
        List<Path> before = stored(home, "uploads", "");
        refused(upload("big.csv", new byte[(1 << 20) + 1]), 413, "Admin.UploadMegabytes");
        refused(upload("empty.csv", new byte[0]), 400, "empty");
        refused(upload("", new byte[1]), 400, "?name=");
        refused(
                server.send(
                        "POST",
                        "/api/admin/uploads?name=a.csv",
                        ADMIN,
                        "a",
                        "Content-Type",
                        "multipart/form-data; boundary=x"),
                400,
                "not as a form");
        refused(send("POST", "preview", "{'type': 'numbers', 'upload': '../../pintle.json'}"), 404, "no upload");
        assertThat(stored(home, "uploads", "")).isEqualTo(before);
    }

    @Test
    void aRescanLoadsTheIndexThatLackedItsParser(@TempDir Path build) throws IOException {
        assertThat(send("GET", "indexes/late", null).ok().get("state").text()).isEqualTo("failed");
        Path source = Files.writeString(build.resolve("Late.java"), """
                import dev.pintle.spi.*;
                public class Late implements Parser, ParsedData {
                    private Object[][] rows = {{12L}};
                    public String type() { return "late"; }
                    public ParsedData parse(IndexOptions options) { return new Late(); }
                    public java.util.List<ColumnInfo> columns() { return java.util.List.of(ColumnInfo.of("N", ColumnType.INTEGER)); }
                    public Object[][] nextBatch() { try { return rows; } finally { rows = null; } }
                    public void close() {}
                }""");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(
                Files.createDirectories(home.resolve("parsers")).resolve("late.jar")))) {
            jar.putNextEntry(new JarEntry("Late.class"));
            Files.copy(build.resolve("Late.class"), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/dev.pintle.spi.Parser"));
            jar.write("Late".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(send("GET", "parsers", null).text()).doesNotContain("late.jar");
        JsonNode answer = send("POST", "parsers/rescan?wait=true", null).ok();
        assertThat(answer.get("reloading").texts()).containsExactly("late");
        assertThat(answer.get("plugins").toString()).contains("late.jar");
        assertThat(sum("late")).isEqualTo(12);
    }
}
