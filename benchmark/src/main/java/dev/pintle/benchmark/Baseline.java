package dev.pintle.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** Plain DuckDB in this process: text columns in memory, default settings, and the obvious SQL. */
final class Baseline implements AutoCloseable {
    private final DuckDBConnection root;

    Baseline() throws SQLException {
        root = (DuckDBConnection) DriverManager.getConnection("jdbc:duckdb:");
    }

    void load(DataSet data, Path file) throws SQLException {
        execute("CREATE TABLE " + data.label() + " AS FROM read_csv('"
                + file.toString().replace("'", "''") + "', types = {'price': 'DECIMAL(9, 2)'})");
    }

    void drop(DataSet data) throws SQLException {
        execute("DROP TABLE IF EXISTS " + data.label());
    }

    List<List<@Nullable Object>> ask(String sql) throws SQLException {
        try (Connection connection = root.duplicate();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            List<List<@Nullable Object>> rows = new ArrayList<>();
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>(width);
                for (int column = 1; column <= width; column++) {
                    row.add(result.getObject(column));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = root.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        root.close();
    }
}
