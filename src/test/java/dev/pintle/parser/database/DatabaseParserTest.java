package dev.pintle.parser.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.Pintle;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.GroupQuery;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads from real servers, whose zone and collation are neither UTC nor this process's. */
class DatabaseParserTest {
    private static final Parser PARSER = new DatabaseParser(() -> List.of(new org.mariadb.jdbc.Driver()));

    private static Databases.Database postgresql;
    private static Databases.Database mariadb;

    private static Databases.Database postgresql() {
        return postgresql = postgresql == null ? Databases.postgresql() : postgresql;
    }

    private static Databases.Database mariadb() {
        return mariadb = mariadb == null ? Databases.mariadb() : mariadb;
    }

    @AfterAll
    static void drop() {
        Stream.of(postgresql, mariadb).filter(Objects::nonNull).forEach(Databases.Database::close);
    }

    private static Map<String, String> settings(String connection, String query, String... more) {
        Map<String, String> settings = new HashMap<>(Map.of("ConnectionString", connection, "Query", query));
        for (int i = 0; i < more.length; i += 2) {
            settings.put(more[i], more[i + 1]);
        }
        return settings;
    }

    private static Loaded load(String connection, String query, String... more) throws IOException {
        return Loaded.from(PARSER, Path.of("."), settings(connection, query, more));
    }

    @Test
    void readsPostgreSqlTypesExactly() throws IOException {
        postgresql().execute("""
                CREATE TYPE mood AS ENUM ('glad');
                CREATE TABLE kinds (n smallint, price numeric(12, 2), free numeric, cash money, f real, d float8, ok bool,
                  code char(5), m mood, bytes bytea, mask bit(3), list int[], day date, wall timestamp, at timestamptz, t time);
                INSERT INTO kinds VALUES
                  (1, 0.10, 12345678901234567890.123, -1234567.89, 0.1, 1e300, true, 'ab', 'glad', '\\x00ff', B'101', '{1,2}',
                   '1500-03-01', '2024-09-29 02:30:00.000001', '2024-06-30 22:30:00+00', '08:15');
                INSERT INTO kinds (free) VALUES ('NaN')""");
        assertThat(load(postgresql().url(), "SELECT *, at::date AS local_day FROM kinds;", "TimeZone", "Europe/Berlin")
                        .byColumn())
                .containsExactly(
                        "n INTEGER [1, null]",
                        "price DECIMAL [0.1, null]",
                        "free DECIMAL [12345678901234567890.123, null]",
                        "cash DECIMAL [-1234567.89, null]",
                        "f DOUBLE [0.1, null]",
                        "d DOUBLE [1.0E300, null]",
                        "ok BOOLEAN [true, null]",
                        "code STRING [ab, null]",
                        "m STRING [glad, null]",
                        "bytes STRING [00ff, null]",
                        "mask STRING [101, null]",
                        "list STRING [{1,2}, null]",
                        "day DATE [1500-03-01, null]",
                        "wall DATETIME [2024-09-29T02:30:00.000001, null]",
                        "at DATETIME [2024-07-01T00:30, null]",
                        "t STRING [08:15:00, null]",
                        "local_day DATE [2024-07-01, null]");
    }

    @Test
    void anOffsetCountsEastwards() throws IOException {
        assertThat(load(
                                postgresql().url(),
                                "SELECT timestamptz '2024-01-01 00:00+00'::timestamp AS t",
                                "TimeZone",
                                "+02:30")
                        .byColumn())
                .containsExactly("t DATETIME [2024-01-01T02:30]");
    }

    @Test
    void readsMariaDbTypesExactly() throws IOException {
        mariadb()
                .execute(
                        """
                CREATE TABLE kinds (tiny tinyint(1), u int unsigned, small bigint unsigned, huge bigint unsigned, y year,
                  flag bit(1), mask bit(16), price decimal(12, 2), f float, word text, id binary(2), day date, wall datetime(6),
                  at timestamp NULL, t time)""",
                        "SET time_zone = '+00:00', sql_mode = ''",
                        """
                INSERT INTO kinds VALUES (5, 4294967295, 7, 18446744073709551615, 2024, 1, 65535, 0.10, 0.1, '東京😀', x'00ff',
                  '1500-03-01', '2024-09-29 02:30:00.000001', '2024-06-30 22:30:00', '100:15:00')""",
                        "INSERT INTO kinds (day, wall) VALUES ('0000-00-00', '0000-00-00')",
                        "INSERT INTO kinds (wall) VALUES ('1500-03-01 12:00')");
        for (String zone : List.of("Europe/Berlin", "+02:00")) {
            assertThat(load(mariadb().url(), "SELECT * FROM kinds", "TimeZone", zone)
                            .byColumn())
                    .containsExactly(
                            "tiny INTEGER [5, null, null]",
                            "u INTEGER [4294967295, null, null]",
                            "small INTEGER [7, null, null]",
                            "huge STRING [18446744073709551615, null, null]",
                            "y INTEGER [2024, null, null]",
                            "flag BOOLEAN [true, null, null]",
                            "mask INTEGER [65535, null, null]",
                            "price DECIMAL [0.1, null, null]",
                            "f DOUBLE [0.1, null, null]",
                            "word STRING [東京😀, null, null]",
                            "id STRING [00ff, null, null]",
                            "day DATE [1500-03-01, null, null]",
                            "wall DATETIME [2024-09-29T02:30:00.000001, null, 1500-03-01T12:00]",
                            "at DATETIME [2024-07-01T00:30, null, null]",
                            "t STRING [100:15:00, null, null]");
        }
    }

    @Test
    void lateValuesChangeTheTypeOfTheWholeColumn() throws IOException {
        Loaded loaded = load(postgresql().url(), """
                SELECT CASE WHEN n = 30000 THEN 9007199254740993 ELSE n END AS id,
                       CASE WHEN n = 50000 THEN 1e30 ELSE 0.0000000001 END AS wide,
                       9007199254740991 AS safe
                FROM generate_series(1, 50000) n""");
        assertThat(loaded.columns().toString()).isEqualTo("[id STRING, wide DOUBLE, safe INTEGER]");
        assertThat(loaded.passes()).isEqualTo(2);
        assertThat(loaded.rows()).hasSize(50000);
        assertThat(loaded.rows().get(29999)).containsExactly("9007199254740993", "1.0E-10", "9007199254740991");
        assertThat(loaded.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("\"id\" is text"),
                        second -> assertThat(second).contains("\"wide\" is approximate"));
    }

    /** Neither result could fit in the heap, or be read to its end. */
    @Test
    void streamsAndCanBeAbandoned() throws IOException {
        for (Map<String, String> endless : List.of(
                settings(postgresql().url(), "SELECT generate_series(1, 100000000000) AS n"),
                settings(mariadb().url(), "SELECT seq FROM seq_1_to_100000000000"))) {
            try (ParsedData data = PARSER.parse(IndexOptions.of("test", Path.of("."), endless))) {
                assertThat(data.nextBatch()[2]).containsExactly(3L);
                Thread.currentThread().interrupt();
                assertThatThrownBy(data::nextBatch).hasMessageContaining("stopped");
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    @Test
    void aFailureInMidStreamFailsTheLoad() {
        String url = postgresql().url();
        assertThatThrownBy(() -> load(url, "SELECT 1 / (100000 - n) FROM generate_series(1, 100001) n"))
                .hasMessageContainingAll("Reading failed after", "division by zero");
        assertThatThrownBy(() -> load(url, "SELECT pg_sleep(60)", "TimeoutSeconds", "1"))
                .hasMessageContaining("canceling");
        assertThatThrownBy(() -> load(url, "SELECT 1 AS id, 2 AS id")).hasMessageContainingAll("\"id\"", "AS");
        assertThatThrownBy(() -> load(url, "SET work_mem = '1MB'")).hasMessageContaining("gave no result");
    }

    @Test
    void writesNothing() throws IOException {
        for (Databases.Database database : List.of(postgresql(), mariadb())) {
            database.execute("CREATE TABLE kept (n int)", "INSERT INTO kept VALUES (1)");
            assertThatThrownBy(() -> load(database.url(), "DELETE FROM kept RETURNING n"))
                    .hasMessageContaining("\"ReadOnly\": false");
            assertThat(load(database.url(), "DELETE FROM kept RETURNING n", "ReadOnly", "false")
                            .rows())
                    .hasSize(1);
            assertThat(load(database.url(), "SELECT n FROM kept").rows()).hasSize(1);
        }
    }

    @Test
    void callsAStoredProcedure() throws IOException {
        mariadb().execute("CREATE PROCEDURE report() SELECT 42 AS answer");
        assertThat(load(mariadb().url(), "CALL report()").byColumn()).containsExactly("answer INTEGER [42]");
    }

    @Test
    void anExistingVendorConfigurationLoadsWithADriverFromThePluginFolder(@TempDir Path home) throws IOException {
        String user = "u" + mariadb().name().substring(5, 25);
        mariadb()
                .execute(
                        "CREATE TABLE gaps (n int)",
                        "INSERT INTO gaps VALUES (1), (NULL), (2)",
                        "CREATE USER " + user + "@'127.0.0.1' IDENTIFIED BY 'a;b\"&%+ c'",
                        "GRANT SELECT ON " + mariadb().name() + ".* TO " + user + "@'127.0.0.1'");
        Databases.installDriver(org.mariadb.jdbc.Driver.class, home);
        Files.writeString(home.resolve("flexmonster-config.json"), """
                {"DataSources": [
                  {"Type": "database", "DatabaseType": "mysql",
                   "ConnectionString": "Server=127.0.0.1;Port=%s;Uid=%s;Pwd='a;b\\"&%%+ c';Database=%s",
                   "Indexes": {"maria": {"Query": "SELECT n FROM gaps"}}},
                  {"Type": "database", "DatabaseType": "postgresql",
                   "ConnectionString": "Host=127.0.0.1; Port=%s; Username=%s; Password=%s; Database=%s; Pooling=true;",
                   "Indexes": {"postgres": {"Query": "SELECT * FROM (VALUES (1), (NULL), (2)) gaps (n)"}}}]}""".formatted(
                        mariadb().port(),
                        user,
                        mariadb().name(),
                        postgresql().port(),
                        postgresql().user(),
                        postgresql().password(),
                        postgresql().name()));
        try (TestServer server = new TestServer(new Pintle.Surroundings(
                        home, Map.of(), Executors.defaultThreadFactory(), Clock.systemUTC(), List.of()))
                .settle()) {
            GroupQuery query = GroupQuery.of(
                    List.of(),
                    List.of(
                            Expression.aggregate(Aggregation.MIN, Expression.field("n")),
                            Expression.aggregate(Aggregation.AVERAGE, Expression.field("n"))));
            for (String index : List.of("maria", "postgres")) {
                assertThat(server.view(index).groups(query).list().get(0).values())
                        .containsExactly(1L, 1.5);
            }
        } finally {
            mariadb().execute("DROP USER " + user + "@'127.0.0.1'");
        }
    }

    @Test
    void noPasswordReachesAMessageOrALog() {
        String postgres = "127.0.0.1:" + postgresql().port();
        String maria = "127.0.0.1:" + mariadb().port();
        List<String> connections = List.of(
                "jdbc:postgresql://" + postgres + "/x?user=nobody&password=hunter2",
                "jdbc:postgresql://" + postgres + "/x?user=nobody&password=hunter2%zz",
                "jdbc:postgresql://" + postgres + "?user=nobody&password=hunter2",
                "jdbc:postgresql://" + postgres + "/x;password=hunter2",
                "jdbc:postgresql://127.0.0.1:99999/x?password=hunter2",
                "jdbc:postgresql://nobody:hunter2@" + postgres + "/x",
                "postgres://nobody:hunter2@" + postgres + "/x",
                "jdbc:mariadb://" + maria + "/x?user=nobody&password=hunter2",
                "jdbc:mariadb:" + maria + "/x?user=nobody&password=hunter2",
                "jdbc:mariadb://nobody:hunter2@" + maria + "/x",
                "jdbc:unknown:nobody/hunter2@" + maria,
                "Server=" + postgres + ";Uid=nobody;Pwd=a;hunter2",
                "Server=" + postgres + ";Uid=nobody;Pwd='hunter2",
                "Server=" + postgres + ";Uid=nobody;Pwd=a;hunter2ssl=1");
        StringBuffer log = new StringBuffer();
        Handler handler = new java.util.logging.StreamHandler() {
            @Override
            public void publish(LogRecord record) {
                log.append(new SimpleFormatter().format(record));
            }
        };
        Logger.getLogger("").addHandler(handler);
        try {
            for (String connection : connections) {
                assertThatThrownBy(() -> load(connection, "SELECT 1", "DatabaseType", "postgresql"))
                        .as(connection)
                        .isInstanceOf(IOException.class)
                        .hasNoCause()
                        .hasMessageNotContaining("hunter2");
            }
        } finally {
            Logger.getLogger("").removeHandler(handler);
        }
        assertThat(log).doesNotContain("hunter2");
    }

    @Test
    void theUserAndPasswordCanStandApart() throws IOException {
        for (Databases.Database database : List.of(postgresql(), mariadb())) {
            String bare = database.url().replaceFirst("\\?.*", "");
            assertThat(load(bare, "SELECT 1 AS n", "User", database.user(), "Password", database.password())
                            .rows())
                    .hasSize(1);
        }
    }

    @Test
    void namesTheMissingDriver() {
        assertThatThrownBy(() -> load("Server=127.0.0.1,1;Password=x", "SELECT 1", "DatabaseType", "mssql"))
                .hasMessageContainingAll("jdbc:sqlserver:", "parsers/");
    }
}
