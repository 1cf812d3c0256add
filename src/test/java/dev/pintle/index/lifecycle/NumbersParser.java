package dev.pintle.index.lifecycle;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Expression;
import dev.pintle.query.RowQuery;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The type "numbers": a file with one whole number on each line, as the column N. It counts its loads. */
public final class NumbersParser implements FileParser {
    /** Runs when the rows have been read, before the load ends. */
    public interface Hook {
        void run(IndexOptions options) throws IOException, InterruptedException;
    }

    private final AtomicInteger parses = new AtomicInteger();
    private volatile Hook hook = options -> {};

    /** The sum of N, as an administrator or the caller of an open server gets it. */
    public static long sum(IndexView view) {
        return view.rows(RowQuery.of(List.of(Expression.field("N")))).stream()
                .mapToLong(row -> (Long) row.get(0))
                .sum();
    }

    public int parses() {
        return parses.get();
    }

    public void afterRows(Hook next) {
        hook = next;
    }

    @Override
    public String type() {
        return "numbers";
    }

    @Override
    public List<Path> files(IndexOptions options) throws IOException {
        return options.get("Remote").isPresent()
                ? List.of()
                : List.of(options.path(options.get("File").isPresent() ? "File" : "Path"));
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        parses.incrementAndGet();
        Hook now = hook;
        Object[][] rows = Files.readAllLines(options.path("Path")).stream()
                .map(line -> new Object[] {Long.valueOf(line)})
                .toArray(Object[][]::new);
        Iterator<Object[][]> batches = Collections.singletonList(rows).iterator();
        return new ParsedData() {
            @Override
            public List<ColumnInfo> columns() {
                return List.of(ColumnInfo.of("N", ColumnType.INTEGER));
            }

            @Override
            public Object[][] nextBatch() throws IOException {
                if (batches.hasNext()) {
                    return batches.next();
                }
                try {
                    now.run(options);
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
                return null;
            }

            @Override
            public void close() {}
        };
    }
}
