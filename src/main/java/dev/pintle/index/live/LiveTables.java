package dev.pintle.index.live;

import dev.pintle.index.Table;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;

/** Connects live indexes to their databases. */
public final class LiveTables {
    private LiveTables() {}

    /** Asks the database for the columns, and reads no rows. */
    public static Table open(
            IndexOptions options, Supplier<List<java.sql.Driver>> drivers, ThreadFactory threads, Clock clock)
            throws IOException {
        throw new IOException("The index " + options.indexName() + " cannot be live.");
    }
}
