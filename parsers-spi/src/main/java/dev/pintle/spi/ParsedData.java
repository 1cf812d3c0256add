package dev.pintle.spi;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one load, handed over in batches so that a source may be larger than the heap.
 *
 * <p><b>Threading.</b> All calls come from one thread, the one that called {@link Parser#parse}. That thread is
 * interrupted when the load is abandoned.
 *
 * <p><b>Failure.</b> An exception from any method, {@link #close} included, fails the load, and none of its rows is
 * served. Pintle calls {@code close} exactly once, after a failure too.
 */
public interface ParsedData extends Closeable {
    /** The columns, known before the first batch. There is at least one, and their names differ. */
    List<ColumnInfo> columns();

    /**
     * The next rows, or null at the end. A few thousand rows make a good batch; an empty one is allowed.
     *
     * <p>A row has one cell for each column: null, or the Java value that its {@link ColumnType} names. Any other
     * cell fails the load with its row and column. Pintle has taken all it needs from a batch before it asks for the
     * next, so the arrays may be used again.
     */
    @Nullable
    Object @Nullable [][] nextBatch() throws IOException;
}
