package dev.pintle.api.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.Pintle;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Health, metrics and the OpenAPI description. */
class OperationsTest {
    private static final String CONFIGURATION = """
            {"DataSources": [{"Type": "memory", "Indexes": {"crops": null}}, {"Type": "csv", "Indexes": {"lost": {"Path": "lost.csv"}}}],
             "Security": {"Roles": {"admin": {"Admin": true}}, "Tokens": [{"Token": "admin-token", "Roles": ["admin"]}]},
             "ConnectReport": {"Key": "key-0123456789-0123456789", "Users": {"ann": ["admin"]}}}
            """;
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = TestServer.start(
                home,
                CONFIGURATION,
                new MemoryParser()
                        .put("crops", List.of(ColumnInfo.of("Kg", ColumnType.INTEGER)), new Object[] {1}, new Object[] {
                            2
                        }));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void isAliveWhileLoadingAndReadyAfterwards(@TempDir Path home) throws IOException {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        Parser slow = new Parser() {
            @Override
            public String type() {
                return "memory";
            }

            @Override
            public ParsedData parse(IndexOptions options) {
                gate.join();
                return new MemoryParser().parse(options);
            }
        };
        Files.writeString(home.resolve("pintle.json"), CONFIGURATION);
        try (TestServer loading = new TestServer(new Pintle.Surroundings(
                home, Map.of(), Executors.defaultThreadFactory(), Clock.systemUTC(), List.of(slow)))) {
            List<TestServer.Reply> early = Stream.of("", "/ready", "/live")
                    .map(path -> loading.get("/api/health" + path, null))
                    .toList();
            gate.complete(null);
            assertThat(early).extracting(TestServer.Reply::status).containsExactly(503, 503, 200);
            assertThat(early).noneMatch(reply -> reply.text().contains("crops"));
            loading.settle();
            for (String path : List.of("", "/ready", "/live")) {
                assertThat(loading.get("/api/health" + path, null).ok().value()).isEqualTo(Map.of("status", "UP"));
            }
        }
    }

    @Test
    void aMisspeltConnectReportKeyStopsStartUp(@TempDir Path home) {
        assertThatThrownBy(() -> TestServer.start(home, "{\"ConnectReport\": {\"Usres\": {}}}"))
                .hasMessageContaining("Usres")
                .hasMessageContaining("Users");
    }

    @Test
    void metricsCountByPatternAndHoldNoCallersText() {
        for (int i = 0; i < 3; i++) {
            server.post("/api/connectreport/key-0123456789-0123456789/getTable", null, """
                    {"user": {"username": "ann"}, "options": {"fields": [{"fieldDef": "Sum(crops.Kg)"}]}}""")
                    .ok();
        }
        server.get("/api/indexes/invented", "admin-token");
        server.get("/api/invented", null);
        server.send("INVENTED", "/api/health", null, null);
        String count = "pintle_http_request_duration_seconds_count";
        // A request is counted after its last byte has left.
        Awaitility.await()
                .untilAsserted(() -> assertThat(metrics().lines())
                        .contains(
                                count
                                        + "{method=\"POST\",route=\"/api/connectreport/{key}/getTable\",status=\"200\"} 3",
                                count + "{method=\"GET\",route=\"/api/indexes/{index}\",status=\"404\"} 1",
                                count + "{method=\"none\",route=\"none\",status=\"404\"} 1",
                                "pintle_index_rows{index=\"crops\"} 2.0",
                                "pintle_index_state{index=\"crops\",state=\"ready\"} 1.0",
                                "pintle_index_state{index=\"lost\",state=\"ready\"} 0.0",
                                "pintle_index_state{index=\"lost\",state=\"failed\"} 1.0",
                                "pintle_load_rows_total 2.0"));
        assertThat(metrics())
                .doesNotContainIgnoringCase("invented", "0123456789")
                .containsPattern("\npintle_cache_hits_total [1-9]")
                .containsPattern("\npintle_load_failures_total [1-9]")
                .contains("\npintle_engine_memory_bytes ", "\njvm_memory_used_bytes{area=\"heap\"}");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("prometheus"));
    }

    private static String metrics() {
        return server.get("/api/admin/metrics", "admin-token").text();
    }

    @Test
    void everyRouteIsDescribedAndNothingElse() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("main/resources/openapi"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".json", "")))
                    .containsExactlyInAnyOrderElementsOf(OpenApiResource.PARTS);
        }
        JsonNode description = server.get("/api/openapi.json", null).ok();
        List<String> described = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        description
                .get("paths")
                .properties()
                .forEach((path, item) -> item.properties().forEach((verb, operation) -> {
                    if (!verb.equals("parameters")) {
                        described.add(verb.toUpperCase(Locale.ROOT) + " " + path);
                        ids.add(operation.get("operationId").text());
                        assertThat(operation.get("responses").properties())
                                .as(path)
                                .containsKey("default");
                        assertThat(Stream.concat(
                                                item.get("parameters").items().stream(),
                                                operation.get("parameters").items().stream())
                                        .filter(parameter ->
                                                parameter.get("in").text().equals("path"))
                                        .map(parameter ->
                                                "{" + parameter.get("name").text() + "}"))
                                .as(path)
                                .containsExactlyElementsOf(Pattern.compile("\\{\\w+}")
                                        .matcher(path)
                                        .results()
                                        .map(MatchResult::group)
                                        .toList());
                    }
                }));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(
                        Route.ALL.stream().map(Route::toString).toList());
        assertThat(ids).doesNotHaveDuplicates();
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        TestServer.Reply reply = server.get("/api/openapi.json", null);
        JsonNode description = reply.ok();
        assertThat(Pattern.compile("\"\\$ref\":\"([^\"]*)\"")
                        .matcher(reply.text())
                        .results()
                        .map(found -> found.group(1))
                        .distinct())
                .isNotEmpty()
                .allSatisfy(reference -> {
                    assertThat(reference).startsWith("#/");
                    JsonNode node = description;
                    for (String step : reference.substring(2).split("/", -1)) {
                        node = node.get(step);
                    }
                    assertThat(node.isPresent()).as(reference).isTrue();
                });
    }

    @Test
    void aNameInTwoPartsIsRefused() {
        JsonNode part = Json.parseRequest("{\"components\": {\"schemas\": {\"Row\": {}}}}");
        assertThatThrownBy(() -> OpenApiResource.merge(List.of(part, part))).hasMessageContaining("schemas.Row");
    }
}
