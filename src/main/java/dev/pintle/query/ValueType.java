package dev.pintle.query;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** The type of a field or expression, and the Java class of its values. Null is the blank of every type. */
public enum ValueType {
    /** A String that is never empty. Text is ordered by UTF-16 code unit, like {@link String#compareTo}. */
    STRING,
    /** A Long. */
    INTEGER,
    /** A BigDecimal with no trailing zeros in its fraction. */
    DECIMAL,
    /** A Double that is never NaN. */
    DOUBLE,
    /** A Boolean; false sorts first. */
    BOOLEAN,
    /** A LocalDate. */
    DATE,
    /** A LocalDateTime: a wall-clock time, to the microsecond. */
    DATETIME;

    public boolean isNumber() {
        return isExact() || this == DOUBLE;
    }

    public boolean isExact() {
        return this == INTEGER || this == DECIMAL;
    }

    public boolean isTemporal() {
        return this == DATE || this == DATETIME;
    }

    /** Whether values of the two types can be compared. */
    public boolean comparesWith(ValueType other) {
        return this == other || (isNumber() && other.isNumber()) || (isTemporal() && other.isTemporal());
    }

    /** The type in a message, such as "a number". */
    public String describe() {
        return switch (this) {
            case STRING -> "text";
            case INTEGER, DECIMAL, DOUBLE -> "a number";
            case BOOLEAN -> "true or false";
            case DATE -> "a date";
            case DATETIME -> "a date and time";
        };
    }

    /** The type of a value in its usual Java class. */
    public static ValueType of(Object value) {
        if (value instanceof String) {
            return STRING;
        } else if (value instanceof Long) {
            return INTEGER;
        } else if (value instanceof BigDecimal) {
            return DECIMAL;
        } else if (value instanceof Double) {
            return DOUBLE;
        } else if (value instanceof Boolean) {
            return BOOLEAN;
        } else if (value instanceof LocalDate) {
            return DATE;
        } else if (value instanceof LocalDateTime) {
            return DATETIME;
        }
        throw new IllegalArgumentException("No value type for " + value.getClass());
    }
}
