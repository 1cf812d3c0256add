package dev.pintle.query;

/**
 * A measure that an index declares. Ask for it by {@link #value}.
 *
 * @param definition a value of a group. It may name fields that the caller cannot see, so it must not reach the caller.
 */
public record NamedMeasure(String name, ValueType type, String caption, String folder, Expression definition) {
    public Expression value() {
        return new Expression.MeasureValue(name);
    }
}
