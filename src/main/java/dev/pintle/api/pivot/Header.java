package dev.pintle.api.pivot;

import org.jspecify.annotations.Nullable;

/**
 * One shown row or column of a pivot.
 *
 * @param index its place among its siblings, from 0
 * @param previous the sibling before it, which may lie outside the window
 * @param below the shape of its shown children; 0 if it is closed
 */
record Header(Tuple tuple, long index, @Nullable Tuple previous, int below) {
    static final Header TOTAL = new Header(Tuple.TOTAL, 0, null, 0);
}
