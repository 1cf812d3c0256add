package dev.pintle.api.aggrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded requests, as a restricted caller, against {@link GridModel}. Set pintle.test.seeds for a longer search. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GridModelTest {
    private static final int SEEDS = Integer.getInteger("pintle.test.seeds", 100);
    static final List<Map<String, Object>> RECORDS = new RandomRequests(0).records(120);
    private static final List<Map<String, Object>> VISIBLE =
            RECORDS.stream().filter(record -> !"b__".equals(record.get("word"))).toList();

    static final String SECURITY = """
            "Security": {"AnonymousRoles": ["most"], "Roles": {"most": {"Indexes": {
              "*": {"Filters": [{"Field": "word", "Exclude": ["b__"]}]}}}}}""";

    TestServer server;

    @BeforeAll
    void start(@TempDir Path home) throws Exception {
        server = serve(home);
    }

    /** Serves the records as the index "odd". */
    TestServer serve(Path home) throws Exception {
        List<ColumnInfo> columns = List.of(
                ColumnInfo.of("n", ColumnType.INTEGER),
                ColumnInfo.of("word", ColumnType.STRING),
                ColumnInfo.of("tag", ColumnType.STRING),
                ColumnInfo.of("ok", ColumnType.BOOLEAN),
                ColumnInfo.of("day", ColumnType.DATE),
                ColumnInfo.of("at", ColumnType.DATETIME),
                ColumnInfo.of("qty", ColumnType.INTEGER),
                ColumnInfo.of("price", ColumnType.DECIMAL));
        Object[][] rows = RECORDS.stream()
                .map(record -> columns.stream()
                        .map(column -> cell(column, record.get(column.name())))
                        .toArray())
                .toArray(Object[][]::new);
        return TestServer.start(home, """
                {"DataSources": [{"Type": "memory", "Indexes": {"odd": null}}], %s}""".formatted(SECURITY), new MemoryParser().put("odd", columns, rows));
    }

    @AfterAll
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static Object cell(ColumnInfo column, Object value) {
        if (value != null && column.type() == ColumnType.INTEGER) {
            return ((BigDecimal) value).longValue();
        }
        return value != null && column.type() == ColumnType.DATE ? ((LocalDateTime) value).toLocalDate() : value;
    }

    private JsonNode post(String route, Map<String, Object> request) {
        TestServer.Reply reply = server.post("/api/ag-grid/odd/" + route, null, Json.text(request));
        assertThat(reply.status()).as(() -> reply.text() + Json.text(request)).isEqualTo(200);
        return reply.json();
    }

    private static GridModel model(Map<String, Object> request) {
        return new GridModel(VISIBLE, Json.parseRequest(Json.text(request)));
    }

    /** Means are doubles on the server, so numbers are compared to ten places. */
    private static String spell(Object value) {
        return String.valueOf(value instanceof BigDecimal number ? number.setScale(10, RoundingMode.HALF_UP) : value);
    }

    /** Opens one random group after another, echoing keys as the grid does, and checks a block at each level. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void blocksMatchTheModel(boolean pivotMode) {
        int rowsSeen = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            RandomRequests random = new RandomRequests(pivotMode ? -seed : seed);
            Map<String, Object> request = random.request(pivotMode);
            List<Object> keys = new ArrayList<>();
            request.put("groupKeys", keys);
            request.put("needsGrandTotal", true);
            while (true) {
                int start = random.below(3) == 0 ? random.below(3) : 0;
                int end = start + 1 + random.below(30);
                request.putAll(Map.of("startRow", start, "endRow", end));
                GridModel model = model(request);
                JsonNode answer = post("rows", request);
                List<String> levels = model.ids("rowGroupCols");
                String level = keys.size() < levels.size() ? levels.get(keys.size()) : null;
                check(model, answer, level, start, end);
                List<JsonNode> rows = answer.get("rowData").items();
                rowsSeen += rows.size();
                if (level == null || rows.isEmpty()) {
                    break;
                }
                keys.add(random.pick(rows).get(level).required().value());
            }
        }
        assertThat(rowsSeen).as("rows compared").isGreaterThan(2 * SEEDS);
    }

    private static void check(GridModel model, JsonNode answer, String level, int start, int end) {
        List<JsonNode> rows = answer.get("rowData").items();
        List<String> results = answer.get("pivotResultFields").texts();
        List<String> shown = model.pivots()
                ? results
                : model.ids("valueCols").stream()
                        .filter(id -> !id.equals(level))
                        .toList();
        Function<GridModel.Node, String> expected = node -> node.records().size() + " "
                + shown.stream()
                        .map(name ->
                                spell(model.pivots() ? model.cell(node, name) : model.aggregate(node.records(), name)))
                        .toList();
        Function<JsonNode, String> actual = row -> row.get("pintle:childCount") + " "
                + shown.stream().map(name -> spell(row.get(name).value())).toList();
        List<String> all;
        List<String> block;
        if (level == null && !model.request().get("pivotMode").flagOr(false)) {
            all = model.sorted(model.inPath()).stream()
                    .map(record -> record.values().stream()
                            .map(GridModelTest::spell)
                            .toList()
                            .toString())
                    .toList();
            block = rows.stream()
                    .map(row -> RECORDS.get(0).keySet().stream()
                            .map(name ->
                                    spell(GridModel.read(name, row.get(name).value())))
                            .toList()
                            .toString())
                    .toList();
        } else {
            all = model.nodes(level).stream()
                    .map(node -> spell(node.key()) + " " + expected.apply(node))
                    .toList();
            block = rows.stream()
                    .map(row -> spell(
                                    level == null
                                            ? null
                                            : GridModel.read(
                                                    level, row.get(level).value())) + " " + actual.apply(row))
                    .toList();
        }
        String request = model.request().toString();
        assertThat(block)
                .as("%s", request)
                .isEqualTo(all.subList(Math.min(start, all.size()), Math.min(end, all.size())));
        assertThat(answer.get("rowCount")).as("%s", request).hasToString(String.valueOf(all.size()));
        assertThat(Grid.ids(answer)).doesNotHaveDuplicates();
        if (model.request().get("groupKeys").items().isEmpty()) {
            assertThat(actual.apply(answer.get("grandTotalData")))
                    .as("%s", request)
                    .isEqualTo(expected.apply(new GridModel.Node(null, model.filtered())));
        }
        assertThat(results.stream()
                        .map(name -> headers(model, model.parts(name)))
                        .toList())
                .as("%s", request)
                .isEqualTo(
                        !model.pivots()
                                ? List.of()
                                : model.pivotKeys().stream()
                                        .flatMap(keys -> model.ids("valueCols").stream()
                                                .map(id -> keys.stream()
                                                                .map(GridModelTest::spell)
                                                                .toList()
                                                        + id))
                                        .toList());
    }

    private static String headers(GridModel model, List<String> parts) {
        List<String> pivots = model.ids("pivotCols");
        assertThat(parts).hasSize(pivots.size() + 1);
        return IntStream.range(0, pivots.size())
                        .mapToObj(i -> spell(GridModel.read(pivots.get(i), parts.get(i))))
                        .toList()
                + parts.get(pivots.size());
    }

    @Test
    void selectionsMatchTheModel() {
        int partial = 0;
        for (int seed = 1; seed <= SEEDS / 2; seed++) {
            RandomRequests random = new RandomRequests(1_000_000 + seed);
            Map<String, Object> request = random.request(false);
            GridModel model = model(request);
            Set<Map<String, Object>> selected = new HashSet<>();
            boolean flat = random.below(3) == 0;
            Map<String, Object> state =
                    toggle(random, flat ? List.of() : model.ids("rowGroupCols"), List.of(), VISIBLE, selected);
            request.put("selectionState", flat ? flatten(state) : state);
            boolean onlyFiltered = random.below(3) > 0;
            request.put("onlyFiltered", onlyFiltered);
            List<Map<String, Object>> expected = (onlyFiltered ? model.filtered() : VISIBLE)
                    .stream().filter(selected::contains).toList();
            JsonNode answer = post("selection", request);
            assertThat(answer.get("rowData").items().stream()
                            .map(row -> row.get("n").value())
                            .toList())
                    .as("%s", Json.text(request))
                    .isEqualTo(model.sorted(expected).stream()
                            .map(record -> record.get("n"))
                            .toList());
            assertThat(answer.get("rowCount")).hasToString(String.valueOf(expected.size()));
            for (String id : model.ids("valueCols")) {
                assertThat(spell(answer.get("aggregates").get(id).value()))
                        .isEqualTo(spell(model.aggregate(expected, id)));
            }
            partial += expected.isEmpty() || expected.size() == VISIBLE.size() ? 0 : 1;
        }
        assertThat(partial).as("selections of some rows but not all").isGreaterThan(SEEDS / 5);
    }

    /** Clicks through the grid: sets a whole group, and then some of its children. Returns the state of that. */
    private Map<String, Object> toggle(
            RandomRequests random,
            List<String> levels,
            List<Object> keys,
            List<Map<String, Object>> records,
            Set<Map<String, Object>> selected) {
        boolean all = random.below(2) == 0;
        records.forEach(all ? selected::add : selected::remove);
        List<Map<String, Object>> toggled = new ArrayList<>();
        if (keys.size() <= levels.size() && (keys.isEmpty() || random.below(3) > 0)) {
            String column = keys.size() < levels.size() ? levels.get(keys.size()) : "n";
            List<JsonNode> rows = new ArrayList<>(post(
                            "rows",
                            Map.of(
                                    "rowGroupCols",
                                    levels.stream().map(id -> Map.of("id", id)).toList(),
                                    "groupKeys",
                                    keys))
                    .get("rowData")
                    .items());
            for (int left = 1 + random.below(3); left > 0 && !rows.isEmpty(); left--) {
                JsonNode row = rows.remove(random.below(rows.size()));
                Object key = row.get(column).value();
                Map<String, Object> child = toggle(
                        random,
                        levels,
                        Stream.concat(keys.stream(), Stream.of(key)).toList(),
                        GridModel.having(records, column, GridModel.read(column, key)),
                        selected);
                child.put("nodeId", row.get("pintle:id").text());
                toggled.add(child);
            }
        }
        return new LinkedHashMap<>(Map.of("selectAllChildren", all, "toggledNodes", toggled));
    }

    private static Map<String, Object> flatten(Map<String, Object> state) {
        JsonNode root = Json.parseRequest(Json.text(state));
        Object all = root.get("selectAllChildren").value();
        return Map.of(
                "selectAll",
                all,
                "toggledNodes",
                root.get("toggledNodes").items().stream()
                        .filter(child ->
                                !all.equals(child.get("selectAllChildren").value()))
                        .map(child -> child.get("nodeId").text())
                        .toList());
    }
}
