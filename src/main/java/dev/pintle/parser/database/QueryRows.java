package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.LoadReporter;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query, in batches. An exact number's type depends on its values, so it is judged from the first batch.
 * If a later row does not fit, the rest is only looked at, and the query runs again with the types then known.
 */
final class QueryRows implements ProvisionalData {
    private static final int BATCH_CELLS = 1 << 16;
    private static final int BATCH_CHARACTERS = 1 << 23;

    private final OpenResult.Opener opener;
    private final LoadReporter reporter;
    private final OpenResult result;
    private final List<ResultColumn> sources;
    private final Map<ResultColumn, NumberRange> known;
    private final @Nullable NumberRange[] ranges;
    private final boolean repeated;
    private List<ColumnInfo> columns = List.of();
    private @Nullable Object @Nullable [][] first;
    private long count;
    private boolean ended;
    private boolean misjudged;

    private QueryRows(OpenResult.Opener opener, LoadReporter reporter, Map<ResultColumn, NumberRange> known)
            throws IOException {
        this.opener = opener;
        this.reporter = reporter;
        this.known = known;
        this.repeated = !known.isEmpty();
        this.result = opener.open();
        this.sources = result.columns();
        this.ranges = new NumberRange[sources.size()];
        for (int i = 0; i < ranges.length; i++) {
            ColumnType type = sources.get(i).kind().type();
            if (type == ColumnType.INTEGER || type == ColumnType.DECIMAL) {
                ranges[i] = known.computeIfAbsent(sources.get(i), NumberRange::new);
            }
        }
    }

    static QueryRows open(OpenResult.Opener opener, LoadReporter reporter) throws IOException {
        return new QueryRows(opener, reporter, new HashMap<>()).begin();
    }

    private QueryRows begin() throws IOException {
        try {
            first = read();
            columns = judged();
            return this;
        } catch (IOException | RuntimeException e) {
            result.close();
            throw e;
        }
    }

    private List<ColumnInfo> judged() {
        return IntStream.range(0, ranges.length)
                .mapToObj(i -> {
                    NumberRange range = ranges[i];
                    return ColumnInfo.of(
                            sources.get(i).name(),
                            range == null ? sources.get(i).kind().type() : range.type());
                })
                .toList();
    }

    @Override
    public List<ColumnInfo> columns() {
        return columns;
    }

    @Override
    public @Nullable Object @Nullable [][] nextBatch() throws IOException {
        @Nullable Object[][] batch = first == null ? read() : first;
        first = null;
        if (!judged().equals(columns)) {
            if (repeated) {
                throw new IOException(
                        "The rows changed while they were being loaded, and no longer fit their types. Load again.");
            }
            misjudged = true;
            while (!ended) {
                read();
            }
            return null;
        }
        for (int i = 0; i < ranges.length; i++) {
            if (ranges[i] != null) {
                ColumnType type = columns.get(i).type();
                for (@Nullable Object[] row : batch) {
                    Object number = row[i];
                    row[i] = number == null ? null : NumberRange.convert(number, type);
                }
            }
        }
        return batch.length == 0 ? null : batch;
    }

    private @Nullable Object[][] read() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The load was stopped.");
        }
        List<@Nullable Object[]> rows = new ArrayList<>();
        long characters = 0;
        while (!ended && rows.size() * ranges.length < BATCH_CELLS && characters < BATCH_CHARACTERS && advance()) {
            @Nullable Object[] row = new Object[ranges.length];
            for (int i = 0; i < row.length; i++) {
                row[i] = cell(i);
                characters += row[i] instanceof String text ? text.length() : 0;
            }
            rows.add(row);
        }
        result.advanced(count, ended);
        return rows.toArray(new Object[0][]);
    }

    private boolean advance() throws IOException {
        try {
            ended = !result.rows().next();
        } catch (SQLException | RuntimeException e) {
            throw new IOException("Reading failed after " + count + " rows: " + result.describe(e));
        }
        count += ended ? 0 : 1;
        return !ended;
    }

    private @Nullable Object cell(int position) throws IOException {
        try {
            Object value =
                    result.cells().read(position + 1, sources.get(position).kind());
            NumberRange range = ranges[position];
            if (range != null && value != null) {
                range.add(value);
            }
            return value;
        } catch (SQLException | RuntimeException e) {
            throw new IOException("Row " + count + ", column "
                    + Messages.quote(sources.get(position).name()) + " cannot be read: " + result.describe(e));
        }
    }

    @Override
    public Optional<ParsedData> correction() throws IOException {
        if (!misjudged) {
            Stream.of(ranges).filter(Objects::nonNull).forEach(range -> range.report(reporter));
            return Optional.empty();
        }
        result.close();
        return Optional.of(new QueryRows(opener, reporter, known).begin());
    }

    @Override
    public void close() {
        result.close();
    }
}
