package dev.pintle.index.live;

import dev.pintle.error.Messages;
import dev.pintle.index.Table;
import dev.pintle.index.TableColumn;
import dev.pintle.parser.database.Database;
import dev.pintle.parser.database.DatabaseOptions;
import dev.pintle.parser.database.ResultColumn;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;

/** Connects live indexes to their databases. */
public final class LiveTables {
    private static final String KEY_FAILURE = "The KeyField ";
    private static final int POOL_SIZE = 8;

    private LiveTables() {}

    /** Whether a failure of {@link #open} came from the check of the key, which reads the whole table. */
    public static boolean isKeyFailure(String message) {
        return message.startsWith(KEY_FAILURE);
    }

    /** Asks the database for the columns, has it check the key field, and copies no rows. */
    public static Table open(IndexOptions options, Supplier<List<Driver>> drivers, ThreadFactory threads, Clock clock)
            throws IOException {
        if (options.get("ConnectionString").isEmpty()) {
            throw new IOException(
                    "Only a source of the type \"database\", with a ConnectionString, can have \"Mode\": \"live\".");
        }
        Database database = Database.of(options, drivers.get());
        Backend backend = switch (database.product()) {
            case POSTGRESQL -> new PostgreSqlBackend();
            case TRINO -> new TrinoBackend();
            default ->
                throw new IOException(
                        "A live index needs PostgreSQL or Trino. Remove \"Mode\" to load a copy, or reach this database through Trino.");
        };
        int poolSize = DatabaseOptions.whole(options, "PoolSize", POOL_SIZE, 1);
        Freshness freshness = Freshness.of(options);
        Relation relation = inspect(database, backend, freshness, options);
        Pool pool = new Pool(database, options.timeZone(), backend.usesTransactions(), poolSize, threads);
        return new LiveTable(options.indexName(), database, backend, relation, freshness, pool, clock);
    }

    private static Relation inspect(Database database, Backend backend, Freshness freshness, IndexOptions options)
            throws IOException {
        String query = DatabaseOptions.sql(options, "Query");
        String failure = "Cannot connect to the database: ";
        try (Connection connection = database.connect(options.timeZone());
                Statement statement = connection.createStatement()) {
            connection.setReadOnly(backend.usesTransactions());
            connection.setAutoCommit(!backend.usesTransactions());
            statement.setQueryTimeout(database.timeoutSeconds());
            for (Backend.Requirement requirement : backend.requirements()) {
                try (ResultSet row = statement.executeQuery(requirement.test())) {
                    if (!row.next() || !row.getBoolean(1)) {
                        throw new IOException(
                                "A live index " + requirement.otherwise() + ". Remove \"Mode\" to load a copy.");
                    }
                }
            }
            failure = "The Query of a live index must be one SELECT that can stand as a subquery. It failed: ";
            Relation relation;
            try (ResultSet none = statement.executeQuery("SELECT * FROM " + Relation.subquery(query) + " LIMIT 0")) {
                relation = Relation.of(
                        query, ResultColumn.allOf(none.getMetaData(), database.product()), backend, options);
            }
            statement
                    .executeQuery("SELECT * FROM " + relation.sql() + " LIMIT 0")
                    .close();
            failure = "The FreshnessQuery failed: ";
            freshness.values(connection);
            failure = KEY_FAILURE + "could not be checked. If that takes too long, set \"CheckKey\": false. ";
            if (DatabaseOptions.flag(options, "CheckKey", true)) {
                checkKey(statement, relation, options.get("KeyField").orElse(""));
            }
            return relation;
        } catch (SQLException e) {
            throw new IOException(failure + database.describe(e));
        }
    }

    private static void checkKey(Statement statement, Relation relation, String field)
            throws SQLException, IOException {
        // The schema reports a name that is not a column's.
        TableColumn key = relation.columns().get(field);
        if (key == null) {
            return;
        }
        String blank = key.sql() + " IS NULL";
        try (ResultSet row = statement.executeQuery("SELECT " + blank + " FROM " + relation.sql() + " GROUP BY "
                + key.sql() + " HAVING count(*) > 1 OR " + blank + " LIMIT 1")) {
            if (row.next()) {
                throw new IOException(KEY_FAILURE + Messages.quote(field)
                        + (row.getBoolean(1) ? " is blank in some row" : " has the same value in several rows")
                        + ". Name a field that is unique and never blank.");
            }
        }
    }
}
