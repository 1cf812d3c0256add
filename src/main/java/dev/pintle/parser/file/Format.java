package dev.pintle.parser.file;

import java.io.IOException;

/** One kind of file. */
@FunctionalInterface
interface Format {
    /** Opens a file. Its rows have their cells at the positions that the sheet gives to its columns. */
    Rows open(Source source, Sheet sheet) throws IOException;
}
