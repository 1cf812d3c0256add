package dev.pintle.index.embedded;

import dev.pintle.spi.ColumnInfo;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** The table in which a load's rows wait until all are seen. It lies in DuckDB's memory, and spills to disk. */
final class Staging implements AutoCloseable {
    static final int BATCH_ROWS = 2048;

    private static final String MEMORY = "memory";
    private static final long SMALL_DICTIONARY = 64 << 10;

    /** Appends the value at one position. */
    @FunctionalInterface
    interface Values {
        void append(DuckDBAppender appender, int position) throws SQLException;
    }

    private final Warehouse warehouse;
    private final DuckDBConnection connection;
    private final String table;
    private final List<StagedColumn> columns = new ArrayList<>();
    private final List<StagedColumn> spilling = new ArrayList<>();
    private @Nullable DuckDBAppender appender;
    private long heapLeft = Runtime.getRuntime().maxMemory() / 6;
    private long rows;
    private volatile @Nullable Statement running;

    Staging(Warehouse warehouse, List<ColumnInfo> infos, ZoneId zone) throws SQLException {
        this.warehouse = warehouse;
        table = warehouse.freshName("staging");
        for (ColumnInfo info : infos) {
            columns.add(StagedColumn.of(info, columns.size(), zone, this));
        }
        warehouse.execute("CREATE TABLE " + table
                + columns.stream()
                        .map(column -> column.numberColumn() + " " + column.stagedType())
                        .collect(Collectors.joining(", ", " (", ")")));
        connection = warehouse.connect();
    }

    void add(Batch batch) throws SQLException {
        for (StagedColumn column : columns) {
            column.encode(batch);
            if (column.hasSpilled() && !spilling.contains(column)) {
                flush();
                execute("ALTER TABLE " + table + " ADD COLUMN " + column.spillColumn() + " VARCHAR");
                spilling.add(column);
            }
        }
        if (appender == null) {
            // Otherwise the driver commits every 2,048 rows.
            connection.setAutoCommit(false);
            appender = connection.createAppender(MEMORY, "main", table);
        }
        DuckDBAppender target = appender;
        for (int row = 0; row < batch.size(); row++) {
            target.beginRow();
            for (StagedColumn column : columns) {
                if (column.present[row]) {
                    column.append(target, column.numbers[row]);
                } else {
                    target.appendNull();
                }
            }
            for (StagedColumn column : spilling) {
                target.append(column.spilled(row));
            }
            target.endRow();
        }
        rows += batch.size();
    }

    /** Writes the index's tables into an attached database. */
    void writeTo(String target) throws SQLException {
        flush();
        StringJoiner values = new StringJoiner(", ");
        List<Layout.Column> layouts = new ArrayList<>();
        for (StagedColumn column : columns) {
            StagedColumn.Finished finished = column.finish(connection, target, rows);
            values.add(finished.sql() + " AS c" + column.position);
            layouts.add(finished.layout());
        }
        String digest = columns.stream()
                .map(column -> Long.toHexString(column.digest()))
                .collect(Collectors.joining("-"));
        execute("CREATE TABLE " + target + ".facts AS SELECT " + values + " FROM " + table);
        execute("CREATE TABLE " + target + ".layout AS SELECT "
                + StagedColumn.SQL.literal(new Layout(rows, digest, layouts).toJson()) + " AS json");
        execute("CHECKPOINT " + target);
    }

    /** Stops the statement that another thread is running. */
    void interrupt() throws SQLException {
        Statement statement = running;
        if (statement != null) {
            statement.cancel();
        }
    }

    /** Claims heap for a dictionary that has this much already. Small ones always get it. */
    boolean reserve(long bytes, long held) {
        if (bytes > heapLeft && held > SMALL_DICTIONARY) {
            return false;
        }
        heapLeft -= bytes;
        return true;
    }

    void release(long bytes) {
        heapLeft += bytes;
    }

    /** Sets a variable of this connection to a list. */
    void defineList(String name, String type, int size, Values values) throws SQLException {
        String source = warehouse.freshName("staging");
        try {
            createNumbered(MEMORY, source, type, size, values);
            execute("SET VARIABLE " + name + " = (SELECT coalesce(list(member ORDER BY code), []) FROM " + source
                    + ")");
        } finally {
            warehouse.cleanUp("DROP TABLE IF EXISTS " + source);
        }
    }

    /** Creates a table with the columns {@code code}, from 0, and {@code member}. */
    void createNumbered(String database, String name, String type, int size, Values values) throws SQLException {
        execute("CREATE TABLE " + database + "." + name + " (code INTEGER, member " + type + ")");
        try (DuckDBAppender target = connection.createAppender(database, "main", name)) {
            for (int i = 0; i < size; i++) {
                target.beginRow();
                target.append(i);
                values.append(target, i);
                target.endRow();
            }
            target.flush();
        }
    }

    private void flush() throws SQLException {
        if (appender != null) {
            // Closing alone would hide a failure to write.
            appender.flush();
            closeAppender();
            connection.setAutoCommit(true);
        }
    }

    /** Only the thread that added the rows may call this. */
    void closeAppender() throws SQLException {
        DuckDBAppender open = appender;
        appender = null;
        if (open != null) {
            open.close();
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            running = statement;
            statement.execute(sql);
        } finally {
            running = null;
        }
    }

    @Override
    public void close() throws SQLException {
        try {
            connection.close();
        } finally {
            warehouse.cleanUp("DROP TABLE IF EXISTS " + table);
        }
    }
}
