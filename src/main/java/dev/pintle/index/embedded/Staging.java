package dev.pintle.index.embedded;

import dev.pintle.spi.ColumnInfo;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** The table in which a load's rows wait until all are seen. It lies in DuckDB's memory, and spills to disk. */
final class Staging implements AutoCloseable {
    static final int BATCH_ROWS = 2048;
    /** A staged row's place in the source, from 0. */
    static final String ROW = "staged.rowid";

    /** DuckDB copies a list for every 2,048 rows. Beyond this length, a join and a sort cost less. */
    private static final int LONGEST_LIST = 20_000;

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
    private final List<Worker.Step> preparations = new ArrayList<>();
    private final List<String> scratch = new ArrayList<>();
    private final List<String> joins = new ArrayList<>();
    private @Nullable DuckDBAppender appender;
    private long heapLeft = Runtime.getRuntime().maxMemory() / 6;
    private long rows;
    private volatile @Nullable Statement running;

    Staging(Warehouse warehouse, List<ColumnInfo> infos, ZoneId zone) throws SQLException {
        this.warehouse = warehouse;
        table = warehouse.freshName("staging");
        scratch.add(table);
        for (ColumnInfo info : infos) {
            columns.add(StagedColumn.of(info, columns.size(), zone, this));
        }
        warehouse.execute("CREATE TABLE " + table
                + columns.stream()
                        .map(column -> column.numberColumn() + " " + column.stagedType())
                        .collect(Collectors.joining(", ", " (", ")")));
        connection = warehouse.connect();
    }

    /** Checks and encodes the cells. The step stores them, and runs on another thread. */
    Worker.Step encode(Batch batch) {
        StagedColumn.Encoded[] encoded =
                columns.stream().map(column -> column.encode(batch)).toArray(StagedColumn.Encoded[]::new);
        List<Worker.Step> first = List.copyOf(preparations);
        preparations.clear();
        int size = batch.size();
        return () -> {
            for (Worker.Step step : first) {
                flush();
                step.run();
            }
            append(encoded, size);
        };
    }

    /** Has a step run before the batch that is being encoded is stored. */
    void beforeBatch(Worker.Step step) {
        preparations.add(step);
    }

    private void append(StagedColumn.Encoded[] encoded, int size) throws SQLException {
        StagedColumn[] all = columns.toArray(StagedColumn[]::new);
        for (StagedColumn column : all) {
            if (encoded[column.position].spills() != null && !spilling.contains(column)) {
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
        for (int row = 0; row < size; row++) {
            target.beginRow();
            for (int i = 0; i < all.length; i++) {
                if (encoded[i].present()[row]) {
                    all[i].append(target, encoded[i].numbers()[row]);
                } else {
                    target.appendNull();
                }
            }
            for (int i = 0; i < spilling.size(); i++) {
                target.append(Objects.requireNonNull(encoded[spilling.get(i).position].spills())[row]);
            }
            target.endRow();
        }
        rows += size;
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
        // A scan keeps the rows in order, and a join does not.
        String rest = joins.isEmpty() ? "" : String.join("", joins) + " ORDER BY " + ROW;
        execute("CREATE TABLE " + target + ".facts AS SELECT " + values + " FROM " + table + " AS staged" + rest);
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

    /** Stores a list, and returns SQL for its item at the position, from 0, that a staged column holds. */
    String defineLookUp(String column, String type, int size, Values values) throws SQLException {
        String list = warehouse.freshName("staging");
        scratch.add(list);
        createNumbered(MEMORY, list, type, size, values);
        if (size > LONGEST_LIST) {
            joins.add(" LEFT JOIN " + list + " ON " + list + ".code = " + column);
            return list + ".member";
        }
        execute("SET VARIABLE " + list + " = (SELECT coalesce(list(member ORDER BY code), []) FROM " + list + ")");
        return "getvariable('" + list + "')[" + column + " + 1]";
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
            scratch.forEach(name -> warehouse.cleanUp("DROP TABLE IF EXISTS " + name));
        }
    }
}
