package dev.pintle.api.aggrid;

import static dev.pintle.api.aggrid.Grid.assertRefused;
import static dev.pintle.api.aggrid.Grid.cols;
import static dev.pintle.api.aggrid.Grid.ids;
import static dev.pintle.api.aggrid.Grid.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks whose contents were worked out from the grid's rules. */
class RowsTest {
    private static final String PIVOT = "'pivotMode': true, 'rowGroupCols': %s, 'pivotCols': %s, 'valueCols': %s";

    private static TestServer server;
    private static Grid shops;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        MemoryParser parser = Shops.put(new MemoryParser(), "shops")
                .put(
                        "keys",
                        List.of(text("a"), text("b"), number("net_amt"), number("x_y_n"), number("n")),
                        new Object[] {"a_b", "c", 1, 0, 1},
                        new Object[] {"a", "b_c", 2, 0, 2},
                        new Object[] {"a%5Fb", "c", 4, 0, 4},
                        new Object[] {"x", "y", 8, 0, 8},
                        new Object[] {"0", "Total", 16, 0, 16},
                        new Object[] {"Total", null, 32, 0, 32})
                .put(
                        "kinds",
                        List.of(
                                number("big"),
                                ColumnInfo.of("exact", ColumnType.DECIMAL),
                                ColumnInfo.of("month", ColumnType.MONTH),
                                ColumnInfo.of("weekday", ColumnType.WEEKDAY),
                                ColumnInfo.of("took", ColumnType.DURATION),
                                ColumnInfo.of("at", ColumnType.DATETIME).withDateLevels(DateLevels.YEAR_MONTH_DAY)),
                        new Object[] {
                            9007199254740992L,
                            new BigDecimal("0.10"),
                            "April",
                            "Monday",
                            Duration.ofMinutes(1),
                            LocalDateTime.of(2024, 4, 1, 15, 5, 0, 250_000_000)
                        },
                        new Object[] {
                            9007199254740993L,
                            new BigDecimal("0.20"),
                            "February",
                            "Friday",
                            Duration.ofSeconds(30),
                            LocalDateTime.of(2024, 2, 2, 0, 0)
                        },
                        new Object[] {1L, new BigDecimal("0.200000000000000001"), "March", "Sunday", null, null})
                .put(
                        "many",
                        List.of(number("n"), number("odd")),
                        IntStream.range(0, 100_001)
                                .mapToObj(i -> new Object[] {i, i % 2})
                                .toArray(Object[][]::new))
                .put(
                        "days",
                        List.of(ColumnInfo.of("day", ColumnType.DATE), number("n")),
                        IntStream.range(0, 2001)
                                .mapToObj(i ->
                                        new Object[] {LocalDate.of(2021, 1, 1).plusDays(i), i % 501})
                                .toArray(Object[][]::new));
        // A Sunday; in Auckland it is already Monday, 1 April.
        Clock clock = Clock.fixed(Instant.parse("2024-03-31T20:00:00Z"), ZoneOffset.UTC);
        server = TestServer.start(home, """
                {"DataSources": [{"Type": "memory", "Indexes": {"shops": null, "keys": null, "kinds": null, "days": null,
                                                                "many": null}}],
                 "Limits": {"ResultCells": 100000}}
                """, clock, parser);
        shops = grid("shops");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static ColumnInfo text(String name) {
        return ColumnInfo.of(name, ColumnType.STRING);
    }

    private static ColumnInfo number(String name) {
        return ColumnInfo.of(name, ColumnType.INTEGER);
    }

    private static Grid grid(String index) {
        return new Grid(server, index, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'shop': {'filterType': 'text', 'type': 'contains', 'filter': 'E'}}                  | 1, 3
            {'shop': {'filterType': 'text', 'type': 'notContains', 'filter': 'e'}}               | 2, 4, 5, 6
            {'shop': {'filterType': 'text', 'type': 'notEqual', 'filter': 'BIRCH'}}              | 1, 3, 4, 5, 6
            {'shop': {'filterType': 'text', 'type': 'blank'}}                                    | 4, 5, 6
            {'shop': {'filterType': 'text', 'type': 'contains', 'filter': '%'}}                  | ``
            {'shop': {'filterType': 'text', 'type': 'contains', 'filter': ''}}                   | ``
            {'yr': {'filterType': 'text', 'type': 'endsWith', 'filter': '3'}}                    | 1, 4
            {'qty': {'filterType': 'number', 'type': 'notEqual', 'filter': 4}}                   | 2, 4, 5, 6
            {'qty': {'filterType': 'number', 'type': 'lessThan', 'filter': 4}}                   | 2, 4
            {'qty': {'filterType': 'number', 'type': 'inRange', 'filter': 0, 'filterTo': 5}}     | 1
            {'qty': {'filterType': 'number', 'type': 'inRange', 'filter': 5, 'filterTo': 0}}     | ``
            {'qty': {'filterType': 'number', 'type': 'lessThan', 'filter': 1e300}}               | 1, 2, 4, 5, 6
            {'day': {'filterType': 'date', 'type': 'notEqual', 'dateFrom': '2024-01-10', 'dateTo': null}} | 1, 3, 5
            {'day': {'filterType': 'date', 'type': 'inRange', 'dateFrom': '2024-01-10', 'dateTo': '2024-02-29 00:00:00'}} | 3
            {'region': {'filterType': 'set', 'values': ['North']}}                               | 1, 2, 3
            {'region': {'filterType': 'set', 'values': [null]}}                                  | 5, 6
            {'region': {'filterType': 'set', 'values': []}}                                      | ``
            {'filterType': 'set', 'colId': 'region', 'type': 'isNoneOf', 'values': ['North']}    | 4, 5, 6
            {'qty': {'filterType': 'number', 'operator': 'OR', 'conditions': []}}                | 1, 2, 3, 4, 5, 6
            {'qty': {'filterType': 'number', 'operator': 'OR', 'conditions': [{'type': 'blank'}], 'condition1': {'type': 'notBlank'}}} | 3
            null                                                                                 | 1, 2, 3, 4, 5, 6
            """)
    void filters(String model, String expected) {
        assertThat(show(shops.rows("{'filterModel': %s}", model), "id")).isEqualTo(expected);
    }

    // Null and "" are one blank here, so rows 4 and 5 tie on shop, and 5 and 6 on region.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shop   | asc  | default  | 4, 5, 6, 1, 3, 2
            region | desc | default  | 3, 4, 1, 2, 5, 6
            qty    | asc  | default  | 3, 2, 4, 1, 6, 5
            qty    | asc  | absolute | 3, 4, 1, 6, 2, 5
            """)
    void sorts(String column, String direction, String type, String expected) {
        JsonNode answer =
                shops.rows("{'sortModel': [{'colId': '%s', 'sort': '%s', 'type': '%s'}]}", column, direction, type);
        assertThat(show(answer, "id")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            qty:sum            | 15, -3, 0, null
            qty:count          | 2, 2, 1, 1
            qty:avg            | 7.5, -1.5, 0, null
            qty:min            | 5, -7, 0, null
            qty:max            | 10, 4, 0, null
            qty:first          | 10, 4, 0, null
            qty:last           | 5, -7, 0, null
            qty:countvalues    | 2, 2, 1, 0
            qty:median         | 7.5, -1.5, 0, null
            qty:product        | 50, -28, 0, null
            qty:stdevp         | 2.5, 5.5, 0, null
            yr:distinctCount   | 1, 2, 1, 1
            day:max            | 2024-02-29, 2024-01-10, null, 2024-01-11
            shop:first         | null, Alder, null, Cedar
            shop:sum           | null, null, null, null
            shop:min           | null, null, null, null
            """)
    void aggregates(String column, String expected) {
        JsonNode answer = shops.rows("{'rowGroupCols': %s, 'valueCols': %s}", cols("region"), cols(column));
        assertThat(show(answer, "region", "pintle:childCount")).isEqualTo("\"\" 2, North 2, South 1, north 1");
        assertThat(show(answer, column.split(":")[0])).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            today        |                                  | 2024-03-31 | 2024-03-31
            today        | , 'timeZone': 'Pacific/Auckland' | 2024-04-01 | 2024-04-01
            yesterday    |                                  | 2024-03-30 | 2024-03-30
            tomorrow     |                                  | 2024-04-01 | 2024-04-01
            thisWeek     |                                  | 2024-03-25 | 2024-03-31
            thisWeek     | , 'firstDayOfWeek': 7            | 2024-03-31 | 2024-04-06
            lastWeek     |                                  | 2024-03-18 | 2024-03-24
            nextWeek     |                                  | 2024-04-01 | 2024-04-07
            thisMonth    |                                  | 2024-03-01 | 2024-03-31
            lastMonth    |                                  | 2024-02-01 | 2024-02-29
            nextMonth    |                                  | 2024-04-01 | 2024-04-30
            thisQuarter  |                                  | 2024-01-01 | 2024-03-31
            lastQuarter  |                                  | 2023-10-01 | 2023-12-31
            nextQuarter  |                                  | 2024-04-01 | 2024-06-30
            thisYear     |                                  | 2024-01-01 | 2024-12-31
            lastYear     |                                  | 2023-01-01 | 2023-12-31
            nextYear     |                                  | 2025-01-01 | 2025-12-31
            yearToDate   |                                  | 2024-01-01 | 2024-03-31
            last7Days    |                                  | 2024-03-24 | 2024-03-31
            last30Days   |                                  | 2024-03-01 | 2024-03-31
            last90Days   |                                  | 2024-01-01 | 2024-03-31
            last6Months  |                                  | 2023-09-30 | 2024-03-31
            last12Months |                                  | 2023-03-31 | 2024-03-31
            last24Months |                                  | 2022-03-31 | 2024-03-31
            """)
    void relativeDates(String type, String more, LocalDate first, LocalDate last) {
        JsonNode answer = grid("days")
                .rows(
                        "{'filterModel': {'day': {'filterType': 'date', 'type': '%s'}} %s}",
                        type, more == null ? "" : more);
        assertThat(show(answer, "day"))
                .isEqualTo(first.datesUntil(last.plusDays(1))
                        .map(LocalDate::toString)
                        .collect(Collectors.joining(", ")));
    }

    @Test
    void givesEachChildOfAMultiFilterItsOwnOptions() {
        String request = """
                {'columnOptions': {'region': {'filters': %s}}, 'filterModel': {'region': {'filterType': 'multi', 'filterModels': [
                  {'filterType': 'text', 'type': 'startsWith', 'filter': 'n'}, {'filterType': 'set', 'values': ['North']}]}}}""";
        assertThat(show(shops.rows(request, "[{'caseSensitive': true}]"), "id")).isEqualTo("3");
        assertThat(show(shops.rows(request, "[{}, {'caseSensitive': true}]"), "id"))
                .isEqualTo("1, 2");
    }

    @Test
    void opensTheBlankGroupOfAnyType() {
        assertThat(show(shops.rows("{'rowGroupCols': %s, 'groupKeys': ['']}", cols("region")), "id"))
                .isEqualTo("5, 6");
        assertThat(show(shops.rows("{'rowGroupCols': %s}", cols("yr")), "yr")).isEqualTo("\"\", 2023, 2024");
        assertThat(show(shops.rows("{'rowGroupCols': %s, 'groupKeys': ['']}", cols("day")), "id"))
                .isEqualTo("4");
    }

    @Test
    void groupsByPartsOfADate() {
        String levels =
                "[{'id': 'ag-Grid-HierarchyColumn-day-year'}, {'id': 'ag-Grid-HierarchyColumn-day-formattedMonth'},"
                        + " {'id': 'day', 'field': 'day'}]";
        assertThat(show(shops.rows("{'rowGroupCols': %s}", levels), "day", "pintle:key", "pintle:childCount"))
                .isEqualTo("\"\" \"\" 1, 2023-03-05 2023 1, 2024-01-10 2024 4");
        assertThat(show(shops.rows("{'rowGroupCols': %s, 'groupKeys': ['2024']}", levels), "day", "pintle:key"))
                .isEqualTo("2024-01-10 January, 2024-02-29 February");
        assertThat(show(
                        shops.rows("{'rowGroupCols': %s, 'groupKeys': ['2024', 'January', '2024-01-10']}", levels),
                        "id"))
                .isEqualTo("2, 6");
        String clock = "[{'id': 'ag-Grid-HierarchyColumn-at-day'}, {'id': 'ag-Grid-HierarchyColumn-at-minute'}]";
        assertThat(show(grid("kinds").rows("{'rowGroupCols': %s, 'groupKeys': ['01', ':05']}", clock), "month"))
                .isEqualTo("April");
    }

    @Test
    void servesAHierarchyAsATree() {
        String tree = "{'hierarchy': %s, 'rowGroupCols': [], 'groupKeys': %s, 'valueCols': " + cols("qty:sum") + "}";
        assertThat(show(shops.rows(tree, "'place'", "['North']"), "pintle:key", "qty"))
                .isEqualTo("Alder 4, birch -7");
        assertThat(show(shops.rows(tree, "'place'", "['North', 'birch']"), "pintle:key", "id"))
                .isEqualTo("absent 2");
        assertThat(show(shops.rows(tree, "['yr', 'region']", "['2023']"), "pintle:key"))
                .isEqualTo("North, South");
        assertThat(show(grid("kinds").rows("{'hierarchy': 'at.Calendar', 'groupKeys': ['2024']}"), "at.Month"))
                .isEqualTo("February, April");
    }

    @Test
    void takesTheGrandTotalFromTheRecords() {
        JsonNode answer = shops.rows(
                "{'rowGroupCols': %s, 'valueCols': %s, 'needsGrandTotal': true, 'endRow': 1}",
                cols("region"), cols("qty:avg", "yr:distinctcount"));
        assertThat(answer.get("grandTotalData").toString())
                .contains("\"qty\":2.4", "\"yr\":2,", "\"pintle:id\":\"rowGroupFooter_ROOT_NODE_ID\"");
        assertThat(shops.rows("{'rowGroupCols': %s}", cols("region")).has("grandTotalData"))
                .isFalse();
    }

    @Test
    void tellsColumnIdsFromFields() {
        JsonNode answer = shops.rows("""
                {'rowGroupCols': [{'id': 'area', 'field': 'region'}],
                 'valueCols': [{'id': 'most', 'field': 'qty', 'aggFunc': 'max'}, {'id': 'least', 'field': 'qty', 'aggFunc': 'min'},
                               {'id': 'area', 'field': 'region', 'aggFunc': 'count'}],
                 'columnOptions': {'year': {'field': 'yr'}}, 'sortModel': [{'colId': 'least', 'sort': 'desc'}],
                 'filterModel': {'year': {'filterType': 'number', 'type': 'notBlank'}}}""");
        assertThat(show(answer, "region", "qty", "most", "least"))
                .isEqualTo("\"\" 5 5 5, South 0 0 0, North 4 4 -7, north null null null");
    }

    @Test
    void pagesHoldEachGroupAndRowOnce() {
        String groups = "{'rowGroupCols': " + cols("n") + ", 'startRow': %d, 'endRow': %d}";
        List<String> seen = new ArrayList<>(ids(grid("days").rows(groups, 0, 500)));
        seen.addAll(ids(grid("days").rows(groups, 500, 1000)));
        assertThat(seen).hasSize(501).doesNotHaveDuplicates();
        assertThat(grid("days").rows(groups, 1000, 1500).get("rowCount")).hasToString("501");
        assertThat(grid("days").rows(groups, 0, 0).get("rowCount")).hasToString("501");
        assertThat(IntStream.of(0, 2, 4)
                        .mapToObj(start -> show(
                                grid("keys")
                                        .rows(
                                                "{'sortModel': [{'colId': 'x_y_n', 'sort': 'desc'}], 'startRow': %d, 'endRow': %d}",
                                                start, start + 2),
                                "n")))
                .containsExactly("1, 2", "4, 8", "16, 32");
    }

    @Test
    void pivotsWithEveryResultColumnAtEveryLevel() {
        String pivot = PIVOT.formatted(cols("region", "shop"), cols("yr"), cols("qty:sum"));
        JsonNode top = shops.rows("{%s, 'startRow': 1, 'endRow': 2, 'needsGrandTotal': true}", pivot);
        JsonNode below = shops.rows("{%s, 'groupKeys': ['South']}", pivot);
        assertThat(show(top, "region", "_qty", "2023_qty", "2024_qty")).isEqualTo("North null 4 -7");
        assertThat(top.get("grandTotalData").toString()).contains("\"_qty\":10,\"2023_qty\":4,\"2024_qty\":-2");
        assertThat(List.of(top, below))
                .allSatisfy(each -> assertThat(each.get("pivotResultFields").texts())
                        .containsExactly("_qty", "2023_qty", "2024_qty"));
    }

    @Test
    void pivotsOnlyInPivotModeAndOnlyWithColumns() {
        JsonNode off =
                shops.rows("{'pivotMode': false, 'pivotCols': %s, 'valueCols': %s}", cols("yr"), cols("qty:sum"));
        JsonNode plain = shops.rows("{%s}", PIVOT.formatted("[]", "[]", cols("qty:sum")));
        assertThat(show(off, "id")).isEqualTo("1, 2, 3, 4, 5, 6");
        assertThat(show(plain, "qty")).isEqualTo("12");
        assertThat(off.has("pivotResultFields") || plain.has("pivotResultFields"))
                .isFalse();
    }

    @Test
    void goesOnSortingByAResultColumnThatAFilterHasEmptied() {
        JsonNode answer = shops.rows(
                "{%s, 'sortModel': [{'colId': '2024_qty', 'sort': 'desc'}, {'colId': 'North_qty', 'sort': 'asc'}],"
                        + " 'filterModel': {'yr': {'filterType': 'set', 'values': ['2023']}}}",
                PIVOT.formatted(cols("region"), cols("yr"), cols("qty:sum")));
        assertThat(show(answer, "region", "2023_qty")).isEqualTo("North 4, South 0");
    }

    @Test
    void keysWithTheSeparatorNeitherCollideNorSplit() {
        JsonNode answer = grid("keys").rows("{%s}", PIVOT.formatted("[]", cols("a", "b"), cols("n:sum")));
        List<String> names = answer.get("pivotResultFields").texts();
        // The fifth would otherwise be the name of a field.
        assertThat(names)
                .containsExactly("0_Total_n", "Total__n", "a_b%5Fc_n", "a%255Fb_c_n", "a%5Fb_c_n", "%78_%79_%6E");
        assertThat(show(answer, names.toArray(String[]::new))).isEqualTo("16 32 2 4 1 8");

        String pivot = PIVOT.formatted("[]", cols("a", "b"), cols("net_amt:sum"));
        assertThat(grid("keys").rows("{%s}", pivot).get("pivotResultFields").texts())
                .contains("a_b%5Fc_net_amt", "a%5Fb_c_net_amt");
        assertThat(show(
                        grid("keys").rows("{%s, 'pivotResultFieldSeparator': '|'}", pivot),
                        "a_b|c|net_amt",
                        "a|b_c|net_amt"))
                .isEqualTo("1 2");
    }

    @Test
    void aValueColumnsIdStaysWholeUnlessItWouldHideAnother() {
        String sorted = "{%s, 'sortModel': [{'colId': '%s', 'sort': 'desc'}], 'endRow': 2}";
        String pivot = PIVOT.formatted(cols("a"), cols("b"), cols("net_amt:sum"));
        assertThat(show(grid("keys").rows(sorted, pivot, "c_net_amt"), "a", "c_net_amt"))
                .isEqualTo("a%5Fb 4, a_b 1");
        String net = "[{'id': 'net', 'field': 'n', 'aggFunc': 'count'}, {'id': 'net_amt', 'aggFunc': 'sum'}]";
        JsonNode both = grid("keys").rows(sorted, PIVOT.formatted(cols("a"), cols("b"), net), "c_net%5Famt");
        assertThat(show(both, "a", "c_net", "c_net%5Famt")).isEqualTo("a%5Fb 1 4, a_b 1 1");
    }

    @Test
    void skipsASortOnAResultColumnOfAnEarlierPivot() {
        String sorted = "{%s, 'sortModel': [{'colId': '%s', 'sort': 'asc'}, {'colId': 'region', 'sort': 'desc'}]}";
        String pivot = PIVOT.formatted(cols("region"), cols("yr"), cols("qty:sum"));
        for (String now : List.of(
                PIVOT.formatted(cols("region"), cols("yr", "shop"), cols("qty:sum")),
                PIVOT.formatted(cols("region"), cols("yr"), cols("id:sum")),
                PIVOT.formatted(cols("region"), "[]", cols("qty:sum")),
                pivot.replace("true", "false"))) {
            assertThat(show(shops.rows(sorted, now, "2024_qty"), "region")).isEqualTo("north, South, North, \"\"");
        }
        assertThat(show(shops.rows(sorted, pivot, "2024_Alder_qty"), "region")).startsWith("north, South");
        assertRefused(shops.post("rows", sorted, pivot, "2024_qyt"), 400, "UNKNOWN_FIELD", "2024_qyt");
        assertRefused(shops.post("rows", sorted, "'pivotMode': false", "2024_qty"), 400, "UNKNOWN_FIELD", "2024_qty");
    }

    @Test
    void groupsThatAResultFilterRemovesCountTowardsNoLimit() {
        JsonNode answer = grid("many")
                .rows(
                        "{%s, 'filterModel': {'1_n': {'filterType': 'number', 'type': 'lessThan', 'filter': 4}}}",
                        PIVOT.formatted(cols("n"), cols("odd"), cols("n:sum")));
        assertThat(show(answer, "n", "0_n", "1_n")).isEqualTo("1 null 1, 3 null 3");
    }

    @Test
    void aDatePartsGroupKeepsAnAggregateOfItsDate() {
        String byYear = "{'rowGroupCols': [{'id': 'ag-Grid-HierarchyColumn-day-year'}], 'valueCols': %s}";
        assertThat(show(shops.rows(byYear, cols("day:max")), "day")).isEqualTo("\"\", 2023-03-05, 2024-02-29");
        assertThat(show(shops.rows(byYear, cols("day:count")), "day")).isEqualTo("\"\", 2023-03-05, 2024-01-10");
    }

    @Test
    void refusesAPivotThatIsTooLarge() {
        assertRefused(
                grid("days").post("rows", "{%s}", PIVOT.formatted("[]", cols("day"), cols("n:sum"))),
                400,
                "LIMIT_EXCEEDED",
                "2001 result columns, and the limit is 2000");
        assertRefused(
                grid("days").post("rows", "{%s}", PIVOT.formatted(cols("day"), cols("n"), cols("n:count"))),
                400,
                "LIMIT_EXCEEDED",
                "Limits.ResultCells");
    }

    @Test
    void keepsNumbersExactThroughABrowser() {
        Grid kinds = grid("kinds");
        assertThat(kinds.rows("{'rowGroupCols': %s}", cols("big")).toString())
                .contains("\"big\":1,", "\"big\":\"9007199254740992\"", "\"big\":\"9007199254740993\"");
        assertThat(show(kinds.rows("{'rowGroupCols': %s, 'groupKeys': ['9007199254740993']}", cols("big")), "month"))
                .isEqualTo("February");
        assertThat(show(
                        kinds.rows(
                                "{'filterModel': {'big': {'filterType': 'bigint', 'type': 'equals', 'filter': '9007199254740992'}}}"),
                        "month"))
                .isEqualTo("April");
        assertThat(kinds.rows("{'rowGroupCols': %s}", cols("exact")).toString())
                .contains("\"exact\":0.2,", "\"exact\":\"0.200000000000000001\"");
        assertThat(kinds.rows("{'rowGroupCols': %s, 'valueCols': %s}", cols("at.Year"), cols("exact:sum", "took:sum"))
                        .toString())
                .contains("\"exact\":0.3,", "\"took\":90,");
        assertThat(show(
                        kinds.rows("{'rowGroupCols': %s, 'groupKeys': ['2024-04-01T15:05:00.25']}", cols("at")),
                        "month"))
                .isEqualTo("April");
    }

    @Test
    void ordersMonthsAndWeekdaysByTheCalendar() {
        assertThat(show(grid("kinds").rows("{'rowGroupCols': %s}", cols("month")), "month"))
                .isEqualTo("February, March, April");
        assertThat(show(grid("kinds").rows("{'sortModel': [{'colId': 'weekday', 'sort': 'asc'}]}"), "weekday"))
                .isEqualTo("Sunday, Monday, Friday");
    }

    @Test
    void describesColumnsWithTheFilterOfTheirType() {
        JsonNode answer = grid("kinds").columns();
        assertThat(answer.get("columnDefs").items())
                .map(column -> column.get("field").text() + " "
                        + column.get("cellDataType").text() + " "
                        + column.get("filter").text())
                .containsExactly(
                        "big bigint agBigIntColumnFilter",
                        "exact number agNumberColumnFilter",
                        "month text agTextColumnFilter",
                        "weekday text agTextColumnFilter",
                        "took number agNumberColumnFilter",
                        "at dateTimeString agDateColumnFilter",
                        "at.Year number agNumberColumnFilter",
                        "at.Month text agTextColumnFilter",
                        "at.Day number agNumberColumnFilter");
        assertThat(answer.get("columnDefs")
                        .items()
                        .get(2)
                        .get("allowedAggFuncs")
                        .texts())
                .containsExactly("count", "first", "last", "countvalues", "distinctcount");
        assertThat(answer.get("hierarchies").items().get(0).get("levels").texts())
                .containsExactly("at.Year", "at.Month", "at.Day");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'colId': 'shop'                               | [null,'Alder','Cedar','birch'] | 4
            'colId': 'shop', 'endRow': 1                  | [null]                         | 4
            'colId': 'shop', 'endRow': 2                  | [null,'Alder']                 | 4
            'colId': 'shop', 'startRow': 2, 'endRow': 9   | ['Cedar','birch']              | 4
            'colId': 'shop', 'search': 'E', 'startRow': 1 | ['Cedar']                      | 2
            'colId': 'yr'                                 | [null,'2023','2024']           | 3
            'colId': 'day', 'search': '-01-'              | ['2024-01-10','2024-01-11']    | 2
            'colId': 'yr', 'filterModel': {'yr': {'filterType': 'set', 'values': []}, 'qty': {'filterType': 'set', 'values': ['4']}} | ['2023'] | 1
            """)
    void listsASetFiltersChoices(String request, String values, String count) {
        JsonNode answer = shops.post("values", "{%s}", request).ok();
        assertThat(answer.get("values")).hasToString(Grid.json(values));
        assertThat(answer.get("valueCount")).hasToString(count);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                                                       | BAD_REQUEST       | must be an object
            {'sortmodel': []}                                                        | BAD_REQUEST       | sortModel
            {'startRow': -1}                                                         | BAD_REQUEST       | startRow
            {'startRow': 5, 'endRow': 4}                                             | BAD_REQUEST       | endRow
            {'groupKeys': ['North']}                                                 | BAD_REQUEST       | hierarchy
            {'hierarchy': 'plac'}                                                    | UNKNOWN_FIELD     | place
            {'rowGroupCols': [{'id': 'yr'}], 'groupKeys': ['x']}                     | BAD_OPERAND       | yr
            {'rowGroupCols': [{'id': 'yr'}], 'groupKeys': [{}]}                      | BAD_OPERAND       | yr
            {'rowGroupCols': [null]}                                                 | BAD_REQUEST       | rowGroupCols[0].id
            {'rowGroupCols': [{'id': 'ag-Grid-HierarchyColumn-day-week'}]}           | UNKNOWN_FIELD     | formattedMonth
            {'rowGroupCols': [{'id': 'ag-Grid-HierarchyColumn-qty-year'}]}           | BAD_OPERAND       | qty
            {'valueCols': [{'id': 'qty', 'aggFunc': 'mode'}]}                        | UNKNOWN_FUNCTION  | median
            {'valueCols': [{'id': 'shop', 'aggFunc': 'median'}]}                     | BAD_OPERAND       | shop
            {'valueCols': [{'id': 'qty'}]}                                           | BAD_REQUEST       | aggFunc
            {'sortModel': [{'colId': 'qt', 'sort': 'asc'}]}                          | UNKNOWN_FIELD     | qty
            {'sortModel': [{'colId': 'qty', 'sort': 'up'}]}                          | BAD_REQUEST       | desc
            {'sortModel': [{'colId': 'qty', 'sort': 'asc', 'type': 'odd'}]}          | BAD_REQUEST       | absolute
            {'filterModel': {'2024_qty': {'filterType': 'number', 'type': 'blank'}}} | UNKNOWN_FIELD     | 2024_qty
            {'filterModel': {'qty': {'filterType': 'slider'}}}                       | UNKNOWN_CONDITION | slider
            {'filterModel': {'qty': {'filterType': 'number', 'type': 'even'}}}       | UNKNOWN_CONDITION | inRange
            {'filterModel': {'qty': {'filterType': 'number', 'type': 'today'}}}      | UNKNOWN_CONDITION | today
            {'filterModel': {'qty': {'filterType': 'number', 'type': 'equals'}}}     | BAD_OPERAND       | qty.filter
            {'filterModel': {'qty': {'filterType': 'number', 'type': 'blank', 'not': true}}} | BAD_REQUEST | not
            {'filterModel': {'qty': {'filterType': 'number', 'operator': 'XOR'}}}    | UNKNOWN_CONDITION | XOR
            {'filterModel': {'qty': {'filterType': 'set'}}}                          | BAD_REQUEST       | values
            {'filterModel': {'qty': {'filterType': 'text', 'type': 'true'}}}         | BAD_OPERAND       | true or false
            {'filterModel': {'shop': {'filterType': 'date', 'type': 'today'}}}       | BAD_OPERAND       | shop
            {'filterModel': {'day': {'filterType': 'date', 'type': 'equals', 'dateFrom': '2024-02-30'}}} | BAD_OPERAND | 2024-02-30
            {'filterModel': {'filterType': 'join', 'type': 'NOT', 'conditions': []}} | UNKNOWN_CONDITION | NOT
            {'columnOptions': {'shop': {'casesensitive': true}}}                     | BAD_REQUEST       | caseSensitive
            {'columnOptions': {'shoe': {'caseSensitive': true}}}                     | UNKNOWN_FIELD     | shop
            {'timeZone': 'Mars/Olympus'}                                             | BAD_REQUEST       | timeZone
            {'pivotResultFieldSeparator': ''}                                        | BAD_REQUEST       | pivotResultFieldSeparator
            {'pivotResultFieldSeparator': '%'}                                       | BAD_REQUEST       | pivotResultFieldSeparator
            """)
    void refusesWhatItDoesNotUnderstand(String request, String code, String words) {
        assertRefused(shops.post("rows", "%s", request), 400, code, words);
    }

    @Test
    void nestsTheAdvancedFilterUpToTheLimit() {
        String model = "{'filterType': 'number', 'colId': 'qty', 'type': 'lessThan', 'filter': 4}";
        for (int depth = 1; depth <= 120; depth++) {
            model =
                    "{'filterType': 'join', 'type': '%s', 'conditions': [%s, {'filterType': 'number', 'colId': 'id', 'type': '%s', 'filter': %d}]}"
                            .formatted(
                                    depth % 2 == 0 ? "AND" : "OR",
                                    model,
                                    depth % 2 == 0 ? "lessThan" : "equals",
                                    100 + depth);
            if (depth == 90) {
                assertThat(show(shops.rows("{'filterModel': %s}", model), "id")).isEqualTo("2, 4");
            }
        }
        assertRefused(shops.post("rows", "{'filterModel': %s}", model), 400, "LIMIT_EXCEEDED", "Limits.FilterDepth");
    }
}
