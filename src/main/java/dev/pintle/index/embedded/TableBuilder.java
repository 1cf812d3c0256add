package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadFactory;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one load: the calling thread parses, while a {@link Worker} encodes and stages the rows. */
final class TableBuilder {
    private static final int MOST_COLUMNS = 5000;
    private static final int BATCHES_AHEAD = 8;

    private final Warehouse warehouse;
    private final ThreadFactory threads;
    private final ZoneId zone;
    private final LongConsumer rowsRead;

    TableBuilder(Warehouse warehouse, ThreadFactory threads, ZoneId zone, LongConsumer rowsRead) {
        this.warehouse = warehouse;
        this.threads = threads;
        this.zone = zone;
        this.rowsRead = rowsRead;
    }

    void build(ParsedData first, Path file) throws IOException {
        boolean whole = false;
        try {
            Optional<ParsedData> next = Optional.of(first);
            while (next.isPresent()) {
                next = attempt(next.get(), file);
            }
            whole = true;
        } catch (SQLException e) {
            throw new IOException("The index could not be stored: " + e.getMessage(), e);
        } finally {
            if (!whole) {
                Files.deleteIfExists(file);
                Files.deleteIfExists(file.resolveSibling(file.getFileName() + ".wal"));
            }
        }
    }

    /** Stores the data, or returns the parser's correction of it. */
    private Optional<ParsedData> attempt(ParsedData data, Path file) throws IOException, SQLException {
        try (data) {
            List<ColumnInfo> columns = checked(data.columns());
            try (Staging staging = new Staging(warehouse, columns, zone);
                    Worker worker = new Worker(threads, staging)) {
                stage(data, columns.size(), worker);
                Optional<ParsedData> correction =
                        data instanceof ProvisionalData provisional ? provisional.correction() : Optional.empty();
                if (correction.isEmpty()) {
                    worker.submit(() -> write(staging, file));
                    worker.awaitAllBut(0);
                }
                return correction;
            }
        }
    }

    private void stage(ParsedData data, int width, Worker worker) throws IOException, SQLException {
        long count = 0;
        for (var rows = data.nextBatch(); rows != null; rows = data.nextBatch()) {
            for (int from = 0; from < rows.length; from += Staging.BATCH_ROWS) {
                Batch batch = Batch.of(rows, from, Math.min(rows.length, from + Staging.BATCH_ROWS), width, count);
                worker.submit(batch);
                worker.awaitAllBut(BATCHES_AHEAD);
                count += batch.size();
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("The load was stopped.");
            }
            rowsRead.accept(count);
        }
        worker.awaitAllBut(0);
    }

    private void write(Staging staging, Path file) throws SQLException {
        String target = warehouse.freshName("building");
        warehouse.execute("ATTACH " + StagedColumn.SQL.literal(file.toString()) + " AS " + target + " (TYPE duckdb)");
        try {
            staging.writeTo(target);
        } finally {
            warehouse.cleanUp("DETACH DATABASE IF EXISTS " + target);
        }
    }

    private static List<ColumnInfo> checked(@Nullable List<ColumnInfo> columns) {
        if (columns == null || columns.isEmpty() || columns.size() > MOST_COLUMNS) {
            throw new PintleException(
                    ErrorCode.LOAD_FAILED,
                    "The source has " + (columns == null ? 0 : columns.size()) + " columns. An index needs 1 to "
                            + MOST_COLUMNS + ".");
        }
        Set<String> names = new HashSet<>();
        for (ColumnInfo column : columns) {
            if (!names.add(column.name())) {
                throw new PintleException(
                        ErrorCode.LOAD_FAILED,
                        "Two columns are named " + Messages.quote(column.name()) + ". Rename one.");
            }
        }
        return List.copyOf(columns);
    }
}
