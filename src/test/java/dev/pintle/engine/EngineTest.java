package dev.pintle.engine;

import static dev.pintle.query.Expression.aggregate;
import static dev.pintle.query.Expression.field;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small queries whose answers were worked out by hand. */
class EngineTest {
    private static final String CONFIGURATION = """
            {"DataSources": [{"Type": "memory", "Indexes": {"harvest": null}}],
             "Security": {"Roles": {
               "all": {"Indexes": {"*": {}}},
               "south": {"Indexes": {"harvest": {"Filters": [{"Field": "Region", "Include": ["South"]}], "HiddenFields": ["Picked"]}}}}}}
            """;

    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        List<ColumnInfo> columns = List.of(
                ColumnInfo.of("Region", ColumnType.STRING),
                ColumnInfo.of("Crop", ColumnType.STRING),
                ColumnInfo.of("Picked", ColumnType.DATE).withDateLevels(DateLevels.YEAR_MONTH_DAY),
                ColumnInfo.of("Kg", ColumnType.INTEGER),
                ColumnInfo.of("Price", ColumnType.DECIMAL));
        server = TestServer.start(
                home,
                CONFIGURATION,
                new MemoryParser()
                        .put(
                                "harvest",
                                columns,
                                new Object[] {"North", "apple", LocalDate.of(2024, 3, 1), 10, new BigDecimal("2")},
                                new Object[] {"North", "pear", LocalDate.of(2024, 4, 1), 4, new BigDecimal("0.10")},
                                new Object[] {"North", "apple", LocalDate.of(2024, 1, 2), 7, new BigDecimal("0.25")},
                                new Object[] {"South", "apple", LocalDate.of(2024, 3, 2), null, null},
                                new Object[] {"South", "", null, 5, new BigDecimal("0.20")}));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> groups(String role, GroupQuery query) {
        return server.view("harvest", role).groups(query).list().stream()
                .map(Group::toString)
                .toList();
    }

    @Test
    void aPivotHasEveryTotal() {
        GroupQuery query = GroupQuery.pivot(
                List.of(field("Region")),
                List.of(field("Crop")),
                List.of(aggregate(Aggregation.SUM, field("Kg")), aggregate(Aggregation.DISTINCT_COUNT, field("Crop"))));
        assertThat(groups("all", query))
                .containsExactly(
                        "[(total), (total)] [26, 2]",
                        "[North, (total)] [21, 2]",
                        "[South, (total)] [5, 1]",
                        "[(total), null] [5, 0]",
                        "[(total), apple] [17, 1]",
                        "[(total), pear] [4, 1]",
                        "[North, apple] [17, 1]",
                        "[North, pear] [4, 1]",
                        "[South, null] [5, 0]",
                        "[South, apple] [null, 1]");
    }

    @Test
    void decimalsStayExact() {
        List<Expression> measures = Stream.of(
                        Aggregation.SUM, Aggregation.MEDIAN, Aggregation.AVERAGE, Aggregation.FIRST, Aggregation.LAST)
                .<Expression>map(each -> aggregate(each, field("Price")))
                .toList();
        assertThat(groups("all", GroupQuery.of(List.of(), measures)))
                .containsExactly("[] [2.55, 0.225, 0.6375, 2, 0.2]");
    }

    @Test
    void aDeeplyNestedFormulaIsPlannedInLinearSize() {
        Expression value = field("Kg");
        for (int depth = 0; depth < 40; depth++) {
            value = new Expression.Arithmetic(Expression.Arithmetic.Operator.POWER, value, Expression.constant(1L));
        }
        assertThat(groups("all", GroupQuery.of(List.of(), List.of(aggregate(Aggregation.SUM, value)))))
                .containsExactly("[] [26.0]");
    }

    @Test
    void aBlankDateDiffersFromNothing() {
        Expression year = new Expression.Truncate(Expression.Truncate.Unit.YEAR, field("Picked"));
        assertThat(server.view("harvest", "all")
                        .rows(RowQuery.of(List.of(year))
                                .where(Filter.compare(year, Filter.Comparison.NOT_EQUAL, LocalDate.of(2024, 3, 1)))))
                .hasSize(4);
    }

    @Test
    void monthsTakeTheirNaturalOrder() {
        assertThat(groups("all", GroupQuery.of(List.of(field("Picked.Month")), List.of())))
                .containsExactly("[null] []", "[January] []", "[March] []", "[April] []");
    }

    @Test
    void aRankingSeesOnlyPermittedRows() {
        Filter best = new Filter.Members(
                List.of(),
                field("Crop"),
                new Filter.Criterion.Ranked(aggregate(Aggregation.SUM, field("Kg")), true, 1));
        GroupQuery query = GroupQuery.of(List.of(field("Crop")), List.of(Expression.countRows()))
                .where(best);
        assertThat(groups("all", query)).containsExactly("[apple] [3]");
        assertThat(groups("south", query)).containsExactly("[null] [1]");
    }

    @Test
    void aWindowKeepsTheTotal() {
        GroupQuery crops = GroupQuery.of(List.of(field("Crop")), List.of())
                .where(new Filter.Match(field("Crop"), Filter.Match.Position.ANYWHERE, "P", true));
        assertThat(server.view("harvest", "all").groups(crops.within(new Window(1, 5))))
                .hasToString("Groups[list=[[pear] []], total=2]");
        assertThat(server.view("harvest", "all").groups(crops.within(new Window(9, 5))))
                .hasToString("Groups[list=[], total=2]");
    }

    @Test
    void tiedRowsKeepSourceOrder() {
        RowQuery query = RowQuery.of(List.of(field("Kg")))
                .orderBy(List.of(Order.descending(field("Region"))))
                .within(new Window(1, 3));
        assertThat(server.view("harvest", "all").rows(query)).hasToString("[[5], [10], [4]]");
    }

    @Test
    void whatIsDerivedFromAHiddenFieldIsHidden() {
        assertThatThrownBy(() -> groups("south", GroupQuery.of(List.of(field("Picked.Year")), List.of())))
                .hasMessageStartingWith("There is no field \"Picked.Year\"");
    }

    @Test
    void anUnknownRouteAnswersJson() {
        assertThat(server.get("/api/health", null).ok().get("status").text()).isEqualTo("UP");
        assertThat(server.get("/api/nothing", null).json().get("code").text()).isEqualTo("NOT_FOUND");
    }
}
