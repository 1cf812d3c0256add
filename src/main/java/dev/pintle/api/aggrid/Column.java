package dev.pintle.api.aggrid;

import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import org.jspecify.annotations.Nullable;

/**
 * A column of the grid that has a value in each record.
 *
 * @param id what filters and sorts call it
 * @param property where the grid reads it in a row
 * @param date for a part of a date, the date that the grid derives it from; otherwise null
 */
record Column(
        String id,
        String property,
        String caption,
        Expression value,
        ValueType type,
        @Nullable Expression date) {
    static Column of(Field field) {
        return new Column(field.name(), field.name(), field.caption(), field.value(), field.type(), null);
    }

    /** The member that a group key, or its text, stands for. The blank is null. */
    @Nullable
    Object member(@Nullable Object key) {
        if (key instanceof String text) {
            if (type == ValueType.DOUBLE && text.matches("-?Infinity")) {
                return Double.valueOf(text);
            }
            if (date != null && text.matches(":\\d\\d")) {
                // The grid's spelling of minutes and seconds.
                return Long.valueOf(text.substring(1));
            }
        } else if (type == ValueType.STRING && (key instanceof Number || key instanceof Boolean)) {
            return Values.text(key);
        }
        return Values.parse(key, type, id);
    }
}
