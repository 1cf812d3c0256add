package dev.pintle.api.aggrid;

import static dev.pintle.api.aggrid.Grid.assertRefused;
import static dev.pintle.api.aggrid.Grid.cols;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The same requests, answered live by PostgreSQL. */
class LiveGridModelTest extends GridModelTest {
    private Databases.Database database;

    @Override
    TestServer serve(Path home) throws IOException, SQLException {
        database = Databases.postgresql()
                .execute(
                        "CREATE TABLE odd (n int, word text, tag text, ok boolean, day date, at timestamp, qty int, price numeric(9, 2))");
        try (Connection connection = database.connect();
                PreparedStatement insert =
                        connection.prepareStatement("INSERT INTO odd VALUES (?, ?, ?, ?, ?, ?, ?, ?)")) {
            for (Map<String, Object> record : RECORDS) {
                int position = 0;
                for (Object value : record.values()) {
                    insert.setObject(++position, value);
                }
                insert.addBatch();
            }
            insert.executeBatch();
        }
        return TestServer.start(home, """
                {"DataSources": [{"Type": "database", "ConnectionString": "%s", "Indexes": {
                   "odd": {"Mode": "live", "Query": "SELECT * FROM odd", "KeyField": "n"},
                   "keyless": {"Mode": "live", "Query": "SELECT word, ok FROM odd WHERE n < 9"}}}], %s}
                """.formatted(database.url(), SECURITY));
    }

    @Override
    @AfterAll
    void stop() {
        super.stop();
        if (database != null) {
            database.close();
        }
    }

    @Test
    void withoutAKeyOnlyGroupsHaveIds() {
        Grid keyless = new Grid(server, "keyless", null);
        assertThat(keyless.columns().get("rowIds").text()).isEqualTo("none");
        assertThat(keyless.columns().toString()).doesNotContain("\"first\"");
        assertThat(keyless.rows("{}").get("rowData").items()).isNotEmpty().noneMatch(row -> row.has("pintle:id"));
        assertThat(keyless.rows("{'endRow': 0}").get("rowData").items()).isEmpty();
        long expected = RECORDS.subList(0, 9).stream()
                .filter(record -> !"b__".equals(record.get("word")) && !Boolean.TRUE.equals(record.get("ok")))
                .count();
        JsonNode selected = keyless.selection("""
                {'rowGroupCols': %s, 'selectionState': {'selectAllChildren': true,
                 'toggledNodes': [{'nodeId': 'g:ok=true', 'selectAllChildren': false}]}}""", cols("ok"));
        assertThat(selected.get("rowCount")).hasToString(String.valueOf(expected));
        assertRefused(
                keyless.post("selection", "{'selectionState': {'selectAll': true, 'toggledNodes': ['3']}}"),
                400,
                "UNSUPPORTED",
                "KeyField");
    }
}
