package dev.pintle.api.pivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pintle.json.JsonNode;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slices of {@link Orchard}, with answers worked out on paper. */
class PivotTest {
    private static final String KG = "'measures': [{'uniqueName': 'Kg'}]";

    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Orchard.start(home);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestServer.Reply send(String index, String token, String slice) {
        return Orchard.post(server, index + "/pivot", token, "{'slice': {" + slice + "}}");
    }

    /** Each cell as its captions and its first value. */
    private static String cells(String index, String token, String slice) {
        return send(index, token, slice).ok().get("data").items().stream()
                .map(cell -> Stream.of("r0", "r1", "c0")
                                .flatMap(key -> cell.get(key).optionalText().stream())
                                .collect(Collectors.joining("/"))
                        + "=" + cell.get("v0"))
                .collect(Collectors.joining(" "));
    }

    private static String cells(String slice) {
        return cells("harvest", Orchard.ALL, slice);
    }

    @Test
    void aMisspeltHierarchyOrMeasureIsSuggestedUnlessItIsHidden() {
        assertThat(send("harvest", Orchard.ALL, "'rows': [{'uniqueName': 'Sites'}]")
                        .json()
                        .get("message")
                        .text())
                .endsWith("Did you mean \"Site\"?");
        assertThat(send("harvest", Orchard.ALL, "'rows': [{'uniqueName': 'Customer'}]")
                        .json()
                        .get("message")
                        .text())
                .isEqualTo("There is no field \"Customer\".");
        String measure = "'measures': [{'uniqueName': 'Mean prize'}]";
        assertThat(send("harvest", Orchard.ALL, measure).json().get("message").text())
                .endsWith("Did you mean \"Mean price\"?");
        assertThat(send("harvest", Orchard.EAST, measure).text())
                .contains("UNKNOWN_FIELD")
                .doesNotContainIgnoringCase("price");
    }

    @Test
    void theAnswerHasTheDocumentedShapeAndOrder() {
        JsonNode answer = send(
                        "harvest",
                        Orchard.EAST,
                        "'rows': [{'uniqueName': 'Farm'}], 'columns': [{'uniqueName': 'Fruit'}, {'uniqueName': '[Measures]'}], "
                                + KG)
                .ok();
        assertThat(answer.get("meta").toString().replace('"', '\''))
                .startsWith("{'caption':'','rAmount':1,'cAmount':1,'vAmount':1,'r0Name':'Orchard','c0Name':'Fruit',"
                        + "'v0Name':'Sum of Kg','formats':[{'name':'','thousandsSeparator':' ',");
        assertThat(answer.get("data").items())
                .map(cell -> cell.toString().replace("\"", ""))
                .containsExactly(
                        "{v0:60}",
                        "{r0:Brook,r0_full:farm.[brook],v0:30}",
                        "{r0:Hill,r0_full:farm.[hill],v0:30}",
                        "{c0:Pear,c0_full:fruit.[pear],v0:40}",
                        "{c0:Plum,c0_full:fruit.[plum],v0:20}",
                        "{r0:Brook,r0_full:farm.[brook],c0:Pear,c0_full:fruit.[pear],v0:30}",
                        "{r0:Brook,r0_full:farm.[brook],c0:Plum,c0_full:fruit.[plum],v0:null}",
                        "{r0:Hill,r0_full:farm.[hill],c0:Pear,c0_full:fruit.[pear],v0:10}",
                        "{r0:Hill,r0_full:farm.[hill],c0:Plum,c0_full:fruit.[plum],v0:20}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'uniqueName': 'Kg', 'aggregation': 'average'          | 16.666666666666668 | 20
            'uniqueName': 'Kg', 'aggregation': 'median'           | 15       | 20
            'uniqueName': 'Kg', 'aggregation': 'product'          | 7500000  | 6000
            'uniqueName': 'Kg', 'aggregation': 'min'              | 5        | 10
            'uniqueName': 'Kg', 'aggregation': 'MAX'              | 30       | 30
            'uniqueName': 'Kg', 'aggregation': 'stdevs'           | 9.83192080250175 | 10
            'uniqueName': 'Kg', 'aggregation': 'stdevp'           | 8.975274678557506 | 8.16496580927726
            'uniqueName': 'Fruit'                                 | 5        | 3
            'uniqueName': 'Farm', 'aggregation': 'distinctcount'  | 3        | 2
            'uniqueName': '*', 'aggregation': 'countrows'         | 6        | 3
            'uniqueName': 'Kg', 'aggregation': 'percent'          | 1        | 0.6
            'uniqueName': 'Weight', 'aggregation': 'percent'      | 1        | 0.6
            'uniqueName': 'Value'                                 | 78       | 43
            'uniqueName': 'Wages'                                 | 57       | 6
            'uniqueName': 'Mean price'                            | 0.78     | 0.7166666666666667
            'uniqueName': 'x', 'formula': 'sum(`Kg`) * sum(`Price`)'                      | 630 | 186
            'uniqueName': 'x', 'formula': 'sum(`Kg`) * sum(`Price`)', 'individual': true  | 78  | 43
            'uniqueName': 'x', 'formula': 'sum(`Kg`) + sum(`Price`)', 'individual': true  | 101.3 | 63.1
            'uniqueName': 'x', 'formula': 'sum(`Kg`) + sum(`Price`)', 'individual': true, 'calculateNaN': false | 106.3 | 63.1
            'uniqueName': 'x', 'formula': 'field(`Picked`) >= `2024-01-15`', 'individual': true | 3 | 2
            'uniqueName': 'x', 'formula': 'if(percent(`Kg`) < 1, -percent(`Kg`) * count(`Kg`), max(7, 2))' | 7 | -1.8
            """)
    void measures(String measure, double total, double east) {
        List<JsonNode> data = send(
                        "harvest", Orchard.ALL, "'rows': [{'uniqueName': 'Valley'}], 'measures': [{" + measure + "}]")
                .ok()
                .get("data")
                .items();
        assertThat(data.get(0).get("v0").number().doubleValue()).isCloseTo(total, within(1e-9));
        assertThat(data.get(2).get("v0").number().doubleValue()).isCloseTo(east, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Valley | {'members': ['East'], 'negation': true}                       | 40
            Valley | {'members': ['East', null], 'negation': true}                 | 30
            Valley | {'members': ['valley.[east]', 'Valley.[]']}                   | 70
            Valley | {'members': ['valley.west']}                                  | 30
            Valley | {'members': ['east']}                                         | null
            Valley | {'members': []}                                               | null
            Site   | {'members': [['East', 'Hill'], 'site.[west].[dale]']}         | 35
            Site   | {'level': 'Farm', 'members': ['Hill']}                        | 55
            Farm   | {'query': {'contain': 'L', 'not_begin': 'h'}}                 | 5
            Farm   | {'query': {'not_equal': 'HILL'}}                              | 45
            Farm   | {'query': {'blank': true}}                                    | 10
            Kg     | {'query': {'between': [10, 20]}}                              | 40
            Kg     | [{'query': {'greater': 5}}, {'members': [10], 'negation': true}] | 75
            Picked | {'query': {'less': '2024-01-15'}}                             | 20
            Picked.Month | {'query': {'greater_equal': 'Apr'}}                     | 50
            Picked.Year  | {'members': ['picked.year.[2024]']}                     | 75
            Farm   | {'type': 'top', 'quantity': 1, 'measure': 'Kg'}               | 55
            Farm   | {'type': 'bottom', 'quantity': 2, 'measure': 'Kg'}            | 15
            Farm   | {'query': {'greater': 1}, 'measure': {'uniqueName': 'Kg', 'aggregation': 'count'}} | 55
            """)
    void filters(String field, String filter, String total) {
        assertThat(cells("'reportFilters': [{'uniqueName': '" + field + "', 'filter': " + filter + "}], " + KG))
                .isEqualTo("=" + total);
    }

    @Test
    void aRankingGoesByParentUnlessToldOtherwise() {
        String slice = "'rows': [{'uniqueName': 'Valley'}, {'uniqueName': 'Fruit', 'filter': "
                + "{'type': 'top', 'quantity': 1, 'measure': 'Kg'%s}}], 'expands': {'expandAll': true}, " + KG;
        assertThat(cells(slice.formatted("")))
                .isEqualTo("=75 (blank)=10 (blank)/Pear=10 East=40 East/Pear=40 West=25 West/Plum=25");
        assertThat(cells(slice.formatted(", 'within': 'report'")))
                .isEqualTo("=50 (blank)=10 (blank)/Pear=10 East=40 East/Pear=40");
    }

    @Test
    void drillsAndExpandsTakeNamesAndPaths() {
        String slice = "'rows': [{'uniqueName': 'Site'}, {'uniqueName': 'Fruit', 'sort': 'desc'}], " + KG
                + ", 'drills': {'rows': [{'tuple': ['site.[east]']}]},"
                + " 'expands': {'rows': [{'tuple': ['East', 'Pear']}, {'tuple': [['East', 'Hill']]}, {'tuple': ['West']}]}";
        assertThat(cells(slice))
                .isEqualTo(
                        "=100 (blank)=10 East=60 Brook=30 Hill=30 Hill/Plum=20 Hill/Pear=10 West=30 West/Plum=25 West/(blank)=5");
        JsonNode rows = send("harvest", Orchard.ALL, slice).ok().get("rows");
        assertThat(rows.get("total").toString()).isEqualTo("9");
        assertThat(rows.get("headers").items().get(3).toString().replace("\"", ""))
                .isEqualTo(
                        "{tuple:[[East,Hill]],caption:Hill,level:Farm,depth:1,canExpand:true,expanded:true,canDrill:false,drilled:false}");
    }

    @Test
    void datesHavePartsAndACalendar() {
        assertThat(cells("'rows': [{'uniqueName': 'Picked.Month'}], " + KG))
                .isEqualTo("=100 (blank)=5 January=20 February=25 April=40 December=10");
        assertThat(cells("'rows': [{'uniqueName': 'Picked.Calendar'}], 'drills': {'rows': [{'tuple': [2024]}]}, " + KG))
                .isEqualTo("=100 (blank)=5 2023=20 2024=75 Q1=45 Q2=30");
        assertThat(cells("'rows': [{'uniqueName': 'Picked.QuarterStart', 'sort': 'unsorted'}], " + KG))
                .isEqualTo("=100 2023-04-01=10 2024-01-01=45 2024-04-01=30 (blank)=5 2023-10-01=10");
        assertThat(cells(
                        "odd",
                        Orchard.ALL,
                        "'reportFilters': [{'uniqueName': 'At', 'filter': {'query': {'less_equal': '2024-01-31'}}}],"
                                + " 'measures': [{'uniqueName': 'Took'}]"))
                .isEqualTo("=5400");
    }

    @Test
    void declaredLevelsAreDrilledLikeAnyOthers() {
        assertThat(cells(
                        "'rows': [{'uniqueName': 'Mix'}], 'drills': {'drillAll': true, 'rows': [{'tuple': ['Everything', null], 'open': false}]}, "
                                + KG))
                .isEqualTo("=100 Everything=100 (blank)=5 2023=20 Dear=20 2024=75 Cheap=75");
    }

    @Test
    void rowsSortByOneColumnsValues() {
        String slice = "'rows': [{'uniqueName': 'Valley'}], 'columns': [{'uniqueName': 'Fruit'}], 'measures': [%s],"
                + " 'sorting': {'column': {'type': 'desc', 'tuple': ['%s'], 'measure': '%s'}}";
        assertThat(cells(slice.formatted("{'uniqueName': 'Wages'}", "fruit.[plum]", "Wages")))
                .startsWith("=57 West=45 East=6 (blank)=6 ");
        assertThat(cells(slice.formatted("{'uniqueName': 'Kg', 'aggregation': 'percentofrow'}", "Pear", "Kg")))
                .startsWith("=1.0 (blank)=1.0 East=1.0 West=1.0 ");
    }

    @Test
    void oddMembersStayApartAndSurviveABrowser() {
        JsonNode answer = send(
                        "odd",
                        Orchard.ALL,
                        "'rows': [{'uniqueName': 'Id'}], 'columns': [{'uniqueName': '=Name'}],"
                                + " 'measures': [{'uniqueName': 'Id'}, {'uniqueName': 'x', 'formula': '1 / 0'}]")
                .ok();
        assertThat(answer.get("rows").get("headers").items())
                .map(each -> each.get("tuple").toString())
                .containsExactly("[[0]]", "[[1]]", "[[\"9007199254740992\"]]", "[[\"9007199254740993\"]]");
        assertThat(answer.get("data").items().subList(5, 9))
                .map(each -> each.get("c0_full").text())
                .containsExactly("=name.[]", "=name.[(blank)]", "=name.[=1+1]", "=name.[total]");
        assertThat(answer.get("data").items().get(0).toString().replace("\"", "'"))
                .isEqualTo("{'v0':18014398509481986,'v0_exact':'18014398509481986','v1':null,'v1_exact':'Infinity'}");
        assertThat(
                        cells(
                                "odd",
                                Orchard.ALL,
                                "'rows': [{'uniqueName': '=Name'}], 'measures': [{'uniqueName': 'Took'}],"
                                        + " 'reportFilters': [{'uniqueName': 'Id', 'filter': {'members': [['9007199254740993']]}}]"))
                .isEqualTo("=60 Total=60");
    }

    @Test
    void aRestrictedRoleSeesNeitherOtherRowsNorHiddenFields() {
        String slice = "'rows': [{'uniqueName': 'Valley', 'filter': {'members': ['East', 'West']}}], " + KG;
        assertThat(cells(slice)).isEqualTo("=90 East=60 West=30");
        assertThat(cells("harvest", Orchard.EAST, slice)).isEqualTo("=60 East=60");
        for (String use : List.of(
                "'rows': [{'uniqueName': '%s'}]",
                "'measures': [{'uniqueName': '%s'}]",
                "'measures': [{'uniqueName': 'x', 'formula': 'count(`%s`)'}]",
                "'measures': [{'uniqueName': 'x', 'formula': 'measure(`%s`)'}]",
                "'sorting': {'column': {'measure': '%s'}}")) {
            for (String hidden : List.of("Price", "Pay", "Band", "Value", "Mean price")) {
                TestServer.Reply reply = send("harvest", Orchard.EAST, use.formatted(hidden));
                assertThat(reply.status()).isEqualTo(400);
                assertThat(reply.json().get("message").text())
                        .containsPattern("There is no (field|measure) \"" + hidden)
                        .doesNotContainPattern("mean \"(Price|Pay|Band|Value)");
            }
        }
        assertThat(send("plain", Orchard.EAST, KG).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'row': []                                                               | BAD_REQUEST       | Did you mean "rows"
            'rows': [{'uniqueName': 'Kg.Year'}]                                     | UNKNOWN_FIELD     | Kg.Year
            'rows': [{'uniqueName': 'Kg', 'sort': 'up'}]                            | BAD_REQUEST       | slice.rows[0].sort
            'rows': [{'uniqueName': 'Kg', 'filter': {'members': ['x']}}]            | BAD_OPERAND       | takes a number
            'rows': [{'uniqueName': 'Kg', 'filter': {'members': [{}]}}]             | BAD_OPERAND       | takes a number
            'rows': [{'uniqueName': 'Kg', 'filter': {'members': [[1, 2]]}}]         | BAD_REQUEST       | path of 1 to 1
            'rows': [{'uniqueName': 'Kg', 'filter': {'query': {'grater': 1}}}]      | UNKNOWN_CONDITION | "greater"
            'rows': [{'uniqueName': 'Kg', 'filter': {'type': 'top', 'quantity': 1}}] | BAD_REQUEST      | measure is missing
            'expands': {'rows': [{'tuple': ['a']}]}                                 | BAD_REQUEST       | has no field
            'measures': [{'uniqueName': 'Kg', 'aggregation': 'medain'}]             | UNKNOWN_FUNCTION  | "median"
            'measures': [{'uniqueName': 'Farm', 'aggregation': 'percent'}]          | BAD_OPERAND       | needs a number
            'measures': [{'uniqueName': 'Kg', 'format': 'cash'}]                    | BAD_REQUEST       | "cash"
            'measures': [{'uniqueName': 'x', 'formula': '1 + * 2'}]                 | BAD_FORMULA       | "x" has a mistake at position 5
            """)
    void mistakesAreNamed(String slice, String code, String words) {
        JsonNode error = send("harvest", Orchard.ALL, slice).json();
        assertThat(error.get("code").text()).isEqualTo(code);
        assertThat(error.get("message").text()).contains(words);
    }

    @Test
    void aFormulasMistakeHasAPosition() {
        assertThat(send("harvest", Orchard.ALL, "'measures': [{'uniqueName': 'x', 'formula': '1 + * 2'}]")
                        .json()
                        .get("position"))
                .hasToString("5");
        String formula = "{'formula': '2 * sum(`Price`)'}";
        assertThat(Orchard.post(server, "harvest/formula", Orchard.ALL, formula).text())
                .isEqualTo("{\"valid\":true,\"type\":\"decimal\"}");
        assertThat(Orchard.post(server, "harvest/formula", Orchard.EAST, formula)
                        .text())
                .startsWith("{\"valid\":false,\"position\":9,");
    }

    @Test
    void anOversizedPivotIsRefusedWithItsSize() {
        String axis = "[{'uniqueName': 'N', 'filter': {'query': {'less': 100}}}]";
        JsonNode error = send("wide", Orchard.ALL, "'rows': " + axis + ", 'columns': " + axis)
                .json();
        assertThat(List.of("code", "dataHeight", "dataWidth"))
                .map(key -> error.get(key).toString())
                .containsExactly("\"LIMIT_EXCEEDED\"", "101", "101");
    }

    /** The limit on cells is below the number of members, so fetching them all would fail. */
    @ParameterizedTest
    @CsvSource({"asc, 5998, 17991001", "desc, 1, 17997000"})
    void aWindowFetchesOnlyItsOwnRows(String sort, String member, String runningTotal) {
        JsonNode answer = Orchard.post(
                        server,
                        "wide/pivot",
                        Orchard.ALL,
                        "{'slice': {'rows': [{'uniqueName': 'N', 'sort': '" + sort
                                + "'}], 'measures': [{'uniqueName': 'N', 'aggregation': 'runningtotals'}]}, 'window': {'offset': 5998, 'limit': 9}}")
                .ok();
        assertThat(answer.get("rows").get("total")).hasToString("6000");
        assertThat(answer.get("data").items()).hasSize(3);
        assertThat(answer.get("data").items().get(1).get("r0").text()).isEqualTo(member);
        assertThat(answer.get("data").items().get(1).get("v0")).hasToString(runningTotal);
    }

    /** Far into an axis, the earlier members are found by comparison. The formula has ties, and blanks from 4000 on. */
    @ParameterizedTest
    @CsvSource({
        "rows, desc, asc, 1500",
        "rows, asc, desc, 1200",
        "rows, desc, unsorted, 5000",
        "columns, asc, asc, 3000"
    })
    void aDeepWindowKeepsRunningTotalsInAnyOrder(String axis, String type, String sort, int offset) {
        Comparator<Integer> byValue = Comparator.comparing(n -> n < 4000 ? Math.min(Math.abs(n - 2000), 900) : -1);
        List<Integer> order = IntStream.range(0, 6000)
                .boxed()
                .sorted((type.equals("desc") ? byValue.reversed() : byValue)
                        .thenComparing(n -> sort.equals("desc") ? -n : n))
                .toList();
        boolean down = axis.equals("rows");
        String body = "{'slice': {'" + axis + "': [{'uniqueName': 'N', 'sort': '" + sort + "'}],"
                + " 'measures': [{'uniqueName': 'N', 'aggregation': 'runningtotals'}], 'sorting': {'"
                + (down ? "column" : "row")
                + "': {'type': '" + type
                + "', 'measure': {'uniqueName': 'x', 'formula': 'if(sum(`N`) < 4000, min(abs(sum(`N`) - 2000), 900))'}}}},"
                + " '" + (down ? "window" : "columnWindow") + "': {'offset': " + offset + ", 'limit': 1}}";
        JsonNode cell = Orchard.post(server, "wide/pivot", Orchard.ALL, body)
                .ok()
                .get("data")
                .items()
                .get(1);
        assertThat(cell.get(down ? "r0" : "c0").text()).isEqualTo("" + order.get(offset));
        assertThat(cell.get("v0"))
                .hasToString(
                        "" + order.stream().limit(offset + 1L).mapToInt(n -> n).sum());
    }

    @Test
    void aWindowOfOpenRowsListsOnlyAsFarAsItReaches() {
        JsonNode rows = Orchard.post(
                        server,
                        "wide/pivot",
                        Orchard.ALL,
                        "{'slice': {'rows': [{'uniqueName': 'N', 'sort': 'desc'}, {'uniqueName': 'N'}],"
                                + " 'expands': {'expandAll': true, 'rows': [{'tuple': [5999], 'open': false}]}}, 'window': {'offset': 100, 'limit': 2}}")
                .ok()
                .get("rows");
        assertThat(rows.get("total")).hasToString("11999");
        assertThat(rows.get("headers").items())
                .map(each -> each.get("tuple").toString())
                .containsExactly("[[5949],[5949]]", "[[5948]]");
    }
}
