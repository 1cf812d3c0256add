package dev.pintle.spi;

/**
 * Takes what a parser wants administrators to know about a load. Any thread may call it, and it never throws. Every
 * method does nothing by default.
 */
public interface LoadReporter {
    /** Discards everything. */
    LoadReporter SILENT = new LoadReporter() {};

    /** How far the load has come, in any unit, such as bytes. */
    default void progress(long done, long total) {}

    /** A setting that the parser worked out for itself, by the name of the option that would override it. */
    default void detected(String option, String value) {}

    /** Something that did not stop the load but deserves a look. */
    default void warning(String message) {}

    /** One row that was left out at the user's request. All are counted, and the first few reasons are kept. */
    default void skippedRow(String reason) {}
}
