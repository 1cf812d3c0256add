package dev.pintle.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Optional: a parser whose rows depend on nothing but its options and some local files. Pintle reloads such an index
 * when the files change, and after a restart serves the stored copy without parsing if they have not.
 */
public interface FileParser extends Parser {
    /**
     * The files that {@link #parse} would read now, or none if this index does not come from local files. It is
     * called every few seconds, from any thread, and must not read their content.
     */
    List<Path> files(IndexOptions options) throws IOException;
}
