package dev.pintle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final Expression NUMBER = Expression.field("n");
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        Object[][] rows = LongStream.range(0, 400_000)
                .mapToObj(each -> new Object[] {each})
                .toArray(Object[][]::new);
        server = TestServer.start(
                home, """
                {"DataSources": [{"Type": "memory", "Indexes": {"t": null}}],
                 "Limits": {"ResultCells": 100, "FilterDepth": 5, "QuerySeconds": 2, "ExportSeconds": 1, "RequestBytes": 200}}
                """, new MemoryParser().put("t", List.of(ColumnInfo.of("n", ColumnType.INTEGER)), rows));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aResultOverTheLimitIsRefusedWhole() {
        RowQuery rows = RowQuery.of(List.of(NUMBER, NUMBER));
        assertThat(server.view("t").rows(rows.within(new Window(0, 50)))).hasSize(50);
        assertThatThrownBy(() -> server.view("t").rows(rows.within(new Window(0, 51))))
                .hasMessageContaining("Limits.ResultCells");
    }

    @Test
    void aDeepFilterIsRefused() {
        Filter filter = Filter.is(NUMBER, 1L);
        for (int depth = 1; depth < 5; depth++) {
            filter = new Filter.Not(filter);
        }
        Filter deepest = filter;
        assertThat(server.view("t").count(deepest)).isEqualTo(1);
        assertThatThrownBy(() -> server.view("t").count(new Filter.Not(deepest)))
                .hasMessageContaining("Limits.FilterDepth");
    }

    @Test
    void aLateQueryStopsAndGivesUpItsPlace() {
        // Left to run, these would take many minutes.
        List<Expression> medians = LongStream.range(1, 2000)
                .<Expression>mapToObj(each -> Expression.aggregate(
                        Aggregation.MAX,
                        new Expression.Unary(
                                Expression.Unary.Operator.TEXT,
                                new Expression.Arithmetic(
                                        Expression.Arithmetic.Operator.DIVIDE, NUMBER, Expression.constant(each)))))
                .toList();
        assertThatThrownBy(() -> server.view("t").groups(GroupQuery.of(List.of(), medians)))
                .hasMessageContaining("Limits.QuerySeconds");
        assertThat(server.pintle().engine().statistics().running()).isZero();
    }

    @Test
    void aLateExportFailsAndDoesNotJustEnd() {
        assertThatThrownBy(() -> server.view("t").stream(RowQuery.of(List.of(NUMBER)))
                        .forEach(row -> java.util.concurrent.locks.LockSupport.parkNanos(1_000_000)))
                .hasMessageContaining("Limits.ExportSeconds");
    }

    @Test
    void aLargeRequestIsRefused() {
        TestServer.Reply reply = server.post("/api/flexmonster/select", null, "{\"slice\": {}" + " ".repeat(200) + "}");
        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.json().get("message").text()).contains("Limits.RequestBytes");
    }
}
