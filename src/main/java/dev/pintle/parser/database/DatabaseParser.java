package dev.pintle.parser.database;

import dev.pintle.parser.BuiltInParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The type {@code database}: the rows of a query, streamed over JDBC. */
final class DatabaseParser implements BuiltInParser {
    private static final String READ_ONLY_TRANSACTION = "25006";

    private final Supplier<List<Driver>> drivers;

    DatabaseParser(Supplier<List<Driver>> drivers) {
        this.drivers = drivers;
    }

    @Override
    public String type() {
        return "database";
    }

    @Override
    public Set<String> optionKeys() {
        return DatabaseOptions.KEYS;
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        Database database = Database.of(options, drivers.get());
        // A PL/SQL block needs its last semicolon.
        String query = options.require("Query").matches("(?is)\\s*(begin|declare)\\b.*")
                ? options.require("Query")
                : DatabaseOptions.sql(options, "Query");
        boolean readOnly = DatabaseOptions.flag(options, "ReadOnly", true);
        return QueryRows.open(() -> run(database, query, readOnly, options.timeZone()), options.reporter());
    }

    private static OpenResult run(Database database, String query, boolean readOnly, ZoneId zone) throws IOException {
        Database.Session session;
        try {
            session = database.open(zone);
        } catch (SQLException e) {
            throw new IOException("Cannot connect to the database: " + e.getMessage());
        }
        Connection connection = session.connection();
        Product product = database.product();
        boolean handedOver = false;
        try {
            product.begin(connection, readOnly);
            Statement statement = connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY);
            statement.setFetchSize(product.fetchSize());
            statement.setQueryTimeout(database.timeoutSeconds());
            ResultSet rows = firstResult(statement, query);
            OpenResult result = new Result(
                    database,
                    connection,
                    rows,
                    ResultColumn.allOf(rows.getMetaData(), product),
                    new Cells(rows, product, session.zone()));
            handedOver = true;
            return result;
        } catch (SQLException | RuntimeException e) {
            boolean wrote = e instanceof SQLException failure && READ_ONLY_TRANSACTION.equals(failure.getSQLState());
            throw new IOException("The Query failed: " + database.describe(e)
                    + (wrote ? " If it has to write, say to a temporary table, set \"ReadOnly\": false." : ""));
        } finally {
            if (!handedOver) {
                database.discard(connection);
            }
        }
    }

    /** A stored procedure may report counts of changed rows before its result. */
    private static ResultSet firstResult(Statement statement, String query) throws SQLException, IOException {
        for (boolean hasRows = statement.execute(query); !hasRows; hasRows = statement.getMoreResults()) {
            if (statement.getUpdateCount() == -1) {
                throw new IOException(
                        "The Query gave no result. It must be a SELECT, or call a procedure that returns rows.");
            }
        }
        return statement.getResultSet();
    }

    private record Result(
            Database database, Connection connection, ResultSet rows, List<ResultColumn> columns, Cells cells)
            implements OpenResult {
        @Override
        public String describe(Exception failure) {
            return database.describe(failure);
        }

        @Override
        public void close() {
            database.discard(connection);
        }
    }
}
