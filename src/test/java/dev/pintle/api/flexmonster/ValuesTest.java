package dev.pintle.api.flexmonster;

import static dev.pintle.api.flexmonster.Client.assertJson;
import static dev.pintle.api.flexmonster.Client.json;
import static dev.pintle.api.flexmonster.Client.value;
import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How each kind of value travels, and the faults that other servers have had with them. */
class ValuesTest {
    private static TestServer server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        MemoryParser parser = new MemoryParser()
                .put(
                        "kinds",
                        List.of(
                                ColumnInfo.of("Id", ColumnType.INTEGER),
                                ColumnInfo.of("Day", ColumnType.DATE).withDateLevels(DateLevels.YEAR_QUARTER_MONTH_DAY),
                                ColumnInfo.of("At", ColumnType.DATETIME),
                                ColumnInfo.of("Paid", ColumnType.BOOLEAN),
                                ColumnInfo.of("Weekday", ColumnType.WEEKDAY),
                                ColumnInfo.of("Wait", ColumnType.DURATION),
                                ColumnInfo.of("Share", ColumnType.DECIMAL)),
                        new Object[] {
                            9007199254740992L,
                            LocalDate.of(2024, 1, 1),
                            LocalDateTime.parse("2024-01-01T10:00:00.000100"),
                            true,
                            "Monday",
                            Duration.ofMinutes(1),
                            new BigDecimal("0.10")
                        },
                        new Object[] {
                            9007199254740993L,
                            LocalDate.of(2024, 4, 6),
                            LocalDateTime.parse("2024-01-01T10:00:00.000900"),
                            false,
                            "Friday",
                            Duration.ofMillis(1500),
                            new BigDecimal("0.20")
                        },
                        new Object[] {
                            10L,
                            LocalDate.of(2024, 4, 7),
                            LocalDateTime.parse("2024-01-01T23:59:59.999500"),
                            null,
                            "Sunday",
                            null,
                            new BigDecimal("0.33333333333333333333")
                        },
                        new Object[] {95L, LocalDate.of(2023, 12, 31), null, true, null, null, null})
                .put(
                        "visits",
                        List.of(
                                ColumnInfo.of("Group", ColumnType.STRING),
                                ColumnInfo.of("User", ColumnType.STRING),
                                ColumnInfo.of("Spent", ColumnType.INTEGER)),
                        new Object[] {"Total", "u1", 1},
                        new Object[] {"Total", "u2", 3},
                        new Object[] {"0", "u1", 8},
                        new Object[] {null, null, null});
        // In the index's zone it is already Sunday, the 7th.
        Clock clock = Clock.fixed(Instant.parse("2024-04-06T23:30:00Z"), ZoneOffset.UTC);
        server = TestServer.start(home, json("""
                {'DataSources': [{'Type': 'memory', 'Indexes': {
                  'kinds': {'TimeZone': 'Europe/Amsterdam'},
                  'visits': {'Cube': {'Measures': [
                    {'Name': 'Visitors', 'Field': 'User', 'Aggregation': 'distinctcount', 'DisplayFolder': 'Reach'},
                    {'Name': 'Spent', 'Field': 'Spent', 'Aggregation': 'max'}]}}}}]}
                """), clock, parser);
        client = new Client(server, "kinds", null);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void describesEachKindOfField() {
        assertJson(client.call("fields", "").ok().get("fields"), """
                [{'uniqueName': 'Id', 'type': 'string', 'aggregations': ['sum', 'count', 'distinctcount', 'average',
                   'median', 'product', 'min', 'max', 'stdevp', 'stdevs']},
                 {'uniqueName': 'Day', 'type': 'date'},
                 {'uniqueName': 'Day.Year', 'type': 'number', 'caption': 'Day Year', 'hierarchy': 'Day.Calendar'},
                 {'uniqueName': 'Day.Quarter', 'type': 'string', 'caption': 'Day Quarter', 'hierarchy': 'Day.Calendar',
                  'parent': 'Day.Year'},
                 {'uniqueName': 'Day.Month', 'type': 'string', 'caption': 'Day Month', 'hierarchy': 'Day.Calendar',
                  'parent': 'Day.Quarter'},
                 {'uniqueName': 'Day.Day', 'type': 'number', 'caption': 'Day Day', 'hierarchy': 'Day.Calendar',
                  'parent': 'Day.Month'},
                 {'uniqueName': 'At', 'type': 'date'},
                 {'uniqueName': 'Paid', 'type': 'string'},
                 {'uniqueName': 'Weekday', 'type': 'string'},
                 {'uniqueName': 'Wait', 'type': 'number'},
                 {'uniqueName': 'Share', 'type': 'number'}]
                """);
    }

    @Test
    void keepsHugeIntegersApartAndSelectable() {
        assertJson(
                client.call("members", "'field':$Id").ok(),
                "{'members':[{'value':'10'},{'value':'95'},{'value':'9007199254740992'},{'value':'9007199254740993'}],'sorted':true}");
        assertJson(
                client.select(
                                "{'fields':[$Id,$Paid],'filter':[{'field':$Id,'include':[{'member':'9007199254740993'}]}]}")
                        .get("hits"),
                "[['9007199254740993','false']]");
        assertIds("{'field':$Id,'query':{'begin':'9'}}", "['95','9007199254740992','9007199254740993']");
        assertIds("{'field':$Id,'query':{'greater':'9007199254740992'}}", "['9007199254740993']");
    }

    @Test
    void keepsDecimalsExactAndSelectable() {
        assertThat(client.total("sum", "Share", "{'field':$Share,'query':{'less':0.3}}"))
                .isEqualTo(value("0.3"));
        // What a browser makes of twenty threes.
        assertIds("{'field':$Share,'include':[{'member':0.3333333333333333}]}", "['10']");
        assertIds("{'field':$Share,'include':[{'member':0.333333333333333}]}", "[]");
        assertThat(client.total("sum", "Wait", "null")).isEqualTo(value("61.5"));
    }

    @Test
    void sendsTruthValuesAsText() {
        assertThat(client.members("$Paid", "null")).containsExactly("", "false", "true");
        for (String test : List.of(
                "'include':['false']", "'include':[false]", "'query':{'equal':'FALSE'}", "'query':{'equal':false}")) {
            assertIds("{'field':$Paid," + test + "}", "['9007199254740993']");
        }
    }

    @Test
    void sortsMonthsAndWeekdaysNaturally() {
        assertJson(
                client.call("members", "'field':$Weekday").ok(),
                "{'members':[{'value':''},{'value':'Sunday'},{'value':'Monday'},{'value':'Friday'}],'sorted':true}");
        assertJson(
                client.call("members", "'field':$Day.Month,'filter':{'field':$Day.Year,'include':[2024]}")
                        .ok(),
                "{'members':[{'value':'January'},{'value':'April'}],'sorted':true}");
    }

    @Test
    void sendsTheSameDateInEveryZone() {
        assertJson(client.select("{'fields':[$Day,$Day.Year],'limit':1}").get("hits"), "[[1704067200000,2024]]");
    }

    @Test
    void treatsOneMillisecondAsOneMember() {
        assertThat(client.members("$At", "null")).isEqualTo(value("['',1704103200000,1704153599999]"));
        assertIds("{'field':$At,'include':[1704103200000]}", "['9007199254740992','9007199254740993']");
        assertIds("{'field':$At,'query':{'between':[1704103200001,1704153599999]}}", "['10']");
    }

    @Test
    void expandsTheBucketsOfAnInterval() {
        String hour = "{'uniqueName':'At','interval':'h'}";
        assertThat(client.members(hour, "null")).isEqualTo(value("['',1704103200000,1704150000000]"));
        assertIds("{'field':" + hour + ",'include':[1704150000000]}", "['10']");
    }

    @Test
    void takesAMidnightForItsWholeDay() {
        assertIds("{'field':$At,'query':{'equal':1704067200000}}", "['10','9007199254740992','9007199254740993']");
        assertIds("{'field':$At,'query':{'after':1704067200000}}", "[]");
        assertIds("{'field':$At,'query':{'after':1704103200000}}", "['10']");
        assertIds("{'field':$At,'query':{'not_equal':1704067200000}}", "['95']");
    }

    @Test
    void countsPeriodsFromTodayInTheZoneOfTheIndex() {
        assertIds("{'field':$Day,'query':{'current':'day'}}", "['10']");
        assertIds("{'field':$Day,'query':{'last':'week'}}", "['9007199254740993']");
        assertIds("{'field':$Day,'query':{'current':'month'}}", "['10','9007199254740993']");
        assertIds("{'field':$Day,'query':{'last':'quarter'}}", "['9007199254740992']");
        assertIds("{'field':$Day,'query':{'last':'year'}}", "['95']");
        assertIds("{'field':$Day,'query':{'next':'day'}}", "[]");
    }

    @Test
    void computesTotalsFromRowsAndKeepsThemApartFromMembers() {
        assertJson(new Client(server, "visits", null).select("""
                {'aggs': {'values': [{'field': $Spent, 'func': 'average'}, {'field': $User, 'func': 'distinctcount'},
                                     {'field': $Spent, 'func': 'sum'}],
                          'by': {'cols': [$Group]}}}
                """), """
                {'aggs': [
                  {'values': {'Spent': {'average': 4, 'sum': 12}, 'User': {'distinctcount': 2}}},
                  {'keys': {'Group': ''}, 'values': {'Spent': {}, 'User': {'distinctcount': 0}}},
                  {'keys': {'Group': '0'}, 'values': {'Spent': {'average': 8, 'sum': 8}, 'User': {'distinctcount': 1}}},
                  {'keys': {'Group': 'Total'},
                   'values': {'Spent': {'average': 2, 'sum': 4}, 'User': {'distinctcount': 2}}}]}
                """);
    }

    @Test
    void offersANamedMeasureAsAValueOnly() {
        Client visits = new Client(server, "visits", null);
        assertJson(visits.call("fields", "").ok().get("fields"), """
                [{'uniqueName': 'Group', 'type': 'string'}, {'uniqueName': 'User', 'type': 'string'},
                 {'uniqueName': 'Spent', 'type': 'number'},
                 {'uniqueName': 'Visitors', 'type': 'number', 'folder': 'Reach', 'aggregations': ['none'], 'filters': false}]
                """);
        assertThat(visits.total("none", "Visitors", "null")).isEqualTo(value("2"));
        assertThat(visits.members(
                        "$Group", "{'field':$Group,'query':{'top':1},'value':{'field':$Visitors,'func':'none'}}"))
                .containsExactly("Total");
        assertThat(visits.members("$Visitors", "null")).isEmpty();
        assertJson(visits.select("{'fields':[$User,$Visitors],'limit':1}").get("hits"), "[['u1','']]");
        assertThat(visits.call("select", "'query':{'aggs':{'values':[{'field':$Visitors,'func':'sum'}]}}")
                        .text())
                .contains("UNKNOWN_FUNCTION", "aggregated already");
        assertThat(visits.call("select", "'query':{'aggs':{'by':{'rows':[$Visitors]}}}")
                        .text())
                .contains("BAD_REQUEST", "has no members");
    }

    private static void assertIds(String filter, String expected) {
        assertThat(client.members("$Id", filter)).as(filter).isEqualTo(value(expected));
    }
}
