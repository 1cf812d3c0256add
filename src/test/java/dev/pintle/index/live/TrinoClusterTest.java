package dev.pintle.index.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.GroupQuery;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs the two workers of {@code server-config/trino/cluster start}. It kills one, and starts it again. */
@Tag("trino")
class TrinoClusterTest {
    private static final long ROWS = 1_000_000;
    private static final int COPIES = 20;
    private static final GroupQuery TOTAL = GroupQuery.of(
            List.of(), List.of(Expression.countRows(), Expression.aggregate(Aggregation.SUM, Expression.field("n"))));

    /** The count and the sum of 0 to ROWS - 1, so many times over. */
    private static List<Object> total(int times) {
        return List.of(ROWS * times, BigDecimal.valueOf(ROWS * (ROWS - 1) / 2 * times));
    }

    @Test
    void bothWorkersReadAndLosingOneNeverGivesAPartialTotal(@TempDir Path home) throws Exception {
        Databases.installDriver(io.trino.jdbc.TrinoDriver.class, home);
        try (Databases.Database lake = Databases.trino("lake")) {
            lake.execute("""
                    CREATE TABLE numbers WITH (format = 'PARQUET', partitioned_by = ARRAY['part']) AS
                    SELECT a * 1000 + b AS n, a % 16 AS part FROM UNNEST(sequence(0, 999)) x (a), UNNEST(sequence(0, 999)) y (b)""");
            String slow = "SELECT n FROM numbers, UNNEST(sequence(1, " + COPIES + ")) c (k) "
                    + "WHERE crc32(sha512(to_big_endian_64(n + k))) >= 0";
            try (TestServer server = TestServer.start(home, """
                    {"DataSources": [{"Type": "database", "ConnectionString": "%s", "Mode": "live", "Indexes": {
                       "quick": {"Query": "SELECT n FROM numbers -- quick %s"}, "slow": {"Query": "%s -- slow %2$s"}}}],
                     "Limits": {"QuerySeconds": 300}}""".formatted(lake.url(), lake.name(), slow))) {
                assertThat(ask(server, "quick")).isEqualTo(total(1));
                Map<String, Long> read = Awaitility.await()
                        .atMost(Duration.ofMinutes(1))
                        .until(
                                () -> rowsRead(lake, "quick", "FINISHED"),
                                rows -> rows.values().stream()
                                                .mapToLong(Long::longValue)
                                                .sum()
                                        == ROWS);
                System.out.println("Rows read by each worker: " + read);
                assertThat(read).containsOnlyKeys("worker1", "worker2");

                CompletableFuture<Object> underWay = CompletableFuture.supplyAsync(() -> ask(server, "slow"));
                Awaitility.await()
                        .atMost(Duration.ofMinutes(2))
                        .until(() -> rowsRead(lake, "slow", "RUNNING").containsKey("worker2"));
                try {
                    cluster("kill");
                    System.out.println("The query that lost a worker gave: " + underWay.get());
                    assertThat(underWay.get()).isIn(ErrorCode.SOURCE_UNAVAILABLE, total(COPIES));
                    Awaitility.await().atMost(Duration.ofMinutes(4)).until(() -> {
                        Object answer = ask(server, "quick");
                        System.out.println("With one worker: " + answer);
                        assertThat(answer).isIn(ErrorCode.SOURCE_UNAVAILABLE, total(1));
                        return answer.equals(total(1));
                    });
                } finally {
                    cluster("revive");
                }
                assertThat(ask(server, "quick")).isEqualTo(total(1));
            }
        }
    }

    /** The total, or the code of the error. */
    private static Object ask(TestServer server, String index) {
        try {
            return server.view(index).groups(TOTAL).list().get(0).values();
        } catch (PintleException e) {
            return e.code();
        }
    }

    /** By Trino's own account, for the tasks that read files. */
    private static Map<String, Long> rowsRead(Databases.Database lake, String index, String state) throws SQLException {
        Map<String, Long> rows = new TreeMap<>();
        try (Connection connection = lake.connect();
                Statement statement = connection.createStatement();
                ResultSet tasks = statement.executeQuery("""
                        SELECT node_id, sum(raw_input_rows) FROM system.runtime.tasks t JOIN system.runtime.queries q USING (query_id)
                        WHERE q.source = 'Pintle' AND query LIKE '%%count(%%-- %s %s%%' AND t.state = '%s' AND physical_input_bytes > 0
                        GROUP BY 1""".formatted(index, lake.name(), state))) {
            while (tasks.next()) {
                rows.put(tasks.getString(1), tasks.getLong(2));
            }
        }
        return rows;
    }

    private static void cluster(String action) throws IOException, InterruptedException {
        Process script = new ProcessBuilder("../server-config/trino/cluster", action, "worker2")
                .redirectErrorStream(true)
                .start();
        String output = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(script.waitFor()).as(output).isZero();
    }
}
