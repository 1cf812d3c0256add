package dev.pintle.parser.file;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of one file. */
interface Rows extends Closeable {
    /** The next, or null at the end. */
    @Nullable
    Row next() throws IOException;
}
