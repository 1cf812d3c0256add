package dev.pintle.parser.file;

import java.io.IOException;

/** One kind of file. */
@FunctionalInterface
interface Format {
    /** Opens a file. Its rows have their cells at the positions that the survey gives to its columns. */
    Rows open(Source source, Survey survey) throws IOException;
}
