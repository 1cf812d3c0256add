package dev.pintle.spi;

import java.io.IOException;
import java.util.Optional;

/**
 * Optional: data whose columns were judged from its first rows. The parser checks that judgement as it reads. When a
 * later row proves it wrong, the parser ends its batches and offers the data again with the right columns. A source
 * that is as it first seemed is thus read only once.
 */
public interface ProvisionalData extends ParsedData {
    /**
     * Called once, after {@link #nextBatch} has returned null and before {@link #close}.
     *
     * @return empty if the rows given were all the rows and were right; otherwise the whole source from its first
     *     row, which replaces them. Pintle closes this object, then reads and closes the replacement.
     */
    Optional<ParsedData> correction() throws IOException;
}
