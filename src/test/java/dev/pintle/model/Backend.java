package dev.pintle.model;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Where the tables of a contract are kept. One instance serves one test class, and is closed after it. */
public interface Backend extends AutoCloseable {
    /** Stores a table. Its column {@link Samples#KEY} is unique, never blank, and ascends in source order. */
    void put(String index, List<ColumnInfo> columns, Object[][] rows) throws Exception;

    /** The JSON of one entry of {@code DataSources} that serves these tables under their index names. */
    String source(List<String> indexes);

    /** Without row numbers, each index must name {@link Samples#KEY} as its KeyField. */
    boolean hasRowNumbers();

    /** Whether columns keep what SQL has no word for: the type MONTH, date levels and named measures. */
    default boolean keepsColumnInfo() {
        return false;
    }

    /** Parsers that the source needs beyond the built-in ones. */
    default List<Parser> parsers() {
        return List.of();
    }

    /** Readies a home before its server starts, say with a JDBC driver. */
    default void prepare(Path home) throws IOException {}

    @Override
    default void close() {}
}
