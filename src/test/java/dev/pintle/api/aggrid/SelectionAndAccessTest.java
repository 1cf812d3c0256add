package dev.pintle.api.aggrid;

import static dev.pintle.api.aggrid.Grid.assertRefused;
import static dev.pintle.api.aggrid.Grid.cols;
import static dev.pintle.api.aggrid.Grid.ids;
import static dev.pintle.api.aggrid.Grid.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ids, selections, and what a restricted caller learns from any route. */
class SelectionAndAccessTest {
    private static final String CONFIGURATION = """
            {"DataSources": [{"Type": "memory", "Indexes": {"shops": null, "cities": null, "plain": null, "keyed": {"KeyField": "code"}}}],
             "Security": {
               "Roles": {
                 "all": {"Indexes": {"*": {}}},
                 "us": {"Indexes": {"cities": {"Filters": [{"Field": "country", "Include": ["US"]}], "HiddenFields": ["cost"]},
                                    "keyed": {"HiddenFields": ["code"]}}},
                 "fr": {"Indexes": {"cities": {"Filters": [{"Field": "country", "Include": ["FR"]}]}}}},
               "Tokens": [{"Token": "token-for-all-0123456789", "Roles": ["all"]},
                          {"Token": "token-for-us-0123456789", "Roles": ["us"]},
                          {"Token": "token-for-fr-0123456789", "Roles": ["fr"]}]}}
            """;
    private static final String ALL = "token-for-all-0123456789";
    private static final String US = "token-for-us-0123456789";
    private static final String FR = "token-for-fr-0123456789";
    private static final String ONLY = "{'selectionState': {'selectAll': false, 'toggledNodes': ['%s']}}";
    private static final List<ColumnInfo> CODES =
            List.of(ColumnInfo.of("code", ColumnType.STRING), ColumnInfo.of("n", ColumnType.INTEGER));
    private static final MemoryParser PARSER = new MemoryParser();

    private static TestServer server;
    private static Grid shops;
    private static Grid cities;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        Shops.put(PARSER, "shops")
                .put(
                        "cities",
                        List.of(
                                ColumnInfo.of("country", ColumnType.STRING),
                                ColumnInfo.of("city", ColumnType.STRING).withCaption("=City"),
                                ColumnInfo.of("sales", ColumnType.INTEGER),
                                ColumnInfo.of("cost", ColumnType.INTEGER)),
                        new Object[] {"FR", "Paris", 2, 1},
                        new Object[] {"FR", "Paris", 2, 1},
                        new Object[] {"US", "Paris", 7, 1},
                        new Object[] {"FR", "Lyon", 1, 1},
                        new Object[] {"DE", "Bonn", Long.MAX_VALUE, 1},
                        new Object[] {"US", "=1+1", 3, 1})
                .put("plain", CODES, new Object[] {"a", 10})
                .put("keyed", CODES, new Object[] {"a", 10});
        server = TestServer.start(home, CONFIGURATION, PARSER);
        shops = new Grid(server, "shops", ALL);
        cities = new Grid(server, "cities", ALL);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Puts the id of the shop numbered n in place of #n. */
    private static String withIds(String text) {
        List<String> ids = ids(shops.rows("{}"));
        return Pattern.compile("#(\\d)")
                .matcher(text)
                .replaceAll(found -> ids.get(Integer.parseInt(found.group(1)) - 1));
    }

    @Test
    void givesEveryRowAndGroupAnIdOfItsOwn() {
        String path = "{'rowGroupCols': " + cols("country", "city") + ", 'groupKeys': %s}";
        Supplier<List<String>> all = () -> Stream.of("[]", "['FR']", "['US']", "['FR', 'Paris']", "['US', 'Paris']")
                .flatMap(keys -> ids(cities.rows(path, keys)).stream())
                .toList();
        assertThat(all.get()).hasSize(10).doesNotHaveDuplicates().isEqualTo(all.get());
        assertThat(ids(cities.rows("{'sortModel': [{'colId': 'sales', 'sort': 'asc'}]}")))
                .containsExactlyInAnyOrderElementsOf(ids(cities.rows("{}")));
    }

    @Test
    void idsDoNotCountHiddenRows() {
        List<byte[]> ids = ids(cities.as(US).rows("{}")).stream()
                .map(id -> Base64.getUrlDecoder().decode(id.substring(2)))
                .toList();
        // Row numbers in the clear would differ in one byte; two enciphered blocks agree in hardly any.
        assertThat(IntStream.range(0, 16)
                        .filter(i -> ids.get(0)[i] == ids.get(1)[i])
                        .count())
                .isLessThan(6);
        String french = ids(cities.as(FR).rows("{}")).get(0);
        assertThat(cities.as(US).selection(ONLY, french).get("rowCount")).hasToString("0");
    }

    @Test
    void onlyIdsFromAKeyOutlastAReload() {
        Grid plain = new Grid(server, "plain", ALL);
        Grid keyed = new Grid(server, "keyed", ALL);
        String total = "{'pivotMode': true, 'valueCols': " + cols("n:sum") + "}";
        String numbered = ids(plain.rows("{}")).get(0);
        String byKey = ids(keyed.rows("{}")).get(0);
        assertThat(show(plain.rows(total), "n")).isEqualTo("10");
        assertThat(show(plain.selection(ONLY, numbered), "code")).isEqualTo("a");
        assertRefused(shops.post("selection", ONLY, numbered), 409, "STALE_VERSION", "select anew");

        for (String index : List.of("plain", "keyed")) {
            PARSER.put(index, CODES, new Object[] {"b", 5}, new Object[] {"a", 10});
            server.pintle().indexes().reload(index).join();
        }
        assertThat(show(plain.rows(total), "n")).isEqualTo("15");
        assertThat(show(keyed.selection(ONLY, byKey), "code", "pintle:id")).isEqualTo("a " + byKey);
        assertRefused(plain.post("selection", ONLY, numbered), 409, "STALE_VERSION", "KeyField");
    }

    @Test
    void aHiddenKeyIsNeitherInIdsNorSearchableByThem() {
        Grid restricted = new Grid(server, "keyed", US);
        assertThat(restricted.columns().get("rowIds").text()).isEqualTo("version");
        assertThat(restricted.as(ALL).columns().get("rowIds").text()).isEqualTo("key");
        assertThat(ids(restricted.rows("{}"))).isNotEmpty().allMatch(id -> id.matches("r:.{22}"));
        assertThat(restricted.post("selection", ONLY, "k:a").text())
                .isEqualTo(restricted.post("selection", ONLY, "k:none").text())
                .contains("STALE_VERSION");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'selectAll': true, 'toggledNodes': ['#2', 'g:region=South']}  | 1, 3, 4, 5, 6
            {'selectAll': false, 'toggledNodes': ['#2', 'g:region=South']} | 2
            {'selectAllChildren': true}                                    | 1, 2, 3, 4, 5, 6
            {'selectAllChildren': false}                                   | ``
            {'selectAllChildren': true, 'toggledNodes': [{'nodeId': 'g:region=', 'selectAllChildren': false}]} | 1, 2, 3, 4
            {'selectAllChildren': false, 'toggledNodes': [{'nodeId': 'g:region=North', 'selectAllChildren': true, 'toggledNodes': [{'nodeId': 'g:region=North/yr=2023', 'selectAllChildren': false}]}]} | 2
            """)
    void selects(String state, String expected) {
        JsonNode answer =
                shops.selection("{'rowGroupCols': %s, 'selectionState': %s}", cols("region", "yr"), withIds(state));
        assertThat(show(answer, "id")).isEqualTo(expected);
    }

    @Test
    void countsAndAggregatesBeyondThePage() {
        String request = withIds("""
                {'selectionState': {'selectAll': true, 'toggledNodes': ['#5']}, 'valueCols': %s, 'startRow': 1, 'endRow': 3,
                 'filterModel': {'qty': {'filterType': 'number', 'type': 'greaterThan', 'filter': -1}},
                 'sortModel': [{'colId': 'qty', 'sort': 'desc'}], 'onlyFiltered': %s}""");
        JsonNode filtered = shops.selection(request, cols("qty:sum"), "null");
        JsonNode whole = shops.selection(request, cols("qty:sum"), "false");
        assertThat(show(filtered, "id")).isEqualTo("1, 4");
        assertThat(filtered.get("rowCount") + " " + filtered.get("aggregates")).isEqualTo("3 {\"qty\":9}");
        assertThat(whole.get("rowCount") + " " + whole.get("aggregates")).isEqualTo("5 {\"qty\":2}");
    }

    @Test
    void selectsThePivotRowsThatAResultFilterLeaves() {
        String request = "{'pivotMode': true, 'rowGroupCols': %s, 'pivotCols': " + cols("yr") + ", 'valueCols': "
                + cols("qty:sum")
                + ", 'filterModel': {'2024_qty': {'filterType': 'number', 'type': '%s', 'filter': 0}}, 'selectionState': %s}";
        String all = "{'selectAllChildren': true}";
        String totalRow = "{'selectAllChildren': false, 'toggledNodes': [{'nodeId': 't:', 'selectAllChildren': true}]}";
        assertThat(show(shops.selection(request, cols("region"), "lessThan", all), "id"))
                .isEqualTo("1, 2");
        assertThat(show(shops.selection(request, cols("region", "shop"), "lessThan", all), "id"))
                .isEqualTo("2");
        assertThat(shops.selection(request, "[]", "lessThan", totalRow).get("rowCount"))
                .hasToString("6");
        assertThat(shops.selection(request, "[]", "greaterThan", totalRow).get("rowCount"))
                .hasToString("0");
    }

    @Test
    void writesASelectionAsCsvWithNoFormula() {
        String request =
                "{'selectionState': {'selectAll': true}, 'format': 'csv', 'sortModel': [{'colId': 'sales', 'sort': 'asc'}] %s}";
        TestServer.Reply reply = cities.as(US).post("selection", request, "");
        assertThat(reply.text()).isEqualTo("\ufeffcountry,'=City,sales\r\nUS,'=1+1,3\r\nUS,Paris,7\r\n");
        assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("cities.csv");
        assertThat(cities.as(US)
                        .post("selection", request, ", 'columns': ['sales']")
                        .text())
                .isEqualTo("\ufeffsales\r\n3\r\n7\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            null                                                   | selectionState is missing
            {}                                                     | selectAll is missing
            {'selectAll': true, 'toggledNodes': ['7']}             | getRowId
            {'selectAll': true, 'toggledNodes': ['r:short']}       | getRowId
            {'selectAll': true, 'toggledNodes': ['g:region=%']}    | getRowId
            {'selectAll': true, 'toggledNodes': ['g:shop=Alder']}  | another grouping
            {'selectAll': true, 'selectAllChildren': true}         | unknown key
            {'selectAllChildren': true, 'toggledNodes': [{'nodeId': '#1', 'selectAllChildren': false}]} | not a child
            {'selectAllChildren': true, 'toggledNodes': [{'nodeId': 'g:region=North/yr=2023', 'selectAllChildren': false}]} | not a child
            {'selectAllChildren': true, 'toggledNodes': [{'nodeId': 'g:region=North'}]} | selectAllChildren is missing
            {'selectAll': true}, 'groupKeys': ['North']            | groupKeys must be empty
            {'selectAll': true}, 'format': 'pdf'                   | csv
            """)
    void refusesAStateThatItCouldMisread(String state, String words) {
        assertRefused(
                shops.post(
                        "selection",
                        "{'rowGroupCols': %s, 'selectionState': %s}",
                        cols("region", "yr"),
                        withIds(state)),
                400,
                "BAD_REQUEST",
                words);
    }

    @Test
    void eachRoleGetsItsOwnTotalsAndPivotColumns() {
        String pivot = "{'pivotMode': true, 'pivotCols': %s, 'valueCols': " + cols("sales:sum") + "}";
        assertThat(Stream.of(US, FR, US).map(token -> show(cities.as(token).rows(pivot, "[]"), "sales")))
                .containsExactly("10", "5", "10");
        assertThat(cities.as(FR)
                        .rows(pivot, cols("city"))
                        .get("pivotResultFields")
                        .texts())
                .containsExactly("Lyon_sales", "Paris_sales");
        assertThat(cities.as(FR)
                        .post("values", "{'colId': 'city'}")
                        .ok()
                        .get("values")
                        .texts())
                .containsExactly("Lyon", "Paris");
        assertThat(cities.columns().toString()).contains("agBigIntColumnFilter", "cost");
        assertThat(cities.as(US).columns().toString()).doesNotContain("agBigIntColumnFilter", "cost");
        assertThat(cities.as(US)
                        .rows("{'rowGroupCols': %s, 'groupKeys': ['FR']}", cols("country"))
                        .get("rowCount"))
                .hasToString("0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'country': {'filterType': 'set', 'values': ['US', 'FR']}}
            {'country': {'filterType': 'text', 'operator': 'OR', 'conditions': [{'type': 'equals', 'filter': 'US'}, {'type': 'equals', 'filter': 'FR'}]}}
            {'filterType': 'join', 'type': 'OR', 'conditions': [{'filterType': 'set', 'colId': 'country', 'type': 'isNoneOf', 'values': ['US']}, {'filterType': 'text', 'colId': 'country', 'type': 'notBlank'}]}
            """)
    void noFilterWidensTheRole(String model) {
        assertThat(show(cities.as(US).rows("{'filterModel': %s}", model), "country", "cost"))
                .isEqualTo("US absent, US absent");
        assertThat(show(
                        cities.as(US).selection("{'filterModel': %s, 'selectionState': {'selectAll': true}}", model),
                        "country"))
                .isEqualTo("US, US");
        assertThat(cities.as(US)
                        .post("values", "{'filterModel': %s, 'colId': 'sales'}", model)
                        .ok()
                        .get("values")
                        .texts())
                .containsExactly("3", "7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rows      | {'rowGroupCols': [{'id': 'x', 'field': '%s'}]}
            rows      | {'valueCols': [{'id': '%s', 'aggFunc': 'count'}]}
            rows      | {'pivotCols': [{'id': '%s'}]}
            rows      | {'hierarchy': ['%s']}
            rows      | {'sortModel': [{'colId': '%s', 'sort': 'asc'}]}
            rows      | {'filterModel': {'%s': {'filterType': 'number', 'type': 'blank'}}}
            rows      | {'columnOptions': {'x': {'field': '%s'}}}
            values    | {'colId': '%s'}
            selection | {'selectionState': {'selectAll': true}, 'format': 'csv', 'columns': ['%s']}
            """)
    void aHiddenFieldAnswersLikeAnUnknownOne(String route, String request) {
        TestServer.Reply unknown = cities.as(US).post(route, request, "cosx");
        assertRefused(unknown, 400, "UNKNOWN_FIELD", "cosx");
        assertThat(cities.as(US).post(route, request, "cost").text())
                .isEqualTo(unknown.text().replace("cosx", "cost"));
    }

    @Test
    void needsARoleThatGrantsTheIndex() {
        for (String route : List.of("rows", "values", "selection")) {
            assertThat(shops.as(null).post(route, "{}").status()).isEqualTo(401);
            assertThat(shops.as(US).post(route, "{}").status()).isEqualTo(404);
        }
        assertThat(server.get("/api/ag-grid/shops/columns", US).status()).isEqualTo(404);
    }
}
