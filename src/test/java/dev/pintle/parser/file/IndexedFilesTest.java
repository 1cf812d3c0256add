package dev.pintle.parser.file;

import static dev.pintle.query.Expression.aggregate;
import static dev.pintle.query.Expression.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.Databases;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files on their whole way, from the configuration to an answer. */
class IndexedFilesTest {
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        Files.writeString(
                home.resolve("a.csv"), "\ufeffCountry;Amount;Day\nUS;1;31.01.2024\nUS;;01.02.2024\nFR;2;01.02.2024\n");
        Files.writeString(home.resolve("a.json"), "[{\"Amount\": 1}, {}, {\"Amount\": 2}]");
        Files.writeString(home.resolve("late.csv"), "Amount\n" + "1\n".repeat(1_000_000) + "-41.6\n");
        Databases.installDriver(org.h2.Driver.class, home);
        server = TestServer.start(
                home,
                """
                {"DataSources": [
                  {"Type": "csv", "Indexes": {"csv": {"Path": "a.csv", "Mapping": {"Day": "year/month/day"}}, "late": {"Path": "late.csv"}}},
                  {"Type": "json", "Indexes": {"json": {"Path": "a.json"}}},
                  {"Type": "database", "ConnectionString": "jdbc:h2:mem:",
                   "Indexes": {"sql": {"Query": "SELECT * FROM (VALUES 1, NULL, 2) gaps (\\"Amount\\")"}}},
                  {"Type": "memory", "Indexes": {"plugin": {"Mapping": {"Amount": {"type": "number", "decimalSeparator": ","}}}}}],
                 "Security": {"Roles": {
                   "all": {"Indexes": {"*": {}}},
                   "us": {"Indexes": {"csv": {"Filters": [{"Field": "Country", "Include": ["US"]}]}}}}}}
                """,
                new MemoryParser()
                        .put(
                                "plugin",
                                List.of(ColumnInfo.of("Amount", ColumnType.STRING)),
                                new Object[] {"1,0"},
                                new Object[] {"N/A"},
                                new Object[] {"2"}));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String total(String index, String role, Aggregation... aggregations) {
        List<Expression> measures = Stream.of(aggregations)
                .<Expression>map(each -> aggregate(each, field("Amount")))
                .toList();
        return server.view(index, role)
                .groups(GroupQuery.of(List.of(), measures))
                .list()
                .get(0)
                .toString();
    }

    @Test
    void aMissingNumberIsNoZero() {
        for (String index : List.of("csv", "json", "sql", "plugin")) {
            assertThat(total(index, "all", Aggregation.MIN, Aggregation.AVERAGE))
                    .as(index)
                    .isEqualTo("[] [1, 1.5]");
        }
    }

    @Test
    void aRuleAppliesToTheColumnAfterAByteOrderMark() {
        assertThat(total("csv", "us", Aggregation.SUM)).isEqualTo("[] [1]");
    }

    @Test
    void aFractionAfterAMillionWholeNumbersIsKept() {
        assertThat(total("late", "all", Aggregation.SUM)).isEqualTo("[] [999958.4]");
    }

    @Test
    void aMappingGivesDateLevels() {
        GroupQuery query = GroupQuery.pivot(
                List.of(field("Day.Month")), List.of(), List.of(aggregate(Aggregation.SUM, field("Amount"))));
        assertThat(server.view("csv", "all").groups(query).list())
                .map(Group::toString)
                .containsExactlyInAnyOrder("[(total)] [3]", "[January] [1]", "[February] [2]");
    }
}
