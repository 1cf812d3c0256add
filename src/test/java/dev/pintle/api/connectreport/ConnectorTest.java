package dev.pintle.api.connectreport;

import static dev.pintle.api.connectreport.Harvest.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.testing.TestServer.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three JSON routes. Expected values are worked out from the rows in {@link Harvest}. */
class ConnectorTest {
    private static final String ORCHARDS =
            "'fields': [{'fieldDef': 'harvest.Orchard'}, {'fieldDef': 'Sum(Crates)', 'totalsFunction': 'Sum'}]";
    private static Harvest client;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        client = new Harvest(home);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    @Test
    void metadataListsWhatTheUserMaySee() {
        Reply reply = client.ask("getMetadata", "mara", "");
        JsonNode mara = reply.ok();
        assertThat(each(mara.get("tables"), "name")).containsExactly("harvest");
        assertThat(mara.get("tables").items().get(0).get("fields").items())
                .map(field -> field.get("fieldDef").text() + " "
                        + field.get("fieldType").text())
                .containsExactly(
                        "harvest.Valley dimension",
                        "harvest.Orchard dimension",
                        "harvest.Fruit dimension",
                        "harvest.Day dimension",
                        "harvest.Day.Year dimension",
                        "harvest.Day.Month dimension",
                        "harvest.Day.Day dimension",
                        "harvest.Crates measure",
                        "harvest.[Measures].[Crates] measure");
        assertThat(mara.get("filterFields").items()).hasSize(8);
        assertThat(each(mara.get("visualizations"), "id")).containsExactly("bar", "top", "line", "area");
        assertThat(reply.text()).doesNotContain("Paid", "Price", "targets", Harvest.KEY);
    }

    @Test
    void everyPublishedFieldCanBeAskedFor() {
        JsonNode all = client.ask("getMetadata", "ann", "").ok();
        assertThat(each(all.get("tables"), "name")).containsExactly("odd", "targets", "many", "harvest");
        for (JsonNode table : all.get("tables").items()) {
            List<String> fields = each(table.get("fields"), "fieldDef").stream()
                    .map(def -> "{'fieldDef': '" + def + "'}")
                    .toList();
            JsonNode answer = client.ask("getTable", "ann", "'height': 1, 'fields': " + fields)
                    .ok();
            assertThat(answer.get("table").items().get(0).items()).hasSameSizeAs(fields);
        }
    }

    @Test
    void groupsSortsFormatsAndTotals() {
        JsonNode answer = client.ask("getTable", "mara", """
                'tableName': 'harvest', 'height': 200, 'top': 0, 'filterSets': [],
                'fields': [{'fieldDef': 'Crates', 'fieldType': 'measure', 'aggregation': 'sum', 'sortOrder': 'descending',
                            'totalsFunction': 'Sum', 'format': 'F', 'formatStyle': '0,0', 'columnIndex': 1},
                           {'fieldDef': 'Orchard', 'fieldType': 'dimension', 'sortOrder': 'auto', 'columnIndex': 0},
                           {'fieldDef': 'Fruit', 'fieldType': 'measure', 'aggregation': 'count'}],
                'selections': [{'fieldDef': 'Day.Year', 'fieldValues': [{'text': 2031}], 'selectAll': false}]""").ok();
        assertThat(answer.value()).isEqualTo(Json.parseRequest("""
                {"table": [[{"text": "1,250", "number": 1250}, {"text": "Hilltop"}, {"text": "2", "number": 2}],
                           [{"text": "940", "number": 940}, {"text": "Brookside"}, {"text": "1", "number": 1}]],
                 "grandTotalRow": [{"text": "2,190", "number": 2190}, {"text": ""}], "size": {"width": 3, "height": 2}}""").value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Sum(Crates); 2300
            sum( harvest.Crates ); 2300
            SUM([Crates]); 2300
            Min(harvest.[Crates]); 10
            Max([harvest].[Crates]); 1000
            Avg(Paid); 599.06
            Sum(Paid); 2995.3
            Count(Paid); 5
            Count(*); 6
            DistinctCount(Fruit); 3
            Median(Crates); 155
            Max(Day); 2032-10-02
            harvest.[Measures].[Crates]; 1000
            Sum(targets.Goal (crates)); 1290
            Sum([targets].[Goal (crates)]); 1290
            """)
    void readsEveryFormOfFieldDef(String fieldDef, String expected) {
        assertThat(client.rows(
                        "ann",
                        "'tableName': 'harvest', 'fields': [{'fieldDef': '" + fieldDef
                                + "', 'fieldType': 'measure', 'format': 'F', 'formatStyle': '0.[00]'}]"))
                .containsExactly(expected);
    }

    @Test
    void findsTheTableWithoutItsName() {
        assertThat(client.rows(
                        "ann",
                        "'tableName': 'My title', 'fields': [{'fieldDef': 'Orchard'}, {'fieldDef': 'Goal (crates)'}]"))
                .containsExactly("Dunes|90", "Hilltop|1200");
        assertThat(client.rows("ann", "'fields': [{'fieldDef': 'Orchard', 'tableName': 'targets'}]"))
                .containsExactly("Dunes", "Hilltop");
        assertThat(client.rows(
                        "ann",
                        "'fields': [{'fieldDef': 'Price', 'aggregation': 'sum'}], 'selections': ["
                                + choose("Fruit", "Plum") + "]"))
                .containsExactly("0.5");
    }

    @Test
    void pagesThroughTiesWithTheSameTotals() {
        // The sums are 1000, 250 and 940 in the east, and 60, 40 and 10 in the west.
        String fields = """
                'fields': [{'fieldDef': 'harvest.Valley', 'sortOrder': 'descending'}, {'fieldDef': 'Fruit'},
                           {'fieldDef': 'Sum(Crates)', 'totalsFunction': 'Avg'}, {'fieldDef': 'Sum(Crates)', 'totalsFunction': 'Max'},
                           {'fieldDef': 'Sum(Paid)', 'totalsFunction': 'Count', 'format': 'M', 'formatStyle': '$0'}], 'height': 2, 'top':""";
        List<String> rows = new ArrayList<>();
        for (int top = 0; top <= 6; top += 2) {
            rows.addAll(client.rows("ann", fields + top));
            assertThat(texts(client.ask("getTable", "ann", fields + top).ok().get("grandTotalRow")))
                    .containsExactly("460", "1940", "4");
        }
        assertThat(rows)
                .containsExactly(
                        "West|Apple|40|40|-",
                        "West|Pear|10|10|$25",
                        "West|Plum|60|60|$30",
                        "East|Apple|1940|1940|$2440",
                        "East|Pear|250|250|$500");
    }

    @Test
    void listsDistinctRowsAndHasUsualHeights() {
        assertThat(client.rows("ann", "'fields': [{'fieldDef': 'Day.Month'}]"))
                .containsExactly("August", "September", "October");
        JsonNode plain = client.ask("getTable", "mara", "'fields': [{'fieldDef': 'Crates', 'totalsFunction': 'Min'}]")
                .ok();
        assertThat(texts(plain.get("grandTotalRow"))).containsExactly("250");
        JsonNode single = client.ask(
                        "getTable", "mara", "'fields': [{'fieldDef': 'Sum(Crates)', 'totalsFunction': 'Sum'}]")
                .ok();
        assertThat(texts(single.get("grandTotalRow"))).containsExactly("2190");
        assertThat(client.rows("ann", "'fields': [{'fieldDef': 'N'}]")).hasSize(1000);
        assertThat(client.values("ann", "N", "")).hasSize(300);
    }

    @Test
    void selectionsNarrowAndNeverWiden() {
        assertThat(client.rows(
                        "mara",
                        ORCHARDS + ", 'selections': [" + choose("Valley", "East", "West") + ","
                                + choose("Fruit", "Apple") + "]"))
                .containsExactly("Brookside|940", "Hilltop|1000");
        assertThat(client.rows(
                        "7f3a-id",
                        ORCHARDS + ", 'selections': [{'fieldDef': 'Valley', 'selectAll': true, 'fieldValues': []}]"))
                .containsExactly("-|10", "Dunes|100");
        for (String none : List.of(choose("Valley"), choose("Valley", "West"), choose("Valley", "east"))) {
            assertThat(client.ask("getTable", "mara", ORCHARDS + ", 'selections': [" + none + "]")
                            .ok()
                            .value())
                    .isEqualTo(Json.parseRequest(
                                    "{\"table\": [], \"grandTotalRow\": [], \"size\": {\"width\": 0, \"height\": 0}}")
                            .value());
        }
        assertThat(client.rows("ann", ORCHARDS + ", 'selections': [" + choose("targets.Orchard", "Dunes") + "]"))
                .containsExactly("Dunes|100");
    }

    @Test
    void fieldValuesAreSearchedAndPaged() {
        assertThat(client.values("ann", "harvest.Orchard", "")).containsExactly("-", "Brookside", "Dunes", "Hilltop");
        assertThat(client.values("mara", "harvest.Orchard", "")).containsExactly("Brookside", "Hilltop");
        assertThat(client.values("mara", "Fruit", ", 'search': 'plu'")).isEmpty();
        assertThat(client.values("ann", "harvest.Orchard", ", 'search': 'I', 'top': 1, 'height': 5"))
                .containsExactly("Hilltop");
        assertThat(client.values("ann", "harvest.Orchard", ", 'search': '%'")).isEmpty();
        assertThat(client.values("ann", "harvest.Orchard", ", 'search': '-'")).containsExactly("-");
        assertThat(client.values("ann", "odd.At", ", 'search': '06 00'")).containsExactly("2024-03-06 00:00:00");
        assertThat(client.values("ann", "odd.Took", ", 'search': '26:03'")).containsExactly("26:03:09.5");
        assertThat(client.values("ann", "Weekday", "")).containsExactly("-", "Sunday", "Monday", "Friday");
        assertThat(client.values("ann", "Word", ", 'height': 3")).containsExactly("-", "\"\"-\"\"", "\"-\"");
        assertThat(client.ask(
                                "getFieldValues",
                                "ann",
                                "'field': {'fieldDef': 'Day.Year', 'tableName': 'harvest'}, 'search': '32'")
                        .ok()
                        .value())
                .isEqualTo(Json.parseRequest(
                                "{\"fieldValues\": [{\"text\": \"2032\", \"number\": 2032}], \"size\": {\"width\": 1, \"height\": 1}}")
                        .value());
    }

    @ParameterizedTest
    @CsvSource({"Word,7", "Id,5", "Amount,4", "Ratio,5", "Ok,3", "Day,3", "At,4", "Took,4", "Weekday,4"})
    void everyTextSelectsItsOwnMember(String field, int members) {
        List<String> sent = client.values("ann", "odd." + field, "");
        assertThat(sent).hasSize(members).doesNotHaveDuplicates();
        for (String text : sent) {
            assertThat(client.rows(
                            "ann",
                            "'fields': [{'fieldDef': 'odd." + field + "'}], 'selections': ["
                                    + choose("odd." + field, text) + "]"))
                    .containsExactly(text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"$0,0.00", "($0,0.00)", "0.0%", "+0,0.[000] $", "0.000000e+0", "0.00000a"})
    void formattedNumbersSelectTheirRows(String pattern) {
        formattedCellsComeBack("Amount", "M", pattern);
    }

    @Test
    void formattedDatesSelectTheirRows() {
        for (DatePreset preset : DatePreset.values()) {
            formattedCellsComeBack("At", "D", preset.name());
        }
        for (String preset : List.of("DATE_SHORT", "DATETIME_HUGE", "TIME_SIMPLE")) {
            formattedCellsComeBack("Day", "D", preset);
        }
    }

    private static void formattedCellsComeBack(String field, String format, String style) {
        String fields =
                "'fields': [{'fieldDef': 'odd.%s', 'fieldType': 'measure', 'format': '%s', 'formatStyle': '%s'}]"
                        .formatted(field, format, style);
        List<String> all = client.rows("ann", fields);
        assertThat(all).hasSizeGreaterThan(2);
        for (String text : new LinkedHashSet<>(all)) {
            assertThat(client.rows("ann", fields + ", 'selections': [" + choose(field, text) + "]"))
                    .as(style)
                    .isEqualTo(all.stream().filter(text::equals).toList());
        }
    }

    @Test
    void formatsDatesInTheIndexsZoneAndLeavesYearsAlone() {
        assertThat(
                        client.rows(
                                "ann",
                                "'fields': [{'fieldDef': 'Max(odd.At)', 'format': 'D', 'formatStyle': 'DATETIME_FULL'}, {'fieldDef': 'Sum(Took)'}]"))
                .containsExactly("March 6, 2024 at 12:00 AM CET|26:02:08.5");
        assertThat(
                        client.rows(
                                "mara",
                                "'fields': [{'fieldDef': 'Day.Year', 'fieldType': 'dimension', 'format': 'F', 'formatStyle': '0,0'}]"))
                .containsExactly("2031");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            'fields': []; 400; is empty
            'fields': [3]; 400; options.fields[0] must be an object
            'fields': [{}]; 400; fieldDef is missing
            'fields': [{'fieldDef': 'harvest.Crate'}]; 400; Did you mean "Crates"
            'fields': [{'fieldDef': 'Orchard'}]; 400; Name the table
            'fields': [{'fieldDef': 'Sum(Crates) + 1'}]; 400; No table has the field
            'fields': [{'fieldDef': 'Total(Crates)'}]; 400; no function "Total"
            'fields': [{'fieldDef': 'Sum(Fruit)'}]; 400; needs a number
            'fields': [{'fieldDef': 'Sum(Price)'}]; 400; aggregated already
            'fields': [{'fieldDef': 'Crates', 'aggregation': 'mode'}]; 400; Use Sum
            'fields': [{'fieldDef': 'Sum(Crates)', 'format': 'F', 'formatStyle': 'nice'}]; 400; not a number pattern
            'fields': [{'fieldDef': 'At', 'format': 'D', 'formatStyle': 'DATE_MEDIUM'}]; 400; "DATE_MED"
            'fields': [{'fieldDef': 'N', 'tableName': 'many'}, {'fieldDef': 'Id', 'tableName': 'odd'}]; 400; not joined
            'fields': [{'fieldDef': 'N', 'tableName': 'few'}]; 404; no table "few"
            'fields': [{'fieldDef': 'N'}], 'top': -1; 400; options.top
            'fields': [{'fieldDef': 'N'}], 'selections': [{'fieldDef': 'N', 'fieldValues': [{'text': 'x'}]}]; 400; does not fit
            'fields': [{'fieldDef': 'N'}], 'selections': [{'fieldDef': 'N', 'fieldValues': [{}]}]; 400; text or a number
            'fields': [{'fieldDef': 'N'}], 'selections': [{'fieldDef': 'harvest.Fruit', 'fieldValues': []}]; 400; has no field
            'fields': [{'fieldDef': 'N'}], 'selections': [{'fieldDef': 'Sum(N)', 'fieldValues': []}]; 400; is an aggregate
            'fields': [{'fieldDef': 'At'}], 'selections': [{'fieldDef': 'At', 'fieldValues': [{'text': '2/30/2024'}]}]; 400; does not fit
            'fields': [{'fieldDef': 'late.A'}]; 503; did not load
            """)
    void errorsNameTheCauseAndWhetherToRetry(String options, int status, String cause) {
        Reply reply = client.ask("getTable", "ann", options);
        assertThat(reply.json().get("message").text()).contains(cause);
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.json().get("disableRetry").value()).isEqualTo(status < 500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            getTable; Paid; Paix; 'fields': [{'fieldDef': 'Sum(harvest.@)'}]
            getTable; Price; Pricx; 'fields': [{'fieldDef': '@'}]
            getTable; Paid; Paix; 'fields': [{'fieldDef': 'Fruit'}], 'selections': [{'fieldDef': '@', 'fieldValues': []}]
            getTable; targets; targetx; 'fields': [{'fieldDef': 'Fruit'}], 'selections': [{'fieldDef': '@.Orchard', 'fieldValues': []}]
            getTable; targets; targetx; 'tableName': '@', 'fields': [{'fieldDef': 'Goal (crates)'}]
            getTable; late; latx; 'fields': [{'fieldDef': '@.A'}]
            getFieldValues; Paid; Paix; 'field': {'fieldDef': '@', 'tableName': 'harvest'}
            getFieldValues; targets; targetx; 'field': {'fieldDef': 'Orchard', 'tableName': '@'}
            """)
    void whatIsForbiddenAnswersAsIfUnknown(String route, String forbidden, String unknown, String options) {
        Reply refused = client.ask(route, "mara", options.replace("@", forbidden));
        Reply missing = client.ask(route, "mara", options.replace("@", unknown));
        assertThat(refused.status()).isBetween(400, 404).isEqualTo(missing.status());
        assertThat(refused.text().replace(forbidden, unknown)).isEqualTo(missing.text());
    }

    private static String choose(String fieldDef, String... texts) {
        return Json.text(Map.of(
                "fieldDef",
                fieldDef,
                "fieldValues",
                Stream.of(texts).map(text -> Map.of("text", text)).toList()));
    }

    private static List<String> each(JsonNode list, String key) {
        return list.items().stream().map(item -> item.get(key).text()).toList();
    }
}
