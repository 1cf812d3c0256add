package dev.pintle.spi;

import java.io.IOException;

/**
 * Reads one kind of source. List the class in {@code META-INF/services/dev.pintle.spi.Parser} and give it a public
 * constructor without arguments.
 *
 * <p><b>Threading.</b> One instance serves all indexes of its type, and {@link #parse} may be called from several
 * threads at once. Keep the state of a load in the {@link ParsedData}.
 *
 * <p><b>Failure.</b> Whatever a parser throws fails that one load. The index keeps serving its previous version, if it
 * has one, and administrators see the exception's message, so name the cause and leave secrets out.
 */
public interface Parser {
    /** The {@code Type} that selects this parser in a source. It is constant, and compared without regard to case. */
    String type();

    /**
     * Opens the source, once for each load. Return as soon as the columns are known, and read rows on demand.
     *
     * @throws IOException if the source cannot be opened; the parser then releases what it has opened
     */
    ParsedData parse(IndexOptions options) throws IOException;
}
