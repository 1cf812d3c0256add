package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.Dictionary;
import dev.pintle.index.Schemas;
import dev.pintle.index.Table;
import dev.pintle.index.TableColumn;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.DuckDbDialect;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** An index file, attached read-only. */
public final class EmbeddedTable implements Table {
    private static final Dialect SQL = DuckDbDialect.INSTANCE;

    private final Warehouse warehouse;
    private final String database;
    private final Layout layout;
    private final Map<String, TableColumn> columns = new HashMap<>();

    private EmbeddedTable(Warehouse warehouse, String database, Statement statement) throws SQLException {
        this.warehouse = warehouse;
        this.database = database;
        try (ResultSet row = statement.executeQuery("SELECT json FROM " + database + ".layout")) {
            layout = Layout.fromJson(row.next() ? row.getString(1) : "");
        }
        for (int i = 0; i < layout.columns().size(); i++) {
            Layout.Column column = layout.columns().get(i);
            Dictionary dictionary =
                    column.coded() ? readDictionary(statement, database + ".d" + i, column.blank()) : null;
            columns.put(
                    column.info().name(),
                    new TableColumn(
                            "c" + i,
                            Schemas.typeOf(column.info().type()),
                            column.scale(),
                            column.ascii(),
                            dictionary,
                            column.range()));
        }
    }

    static EmbeddedTable open(Warehouse warehouse, Path file) throws IOException {
        String database = warehouse.freshName("index");
        try (Connection connection = warehouse.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "ATTACH " + SQL.literal(file.toString()) + " AS " + database + " (READ_ONLY, TYPE duckdb)");
            return new EmbeddedTable(warehouse, database, statement);
        } catch (SQLException | PintleException | IllegalArgumentException e) {
            warehouse.cleanUp("DETACH DATABASE IF EXISTS " + database);
            throw new IOException("The stored index " + file + " cannot be opened: " + e.getMessage(), e);
        }
    }

    private static Dictionary readDictionary(Statement statement, String relation, boolean blank) throws SQLException {
        List<String> members = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery("SELECT member FROM " + relation + " ORDER BY code")) {
            while (rows.next()) {
                members.add(rows.getString(1));
            }
        }
        return new Dictionary(relation, members.toArray(String[]::new), blank);
    }

    /** @throws PintleException with LOAD_FAILED if the field has a blank, or a value twice */
    public void requireKey(String field) {
        TableColumn column = column(field);
        String sql = "SELECT min(rowid), max(rowid), " + column.sql() + " IS NULL FROM " + relation() + " GROUP BY "
                + column.sql() + " HAVING count(*) > 1 OR " + column.sql() + " IS NULL ORDER BY 1 LIMIT 1";
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            if (row.next()) {
                String fault = row.getBoolean(3)
                        ? "is blank in row " + (row.getLong(1) + 1)
                        : "has the same value in rows " + (row.getLong(1) + 1) + " and " + (row.getLong(2) + 1);
                throw new PintleException(
                        ErrorCode.LOAD_FAILED,
                        "The KeyField " + Messages.quote(field) + " " + fault
                                + ". Name a field that is unique and never blank.");
            }
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    /** Equal for two loads of the same rows, on any machine. It depends on every row, so callers must not see it. */
    public String digest() {
        return layout.rows() + "-" + layout.digest();
    }

    /** Where tables computed from this one can be kept. */
    public Warehouse warehouse() {
        return warehouse;
    }

    @Override
    public Dialect dialect() {
        return SQL;
    }

    @Override
    public List<ColumnInfo> columns() {
        return layout.columns().stream().map(Layout.Column::info).toList();
    }

    @Override
    public String relation() {
        return database + ".facts";
    }

    @Override
    public TableColumn column(String field) {
        return Objects.requireNonNull(columns.get(field), field);
    }

    @Override
    public Optional<String> rowNumber() {
        return Optional.of("rowid");
    }

    @Override
    public OptionalLong rowCount() {
        return OptionalLong.of(layout.rows());
    }

    @Override
    public Connection connect() throws SQLException {
        return warehouse.connect();
    }

    @Override
    public Optional<Object> freshness() {
        return Optional.of(database);
    }

    @Override
    public PintleException explain(SQLException failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains("Out of Memory Error")) {
            return new PintleException(
                    ErrorCode.OVERLOADED,
                    "The query needs more memory than Limits.EngineMemoryMegabytes allows. Ask for less, or raise the limit.",
                    failure);
        }
        if (message.contains("Out of Range Error")
                || (message.contains("Conversion Error") && !message.contains("Unimplemented"))) {
            return new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "A result is too large for its type: an exact number has at most 38 digits, and a double ends near 1e308.",
                    failure);
        }
        return new PintleException(ErrorCode.INTERNAL, "The query failed. The server's log has the cause.", failure);
    }

    @Override
    public void close() {
        warehouse.cleanUp("DETACH DATABASE IF EXISTS " + database);
    }
}
