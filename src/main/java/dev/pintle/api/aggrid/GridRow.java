package dev.pintle.api.aggrid;

import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How rows reach the browser: the properties that Pintle adds, and values that JavaScript would otherwise alter. */
final class GridRow {
    static final String ID = "pintle:id";
    /** A group's member as text. Only rows that can be opened have it. */
    static final String KEY = "pintle:key";
    /** How many records a group or total has. */
    static final String CHILD_COUNT = "pintle:childCount";

    static final Set<String> OWN_PROPERTIES = Set.of(ID, KEY, CHILD_COUNT);

    private GridRow() {}

    /** A record's value. */
    static @Nullable Object cell(@Nullable Object value) {
        return Values.isBeyondBrowsers(value) ? Values.text(value) : value;
    }

    /** A computed amount stays a number; an integer that was picked from a record, such as an id, is as it was there. */
    static @Nullable Object aggregate(@Nullable Object value) {
        return value instanceof Long ? cell(value) : value;
    }

    /** A group's value. The grid echoes it, so it must survive JavaScript to the last digit, and never be null. */
    static Object key(@Nullable Object member) {
        boolean altered = Values.isBeyondBrowsers(member)
                || (member instanceof Double number && number.isInfinite())
                || (member instanceof BigDecimal exact && (exact.precision() > 15 || exact.scale() > 300));
        return member == null || altered ? Values.text(member) : member;
    }
}
