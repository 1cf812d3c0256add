package dev.pintle.api.pivot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.testing.Browser;
import dev.pintle.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Members, records, exports and the cube of {@link Orchard}. */
class RecordsTest {
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Orchard.start(home);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestServer.Reply post(String route, String body) {
        return Orchard.post(server, route, Orchard.ALL, body);
    }

    private static String plain(Object json) {
        return json.toString().replace("\"", "");
    }

    private static List<String> lines(TestServer.Reply reply) {
        assertThat(reply.status()).as(reply::text).isEqualTo(200);
        return reply.text().replace("\ufeff", "").lines().toList();
    }

    @Test
    void aCacheBusterIsNoPartOfTheLastField() {
        assertThat(lines(server.get(
                        "/api/indexes/twins/records?format=csv&field=Ripe%3F1&field=Kg?499369401", Orchard.ALL)))
                .startsWith("+Ripe?1,-Kg", "Yes,10");
    }

    @Test
    void hierarchiesOfOneCaptionStayApartInAMapping() {
        JsonNode mapping = server.get("/api/indexes/twins/records?format=mapped", Orchard.ALL)
                .ok()
                .items()
                .get(0);
        assertThat(List.of("Valley", "Farm", "Fruit", "Ripe?1"))
                .map(field -> mapping.get(field).get("hierarchy").text())
                .containsExactly("Site", "Site", "Crop", "Crop");
    }

    @Test
    void membersAreSearchedPagedAndNarrowed() {
        assertThat(plain(post("harvest/members", "{'uniqueName': 'Farm', 'window': {'limit': 2}}")
                        .ok()))
                .endsWith(
                        "total:4,offset:0,members:[{path:[null],caption:(blank),count:1},{path:[Brook],caption:Brook,count:1}]}");
        assertThat(plain(post("harvest/members", "{'uniqueName': 'Site', 'parent': ['West'], 'search': 'IL'}")
                        .ok()))
                .endsWith("canDrill:false,total:1,offset:0,members:[{path:[West,Hill],caption:Hill,count:1}]}");
        assertThat(post(
                                "harvest/members",
                                "{'uniqueName': 'Site', 'level': 'Farm', 'sort': 'desc',"
                                        + " 'filters': [{'uniqueName': 'Fruit', 'filter': {'members': ['Pear']}}]}")
                        .ok()
                        .get("members")
                        .items())
                .map(each -> plain(each.get("path")))
                .containsExactly("[East,Hill]", "[East,Brook]", "[null,null]");
        assertThat(post("harvest/members", "{'uniqueName': 'Kg', 'search': '5'}")
                        .ok()
                        .get("total"))
                .hasToString("2");
        assertThat(post("harvest/members", "{'uniqueName': 'Farm', 'parent': ['Hill']}")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void recordsArePagedWithTiesInSourceOrder() {
        JsonNode page = post(
                        "harvest/records",
                        "{'fields': ['Kg', 'Picked.Year'], 'sort': [{'uniqueName': 'Fruit', 'sort': 'desc'}],"
                                + " 'window': {'offset': 1, 'limit': 3}}")
                .ok();
        assertThat(page.get("rows")).hasToString("[[25,2024],[10,2023],[30,2024]]");
        assertThat(page.get("total")).hasToString("6");
        assertThat(post("harvest/records", "{'fields': ['Kg', 'Farm'], 'search': 'OO'}")
                        .ok()
                        .get("rows"))
                .hasToString("[[30,\"Brook\"]]");
        assertThat(post("odd/records", "{'fields': ['Id']}").ok().get("rows"))
                .hasToString("[[\"9007199254740992\"],[\"9007199254740993\"],[1],[0]]");
        assertThat(post("wide/records", "{}").json().get("code").text()).isEqualTo("LIMIT_EXCEEDED");
    }

    @Test
    void drillingThroughKeepsTheSlicesRanking() {
        String body =
                "{'fields': ['Kg'], 'cell': {%s}, 'slice': {'rows': [{'uniqueName': 'Valley'}], 'columns': [{'uniqueName': 'Fruit',"
                        + " 'filter': {'type': 'bottom', 'quantity': 2, 'measure': 'Kg'}}]}}";
        assertThat(post("harvest/records", body.formatted("'row': [['East']]"))
                        .ok()
                        .get("rows"))
                .hasToString("[[20]]");
        assertThat(post("harvest/records", body.formatted("'row': [['West']], 'column': [[null]]"))
                        .ok()
                        .get("rows"))
                .hasToString("[[5]]");
    }

    @Test
    void feedsDeclareTheirTypes() {
        assertThat(server.get("/api/indexes/odd/records?format=csv?499369401", Orchard.ALL)
                        .text())
                .startsWith("+=Name,-Id,dt+At,t+Took,+Done\r\n=1+1,9007199254740992,2024-01-31T18:30:00,5400,true\r\n");
        assertThat(plain(server.get(
                                "/api/indexes/harvest/records?format=mapped&field=Valley&field=Farm&field=Picked&499",
                                Orchard.ALL)
                        .ok()))
                .startsWith(
                        "[{Valley:{type:level,hierarchy:Site,level:Valley},Farm:{type:level,hierarchy:Site,level:Orchard,parent:Valley},"
                                + "Picked:{type:date string,caption:Picked}},{Valley:East,Farm:Hill,Picked:2023-04-02},");
    }

    @Test
    void aPivotExportsWithItsTotals() {
        String body =
                "{'totals': %s, 'slice': {'rows': [{'uniqueName': 'Site'}%s], 'columns': [{'uniqueName': 'Picked.Year'}],"
                        + " 'drills': {'rows': [{'tuple': ['East']}]}, 'measures': [{'uniqueName': 'Kg', 'caption': '=Kg'}]}}";
        TestServer.Reply reply = post("harvest/export", body.formatted(true, ""));
        assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
                .startsWith("attachment; filename=\"harvest.csv\"");
        assertThat(lines(reply))
                .containsExactly(
                        "Valley,Orchard,(blank) / =Kg,2023 / =Kg,2024 / =Kg,Total =Kg",
                        "(blank),,,10,,10",
                        "East,,,10,50,60",
                        "East,Brook,,,30,30",
                        "East,Hill,,10,20,30",
                        "West,,5,,25,30",
                        "Grand Total,,5,20,75,100");
        assertThat(lines(post("harvest/export", body.formatted(false, ", {'uniqueName': '[Measures]'}"))))
                .containsExactly(
                        "Valley,Orchard,Measure,(blank),2023,2024",
                        "(blank),,'=Kg,,10,",
                        "East,Brook,'=Kg,,,30",
                        "East,Hill,'=Kg,,10,20",
                        "West,,'=Kg,5,,25");
    }

    @Test
    void anExportMayExceedTheLimitOnCells() {
        List<String> expected = new ArrayList<>(List.of("N,Running Total of N"));
        IntStream.range(0, 6000).forEach(n -> expected.add(n + "," + n * (n + 1) / 2));
        expected.add("Grand Total,17997000");
        assertThat(
                        lines(
                                post(
                                        "wide/export",
                                        "{'slice': {'rows': [{'uniqueName': 'N'}], 'measures': [{'uniqueName': 'N', 'aggregation': 'runningtotals'}]}}")))
                .isEqualTo(expected);
        assertThat(lines(server.get("/api/indexes/wide/export", Orchard.ALL))).hasSize(6001);
    }

    @Test
    void chosenRangesExportOnceEach() {
        String body = "{'sort': [{'uniqueName': 'N', 'sort': 'desc'}], 'ranges': [%s]}";
        assertThat(
                        lines(
                                post(
                                        "wide/export",
                                        body.formatted(
                                                "{'offset': 5998}, {'offset': 2, 'limit': 2}, {'offset': 1, 'limit': 2}, {'offset': 9, 'limit': 0}"))))
                .containsExactly("N", "5998", "5997", "5996", "1", "0");
        assertThat(lines(post("wide/export", body.formatted("{'limit': 1}, {'offset': 90000, 'limit': 1}"))))
                .containsExactly("N", "5999");
        assertThat(lines(post("wide/export", body.formatted("")))).containsExactly("N");
    }

    @Test
    void workbooksHaveRealCellsAndNoFormulas() throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(
                post("odd/export", "{'format': 'xlsx'}").bytes()))) {
            Row row = book.getSheetAt(0).getRow(1);
            assertThat(row)
                    .map(cell -> cell.getCellType())
                    .containsExactly(
                            CellType.STRING, CellType.STRING, CellType.NUMERIC, CellType.NUMERIC, CellType.BOOLEAN);
            assertThat(row)
                    .map(new DataFormatter(Locale.US)::formatCellValue)
                    .containsExactly("=1+1", "9007199254740992", "2024-01-31 18:30:00", "1:30:00", "TRUE");
        }
        TestServer.Reply reply = post(
                "harvest/export",
                "{'format': 'xlsx', 'formats': [{'name': 'cash', 'currencySymbol': '$<', 'decimalPlaces': 2}],"
                        + " 'slice': {'rows': [{'uniqueName': 'Valley'}], 'measures': [{'uniqueName': 'x', 'formula': 'sum(`Kg`) * 100', 'format': 'cash'},"
                        + " {'uniqueName': 'Kg', 'aggregation': 'percent'}]}}");
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(reply.bytes()))) {
            DataFormatter shown = new DataFormatter(Locale.US);
            assertThat((Row) book.getSheetAt(0).getRow(2))
                    .map(shown::formatCellValue)
                    .containsExactly("East", "$6,000.00", "60.00%");
            assertThat((Row) book.getSheetAt(0).getRow(4))
                    .map(shown::formatCellValue)
                    .containsExactly("Grand Total", "$10,000.00", "100.00%");
        }
    }

    @Test
    void aWorkbookShowsNegativeValuesAsTheFormatSays() throws IOException {
        TestServer.Reply reply = post("harvest/export", """
                {'format': 'xlsx', 'formats': [
                  {'name': 'cash', 'currencySymbol': '$', 'decimalPlaces': 2, 'negativeCurrencyFormat': '($1)'},
                  {'name': 'books', 'decimalPlaces': 0, 'negativeNumberFormat': '1-'}],
                 'slice': {'measures': [{'uniqueName': 'a', 'formula': '-12 * sum(`Kg`)', 'format': 'cash'},
                                        {'uniqueName': 'b', 'formula': '-sum(`Kg`)', 'format': 'books'},
                                        {'uniqueName': 'Kg', 'format': 'cash'}]}}""");
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(reply.bytes()))) {
            assertThat((Row) book.getSheetAt(0).getRow(1))
                    .map(new DataFormatter(Locale.US)::formatCellValue)
                    .containsExactly("($1,200.00)", "100-", "$100.00");
        }
    }

    @Test
    void aCubeOfMeasuresAloneHasEveryDimension() {
        assertThat(server.get("/api/indexes/levelled/cube", Orchard.ALL)
                        .ok()
                        .get("cube")
                        .get("dimensions")
                        .items())
                .map(each -> each.get("name").text())
                .containsExactly("Site", "Fruit");
    }

    @Test
    void theCubeExplainsOnlyWhatTheCallerSees() {
        assertThat(plain(server.get("/api/indexes/harvest/cube", Orchard.EAST)
                        .ok()
                        .get("cube")))
                .isEqualTo(
                        "{name:Harvest,caption:The harvest,measuresDimension:{name:Measures,caption:Measures,measures:["
                                + "{name:Weight,caption:Weight,displayFolder:Yield,field:Kg,fieldType:integer,aggregation:sum},"
                                + "{name:Wages,caption:Wages,serverOnly:true}]},dimensions:["
                                + "{name:Place,caption:Where,hierarchies:[{name:Site,caption:Site,displayFolder:A\\\\B,levels:["
                                + "{name:Valley,caption:Valley,field:Valley},{name:Farm,caption:Orchard,field:Farm}]}]},"
                                + "{name:Other,caption:Other,hierarchies:[{name:Mix,caption:Mix,levels:["
                                + "{name:All,caption:All,field:All},{name:Year,caption:Year,field:Year}]}]}]}");
    }

    @Test
    void everyRouteKeepsToTheRole() {
        String widening = "'filters': [{'uniqueName': 'Valley', 'filter': {'members': ['East', 'West']}}]";
        Map<String, List<String>> requests = Map.of(
                "members", List.of("{'uniqueName': 'Site', 'level': 'Farm', %s}"),
                "records",
                        List.of("{%s}", "{'format': 'json', %s}", "{'format': 'mapped', %s}", "{'format': 'csv', %s}"),
                "export", List.of("{%s}", "{'slice': {'rows': [{'uniqueName': 'Valley'}]}, %s}"));
        requests.forEach((route, bodies) -> bodies.forEach(body -> {
            assertThat(post("harvest/" + route, body.formatted(widening)).text())
                    .contains("West")
                    .doesNotContain("Pay");
            assertThat(Orchard.post(server, "harvest/" + route, Orchard.EAST, body.formatted(widening))
                            .text())
                    .contains("East")
                    .doesNotContain("West", "Price", "Band", "Pay");
            assertThat(Orchard.post(
                                    server,
                                    "harvest/" + route,
                                    Orchard.EAST,
                                    body.formatted(widening.replace("Valley", "Band")))
                            .text())
                    .contains("UNKNOWN_FIELD");
            assertThat(Orchard.post(server, "plain/" + route, Orchard.EAST, body.formatted(widening))
                            .status())
                    .isEqualTo(404);
            assertThat(Orchard.post(server, "harvest/" + route, null, body.formatted(widening))
                            .status())
                    .isEqualTo(401);
        }));
        for (String route : List.of("records", "export")) {
            assertThat(server.get("/api/indexes/harvest/" + route, Orchard.EAST).text())
                    .contains("Brook")
                    .doesNotContain("West", "Price");
            assertThat(server.get("/api/indexes/harvest/" + route + "?field=Price", Orchard.EAST)
                            .status())
                    .isEqualTo(400);
        }
        assertThat(server.get("/api/indexes/plain/cube", Orchard.EAST).status()).isEqualTo(404);
    }

    @Test
    void aVersionThatIsGoneIsRefused() {
        assertThat(post("harvest/records", "{'version': 'gone'}").status()).isEqualTo(409);
    }

    @Test
    void theIgniteModuleBuildsItsOptions() throws IOException, InterruptedException {
        Browser.run(server, "ignite.test.js");
    }
}
