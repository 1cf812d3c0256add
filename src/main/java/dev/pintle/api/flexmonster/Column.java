package dev.pintle.api.flexmonster;

import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.ValueType;

/**
 * A field as a request refers to it.
 *
 * @param value its members, which for a date are the starts of its interval
 */
record Column(Field field, Expression value) {
    String name() {
        return field.name();
    }

    ValueType type() {
        return field.type();
    }
}
