package dev.pintle.api.flexmonster;

import static dev.pintle.api.flexmonster.Client.assertJson;
import static dev.pintle.api.flexmonster.Client.json;
import static dev.pintle.api.flexmonster.Client.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protocol's calls on five rows, with answers that were worked out by hand. */
class FlexmonsterTest {
    private static final String SUM = "'values':[{'field':$Kg,'func':'sum'}]";
    private static final String BY_SUM = "'value':{'field':$Kg,'func':'sum'}";

    private static TestServer server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        LocalDate first = LocalDate.of(2024, 3, 1);
        MemoryParser parser = new MemoryParser()
                .put(
                        "harvest",
                        List.of(
                                ColumnInfo.of("Region", ColumnType.STRING).withLevel("Place", null),
                                ColumnInfo.of("Farm", ColumnType.STRING).withLevel("Place", "Region"),
                                ColumnInfo.of("Crop", ColumnType.STRING),
                                ColumnInfo.of("Picked", ColumnType.DATE).withCaption("Day picked"),
                                ColumnInfo.of("Kg", ColumnType.INTEGER).withFolder("Yield/Weight")),
                        new Object[] {"North", "Alder", "apple", first, 10},
                        new Object[] {"North", "Alder", "pear", first, 4},
                        new Object[] {"North", "Birch", "apple", first.plusDays(1), 6},
                        new Object[] {"South", "Cedar", "apple", first.plusDays(1), null},
                        new Object[] {"South", "Cedar", null, first.plusDays(2), 5});
        server = TestServer.start(home, json("""
                {'DataSources': [{'Type': 'memory', 'Indexes': {'harvest': null, 'other': null}}],
                 'Security': {
                   'Roles': {
                     'all': {'Indexes': {'*': {}}},
                     'north': {'Indexes': {'harvest': {'Filters': [{'Field': 'Region', 'Include': ['North']}]}}},
                     'south': {'Indexes': {'harvest': {
                       'Filters': [{'Field': 'Region', 'Include': ['South']}], 'HiddenFields': ['Farm']}}}},
                   'Tokens': [{'Token': 'all-token', 'Roles': ['all']}, {'Token': 'north-token', 'Roles': ['north']},
                              {'Token': 'south-token', 'Roles': ['south']}],
                   'CORS': {'AllowOrigin': 'https://reports.example'}}}
                """), parser);
        client = new Client(server, "harvest", "all-token");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void shakesHandsAtItsOwnAddressAndAtTheBase() {
        for (String path : List.of("/handshake", "", "/")) {
            assertJson(
                    server.post(
                                    "/api/flexmonster" + path,
                                    "all-token",
                                    json("{'type':'handshake','version':'2.9.100'}"))
                            .ok(),
                    "{'version':'2.9.0'}");
        }
        assertJson(
                server.send(
                                "POST",
                                "/api/flexmonster",
                                "all-token",
                                json("{'type':'members','index':'harvest','field':$Region}"),
                                "Content-Type",
                                "text/plain")
                        .ok(),
                "{'members':[{'value':'North'},{'value':'South'}]}");
    }

    @Test
    void listsFields() {
        assertJson(client.call("fields", "").ok(), """
                {'fields': [
                   {'uniqueName': 'Region', 'type': 'string', 'hierarchy': 'Place'},
                   {'uniqueName': 'Farm', 'type': 'string', 'hierarchy': 'Place', 'parent': 'Region'},
                   {'uniqueName': 'Crop', 'type': 'string'},
                   {'uniqueName': 'Picked', 'type': 'date', 'caption': 'Day picked'},
                   {'uniqueName': 'Kg', 'type': 'number', 'folder': 'Yield/Weight'}],
                 'aggregations': {
                   'any': ['count', 'distinctcount'],
                   'date': ['count', 'distinctcount', 'min', 'max'],
                   'number': ['sum', 'count', 'distinctcount', 'average', 'median', 'product', 'min', 'max',
                              'stdevp', 'stdevs']},
                 'filters': {'any': {'members': true, 'query': true, 'valueQuery': true}, 'advanced': true}}
                """);
    }

    @Test
    void listsMembersUnderEachFormOfFilter() {
        assertThat(client.members("$Kg", "null")).isEqualTo(value("['',4,5,6,10]"));
        String north = "{'field':$Region,'include':[{'member':'North'}]}";
        for (String filter : List.of(
                north,
                "[" + north + "]",
                "{'type':'and','value':[" + north + "]}",
                "[{'field':$Region,'include':['North']}]")) {
            assertThat(client.members("$Farm", filter)).containsExactly("Alder", "Birch");
        }
    }

    @Test
    void pivotsWithEveryTotal() {
        assertJson(client.select("{'aggs':{" + SUM + ",'by':{'rows':[$Region],'cols':[$Crop]}}}"), """
                {'aggs': [
                  {'values': {'Kg': {'sum': 25}}},
                  {'keys': {'Region': 'North'}, 'values': {'Kg': {'sum': 20}}},
                  {'keys': {'Region': 'South'}, 'values': {'Kg': {'sum': 5}}},
                  {'keys': {'Crop': ''}, 'values': {'Kg': {'sum': 5}}},
                  {'keys': {'Crop': 'apple'}, 'values': {'Kg': {'sum': 16}}},
                  {'keys': {'Crop': 'pear'}, 'values': {'Kg': {'sum': 4}}},
                  {'keys': {'Region': 'North', 'Crop': 'apple'}, 'values': {'Kg': {'sum': 16}}},
                  {'keys': {'Region': 'North', 'Crop': 'pear'}, 'values': {'Kg': {'sum': 4}}},
                  {'keys': {'Region': 'South', 'Crop': ''}, 'values': {'Kg': {'sum': 5}}},
                  {'keys': {'Region': 'South', 'Crop': 'apple'}, 'values': {'Kg': {}}}]}
                """);
    }

    @Test
    void pivotsWithoutMeasuresRowsOrDistinctAxes() {
        assertJson(
                client.select("{'aggs':{'by':{'rows':[$Region],'cols':[$Region]}}}"),
                "{'aggs':[{'values':{}},{'keys':{'Region':'North'},'values':{}},{'keys':{'Region':'South'},'values':{}}]}");
        String nothing = "'filter':[{'field':$Region,'include':[]}]";
        assertJson(client.select("{'aggs':{" + SUM + ",'by':{'rows':[$Region]}}," + nothing + "}"), "{'aggs':[]}");
        assertJson(client.select("{'aggs':{" + SUM + ",'by':{}}," + nothing + "}"), "{'aggs':[]}");
        assertJson(client.select("{'aggs':{" + SUM + "}," + nothing + "}"), "{'aggs':[{'values':{'Kg':{}}}]}");
        assertJson(client.select("{'aggs':{}}"), "{'aggs':[{'values':{}}]}");
        assertJson(client.select("{'fields':[$Kg]," + nothing + "}"), "{'fields':[$Kg],'hits':[]}");
    }

    @Test
    void computesEveryFunction() {
        Map.of(
                        "sum",
                        "25",
                        "none",
                        "25",
                        "count",
                        "4",
                        "distinctcount",
                        "4",
                        "average",
                        "6.25",
                        "median",
                        "5.5",
                        "product",
                        "1200",
                        "min",
                        "4",
                        "max",
                        "10")
                .forEach((function, expected) -> assertThat(client.total(function, "Kg", "null"))
                        .as(function)
                        .isEqualTo(value(expected)));
        // The squared deviations from 6.25 add up to 20.75.
        assertThat(((BigDecimal) client.total("stdevp", "Kg", "null")).doubleValue())
                .isCloseTo(Math.sqrt(20.75 / 4), within(1e-12));
        assertThat(((BigDecimal) client.total("stdevs", "Kg", "null")).doubleValue())
                .isCloseTo(Math.sqrt(20.75 / 3), within(1e-12));
        assertThat(client.total("stdevs", "Kg", "[{'field':$Farm,'include':['Birch']}]"))
                .isNull();
        assertThat(client.total("max", "Picked", "null")).isEqualTo(value("1709424000000"));
        assertThat(client.total("distinctcount", "Crop", "null")).isEqualTo(value("2"));
    }

    @Test
    void answersFlatTablesAndDrillThrough() {
        assertJson(
                client.select("{'fields':[$Picked,$Crop,$Kg],'aggs':{" + SUM
                        + "},'filter':[{'field':$Region,'include':[{'member':'South'}]}]}"),
                """
                {'fields': [$Picked, $Crop, $Kg], 'hits': [[1709337600000, 'apple', ''], [1709424000000, '', 5]],
                 'aggs': [{'values': {'Kg': {'sum': 5}}}]}
                """);
        assertJson(
                client.select("{'fields':[$Farm],'limit':3}"),
                "{'fields':[$Farm],'hits':[['Alder'],['Alder'],['Birch']]}");
    }

    @Test
    void filtersByMembersPathsAndGroups() {
        assertKg("[{'field':$Crop,'exclude':[{'member':'pear'}]}]", "['',5,6,10]");
        assertKg("[{'field':$Crop,'exclude':[{'member':'pear'},{'member':null}]}]", "['',6,10]");
        assertKg("[{'field':$Crop,'include':[{'member':'Pear'},{'member':''}]}]", "[5]");
        assertKg("[{'field':$Kg,'include':[{'member':5.0},{'member':4.5}],'exclude':[]}]", "[5]");
        assertKg(
                "[{'field':$Region,'exclude':[{'member':'North','filter':{'field':$Farm,'include':[{'member':'Birch'}]}}]}]",
                "['',4,5,10]");
        assertKg("""
                {'type': 'and', 'value': [
                  {'type': 'or', 'value': [{'field': $Region, 'query': {'contain': 'UTH'}},
                                           {'field': $Farm, 'query': {'begin': 'a'}}]},
                  {'type': 'or', 'value': []},
                  {'field': $Kg, 'query': {'greater': 4}}]}
                """, "[5,10]");
    }

    @Test
    void givesBlanksTheirPlaceInConditions() {
        assertKg("[{'field':$Kg,'query':{'not_equal':5}}]", "['',4,6,10]");
        assertKg("[{'field':$Kg,'query':{'not_between':[5,6]}}]", "[4,10]");
        assertKg("[{'field':$Crop,'query':{'less':'APPLE'}}]", "[5]");
        assertKg("[{'field':$Crop,'query':{'not_between':['A','B']}}]", "[4,5]");
        assertKg("[{'field':$Crop,'query':{'not_end':'LE'}}]", "[4,5]");
        assertKg("[{'field':$Picked,'query':{'between':[1709251200000,1709337599999]}}]", "[4,10]");
        assertKg("[{'field':$Picked,'query':{'between':[1709251200001,8640000000000000]}}]", "['',5,6]");
    }

    @Test
    void filtersByValueInListOrder() {
        String top = "{'field':$Farm,'query':{'top':1}," + BY_SUM + "}";
        String small = "{'field':$Kg,'query':{'less':10}}";
        assertKg("[" + top + "]", "[4,10]");
        assertKg("[" + top + "," + small + "]", "[4]");
        assertKg("[" + small + "," + top + "]", "[6]");
        assertKg("[{'field':$Farm,'query':{'not_between':[6,13]}," + BY_SUM + "}]", "['',4,5,10]");
        assertKg("[{'field':$Kg,'query':{'not_equal':4}," + BY_SUM + "}]", "[5,6,10]");
    }

    @Test
    void showsEachRoleItsOwnRowsAndFields() {
        Client north = new Client(server, "harvest", "north-token");
        Client south = new Client(server, "harvest", "south-token");
        String both =
                "{'type':'or','value':[{'field':$Region,'include':['North']},{'field':$Region,'query':{'equal':'south'}}]}";
        for (String filter : List.of("null", both, "[{'field':$Region,'include':['North','South']}]")) {
            assertThat(north.total("sum", "Kg", filter)).isEqualTo(value("20"));
            assertThat(south.total("sum", "Kg", filter)).isEqualTo(value("5"));
            assertThat(south.members("$Crop", filter)).containsExactly("", "apple");
            assertJson(south.select("{'fields':[$Kg],'filter':" + filter + "}").get("hits"), "[[''],[5]]");
        }
        assertThat(south.members("$Region", "[{'field':$Region,'query':{'top':1}," + BY_SUM + "}]"))
                .containsExactly("South");
        assertThat(south.call("fields", "").ok().toString()).contains("Region").doesNotContain("Farm");
        assertThat(south.call("members", "'field':$Farm").text().replace("Farm", "Farn"))
                .isEqualTo(south.call("members", "'field':$Farn").text())
                .contains("UNKNOWN_FIELD");
        assertError(new Client(server, "other", "south-token").call("fields", ""), 400, "UNKNOWN_INDEX", "other");
        assertError(new Client(server, "harvest", null).call("fields", ""), 401, "UNAUTHENTICATED", "");
    }

    @Test
    void letsAnotherOriginReadAnswersAndErrors() {
        String origin = "https://reports.example";
        TestServer.Reply preflight = server.send(
                "OPTIONS",
                "/api/flexmonster/select",
                null,
                null,
                "Origin",
                origin,
                "Access-Control-Request-Method",
                "POST",
                "Access-Control-Request-Headers",
                "usertoken");
        assertThat(preflight.status()).isBetween(200, 204);
        assertThat(preflight
                        .headers()
                        .firstValue("Access-Control-Allow-Headers")
                        .orElseThrow())
                .containsIgnoringCase("usertoken");
        assertThat(server.send("POST", "/api/flexmonster/select", null, "{}", "Origin", origin)
                        .headers()
                        .firstValue("Access-Control-Allow-Origin"))
                .contains(origin);
    }

    @Test
    void namesTheCauseOfBadInput() {
        assertError(server.post("/api/flexmonster/select", "all-token", "{"), 400, "BAD_JSON", "JSON");
        assertError(server.post("/api/flexmonster/fields", "all-token", "{}"), 400, "BAD_REQUEST", "index");
        assertError(server.post("/api/flexmonster/handshake", "all-token", "[]"), 400, "BAD_REQUEST", "object");
        assertError(server.post("/api/flexmonster", "all-token", json("{'type':'x'}")), 400, "BAD_REQUEST", "type");
        assertError(client.call("members", "'field':$Kg,'pageToken':'1'"), 400, "BAD_REQUEST", "pageToken");
        assertError(client.call("members", "'field':$Kg,'page':-1"), 400, "BAD_REQUEST", "page");
        assertError(
                client.call("members", "'field':{'uniqueName':'Picked','interval':'eon'}"), 400, "BAD_REQUEST", "eon");
        assertError(client.call("select", "'query':{}"), 400, "BAD_REQUEST", "aggs");
        assertError(client.call("select", "'query':{'fields':[$Kilo]}"), 400, "UNKNOWN_FIELD", "Kilo");
        assertError(
                client.call("select", "'query':{'aggs':{'values':[{'field':$Kg,'func':'summ'}]}}"),
                400,
                "UNKNOWN_FUNCTION",
                "summ");
        assertError(
                client.call("select", "'query':{'aggs':{'values':[{'field':$Crop,'func':'max'}]}}"),
                400,
                "BAD_OPERAND",
                "Crop");
        assertError(filtered("{'field':$Kg,'query':{'begin':'1'}}"), 400, "UNKNOWN_CONDITION", "begin");
        assertError(filtered("{'field':$Kg,'query':{'top':1}}"), 400, "UNKNOWN_CONDITION", "top");
        assertError(filtered("{'field':$Kg,'query':{'less':'many'}}"), 400, "BAD_OPERAND", "many");
        assertError(filtered("{'field':$Kg,'query':{'between':[1]}}"), 400, "BAD_OPERAND", "between");
        assertError(filtered("{'field':$Crop,'query':{'equal':[]}}"), 400, "BAD_OPERAND", "Crop");
        assertError(filtered("{'field':$Picked,'include':['soon']}"), 400, "BAD_OPERAND", "Picked");
        assertError(filtered("{'field':$Crop,'include':[{}]}"), 400, "BAD_REQUEST", "member");
        assertError(filtered("{'field':$Farm,'query':{'top':-1}," + BY_SUM + "}"), 400, "BAD_OPERAND", "top");
        assertError(filtered("{'type':'xor','value':[]}"), 400, "BAD_REQUEST", "type");
    }

    @Test
    void keepsRequestTextHarmlessInAlerts() {
        TestServer.Reply reply = new Client(server, "<img src=x>&", "all-token").call("fields", "");
        assertError(reply, 400, "UNKNOWN_INDEX", "&lt;img src=x&gt;&amp;");
        assertThat(reply.text()).doesNotContain("<");
    }

    private static TestServer.Reply filtered(String filter) {
        return client.call("members", "'field':$Kg,'filter':" + filter);
    }

    private static void assertKg(String filter, String expected) {
        assertThat(client.members("$Kg", filter)).as(filter).isEqualTo(value(expected));
    }

    private static void assertError(TestServer.Reply reply, int status, String code, String named) {
        assertThat(reply.status()).as(reply.text()).isEqualTo(status);
        assertThat(reply.json().get("code").text()).as(reply.text()).isEqualTo(code);
        assertThat(reply.json().get("message").text()).contains(named);
    }
}
