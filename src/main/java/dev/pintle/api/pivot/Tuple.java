package dev.pintle.api.pivot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members that make one row or column of a pivot.
 *
 * @param shape one bit for each level of the axis that it has a member of
 * @param members in the order of those levels
 */
record Tuple(int shape, List<@Nullable Object> members) {
    static final Tuple TOTAL = new Tuple(0, List.of());

    /** All but the last member. */
    Tuple parent() {
        return shape == 0
                ? this
                : new Tuple(shape ^ Integer.highestOneBit(shape), members.subList(0, members.size() - 1));
    }
}
