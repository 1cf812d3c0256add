package dev.pintle.index;

import dev.pintle.query.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A column as SQL sees it.
 *
 * @param sql its value in a row of {@link Table#relation}; a blank is NULL, never empty text
 * @param scale the decimal places of an exact number, or {@link Dialect#ANY_SCALE}
 * @param ascii all its text is known to be ASCII
 * @param dictionary if there is one, the column holds codes in place of text
 * @param range the least and greatest code, integer, count of the last decimal place or day since 1970, if known
 */
public record TableColumn(
        String sql,
        ValueType type,
        int scale,
        boolean ascii,
        @Nullable Dictionary dictionary,
        @Nullable Range range) {
    /** Both ends belong to it. */
    public record Range(long least, long greatest) {
        public double size() {
            return (double) greatest - least + 1;
        }
    }
}
