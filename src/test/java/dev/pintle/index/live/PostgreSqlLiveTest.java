package dev.pintle.index.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgreSqlLiveTest extends LiveIndexContract {
    @Override
    protected Databases.Database createDatabase() {
        return Databases.postgresql();
    }

    @Override
    protected String slowQuery() {
        return "SELECT length(pg_sleep(300)::text) AS n";
    }

    @Override
    protected String runningQuery(String text) {
        return "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
    }

    @Test
    void aCollationThatIgnoresCaseLeaksNoRow(@TempDir Path home) throws IOException {
        database.execute(
                "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)",
                "CREATE TABLE tenants (gone text, tenant text COLLATE loose, note text)",
                "INSERT INTO tenants VALUES ('', 'acme', 'x'), ('', 'ACME', 'acme'), ('', 'acmé', 'acme')");
        try (TestServer server = start(
                home,
                database.url(),
                "\"t\": {\"Mode\": \"live\", \"Query\": \"SELECT * FROM tenants\"}",
                """
                , "Security": {"Roles": {"acme": {"Indexes": {"t": {"Filters": [{"Field": "tenant", "Include": ["acme"]}]}}}}}""",
                Clock.systemUTC())) {
            assertThat(server.view("t", "acme").count(Filter.ALWAYS)).isEqualTo(1);
            // By position, the rule would now test the note.
            database.execute("ALTER TABLE tenants DROP COLUMN gone, ADD COLUMN last text");
            assertThatThrownBy(() -> server.view("t", "acme").count(Filter.ALWAYS))
                    .hasMessageContaining("reload the index")
                    .hasMessageNotContaining("gone");
        }
    }

    /** The Query fails on any row that is read without need. */
    @Test
    void filtersAndPagesAlongTheDatabasesOwnIndexes(@TempDir Path home) throws IOException {
        database.execute(
                "CREATE TABLE wide AS SELECT n AS id, 't' || n / 10 AS tenant FROM generate_series(0, 9999) n",
                "CREATE INDEX ON wide (tenant)",
                "CREATE INDEX ON wide (id)",
                "CREATE FUNCTION near(integer) RETURNS boolean LANGUAGE plpgsql STABLE COST 0.001 AS 'BEGIN RETURN 1 / ($1 - 9000) < 2; END'",
                "ANALYZE wide");
        try (TestServer server = start(home, database.url(), """
                "t": {"Mode": "live", "Query": "SELECT * FROM wide WHERE near(id)", "KeyField": "id", "CheckKey": false,
                      "Mapping": {"tenant": {"caption": "Customer"}}}""", "", Clock.systemUTC())) {
            IndexView view = server.view("t");
            assertThat(view.schema().field("tenant").caption()).isEqualTo("Customer");
            assertThat(view.count(Filter.is(Expression.field("tenant"), "t7"))).isEqualTo(10);
            assertThat(view.rows(RowQuery.of(List.of(Expression.field("id"))).within(new Window(5, 1))))
                    .containsExactly(List.of(5L));
            assertThatThrownBy(() -> view.count(Filter.ALWAYS)).isInstanceOf(PintleException.class);
        }
    }

    @Test
    void aDatabaseThatFallsSilentHoldsNoQueryForLong(@TempDir Path home) throws Exception {
        try (Relay relay = new Relay(database);
                TestServer server = start(
                        home,
                        relay.url(),
                        "\"t\": {\"Mode\": \"live\", \"Query\": \"SELECT 1 AS n\"}",
                        ", \"Limits\": {\"QuerySeconds\": 1}",
                        Clock.systemUTC())) {
            assertThat(server.view("t").count(Filter.ALWAYS)).isEqualTo(1);
            relay.fallSilent();
            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() -> server.view("t").count(Filter.ALWAYS))
                        .isInstanceOfSatisfying(
                                PintleException.class,
                                e -> assertThat(e.code()).isIn(ErrorCode.QUERY_TIMEOUT, ErrorCode.SOURCE_UNAVAILABLE));
            }
        }
    }

    @Test
    void connectionsAreReadOnly(@TempDir Path home) throws Exception {
        database.execute("CREATE SEQUENCE counter");
        try (TestServer server = start(
                home,
                database.url(),
                "\"t\": {\"Mode\": \"live\", \"Query\": \"SELECT nextval('counter') AS n\"}",
                "",
                Clock.systemUTC())) {
            assertThatThrownBy(() -> server.view("t").rows(RowQuery.of(List.of(Expression.field("n")))))
                    .hasMessageContaining("refused");
        }
        assertThat(number("SELECT nextval('counter')")).isEqualTo(1);
    }
}
