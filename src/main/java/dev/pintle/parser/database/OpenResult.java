package dev.pintle.parser.database;

import java.io.IOException;
import java.sql.ResultSet;
import java.util.List;

/** A running query, and the connection that it holds. */
interface OpenResult extends AutoCloseable {
    /** Runs the query, anew at each call. */
    @FunctionalInterface
    interface Opener {
        OpenResult open() throws IOException;
    }

    ResultSet rows();

    List<ResultColumn> columns();

    Cells cells();

    /** What went wrong, without secrets. */
    String describe(Exception failure);

    /** Told after each batch how many rows there have been. */
    default void advanced(long rows, boolean ended) throws IOException {}

    /** May be called twice. */
    @Override
    void close();
}
