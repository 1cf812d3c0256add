package dev.pintle.query;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A function of a group's values. Blanks are skipped unless stated, and with no values the result is blank. */
public enum Aggregation {
    /** Exact, as a DECIMAL, for integers and decimals. */
    SUM,
    /** The number of rows, blank or not; 0 with none. It takes no operand. */
    COUNT_ROWS,
    /** The number of values; 0 with none. */
    COUNT,
    /** The number of different values; 0 with none. */
    DISTINCT_COUNT,
    AVERAGE,
    /** The mean of the middle two for an even count. Exact, as a DECIMAL, for integers and decimals. */
    MEDIAN,
    PRODUCT,
    /** Of text, by UTF-16 code unit, for months and weekdays too. */
    MIN,
    MAX,
    STDEV_POPULATION,
    /** Blank for a single value. */
    STDEV_SAMPLE,
    /** The value of the first row in source order, even if it is blank. */
    FIRST,
    /** The value of the last row in source order, even if it is blank. */
    LAST;

    public boolean accepts(ValueType operand) {
        return switch (this) {
            case SUM, AVERAGE, MEDIAN, PRODUCT, STDEV_POPULATION, STDEV_SAMPLE -> operand.isNumber();
            case COUNT_ROWS, COUNT, DISTINCT_COUNT, MIN, MAX, FIRST, LAST -> true;
        };
    }

    public ValueType resultType(ValueType operand) {
        return switch (this) {
            case COUNT_ROWS, COUNT, DISTINCT_COUNT -> ValueType.INTEGER;
            case SUM, MEDIAN -> operand.isExact() ? ValueType.DECIMAL : ValueType.DOUBLE;
            case AVERAGE, PRODUCT, STDEV_POPULATION, STDEV_SAMPLE -> ValueType.DOUBLE;
            case MIN, MAX, FIRST, LAST -> operand;
        };
    }

    /** The name that most protocols and the configuration use, such as {@code distinctcount}. */
    public String label() {
        return switch (this) {
            case STDEV_POPULATION -> "stdevp";
            case STDEV_SAMPLE -> "stdevs";
            default -> name().replace("_", "").toLowerCase(Locale.ROOT);
        };
    }

    /** The aggregation with this {@link #label}, whatever its case. */
    public static Optional<Aggregation> labelled(String label) {
        return Stream.of(values())
                .filter(each -> each.label().equalsIgnoreCase(label))
                .findFirst();
    }
}
