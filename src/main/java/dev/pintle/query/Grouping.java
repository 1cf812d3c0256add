package dev.pintle.query;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.util.Collection;

/** Which of a query's keys a group is made by, as one bit for each position. The other keys are totalled over. */
public record Grouping(int bits) {
    public static final int MOST_KEYS = 30;
    public static final Grouping GRAND_TOTAL = new Grouping(0);

    /** All of this many keys. A query with this one grouping may have more than {@link #MOST_KEYS}. */
    public static Grouping first(int count) {
        return new Grouping(count > MOST_KEYS ? -1 : (1 << count) - 1);
    }

    /** By the keys at these positions. */
    public static Grouping of(Collection<Integer> positions) {
        int bits = 0;
        for (int position : positions) {
            if (position >= MOST_KEYS) {
                throw new PintleException(
                        ErrorCode.LIMIT_EXCEEDED, "A pivot may have at most " + MOST_KEYS + " fields on its axes.");
            }
            bits |= 1 << position;
        }
        return new Grouping(bits);
    }

    public boolean has(int position) {
        return bits == -1 || (position < MOST_KEYS && (bits >> position & 1) == 1);
    }
}
