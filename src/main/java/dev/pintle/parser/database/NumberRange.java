package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.query.Values;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.LoadReporter;
import java.math.BigDecimal;

/** What the exact numbers of one column have been like so far, and which type holds them all. */
final class NumberRange {
    private static final int MOST_DIGITS = 38;

    private final ResultColumn column;
    private long wholeDigits = 1;
    private int places;
    private boolean unsafe;

    NumberRange(ResultColumn column) {
        this.column = column;
    }

    void add(Object number) {
        if (number instanceof Long whole) {
            unsafe |= Values.isBeyondBrowsers(whole);
            return;
        }
        BigDecimal decimal = (BigDecimal) number;
        if (decimal.scale() > places) {
            places = Math.max(places, decimal.stripTrailingZeros().scale());
        }
        long digits = (long) decimal.precision() - decimal.scale();
        wholeDigits = Math.max(wholeDigits, digits);
        unsafe |= Values.isBeyondBrowsers(decimal);
    }

    ColumnType type() {
        if (unsafe && places == 0 && (column.scale() <= 0 && column.kind() != ResultColumn.Kind.MONEY)) {
            return ColumnType.STRING;
        } else if (wholeDigits + places > MOST_DIGITS) {
            return ColumnType.DOUBLE;
        }
        return places > 0 ? ColumnType.DECIMAL : column.kind().type();
    }

    /** Says why the type is not the declared one, if that could surprise. */
    void report(LoadReporter reporter) {
        String start = "The column " + Messages.quote(column.name());
        if (type() == ColumnType.STRING) {
            reporter.warning(start + " is text, because it has whole numbers too long for a browser. "
                    + "To sum it, give it the type \"number\" in Mapping.");
        } else if (type() == ColumnType.DOUBLE) {
            reporter.warning(start + " is approximate, because its numbers span more than 38 digits. "
                    + "Round them at the source to keep it exact.");
        }
    }

    /** One of the column's numbers as a cell of a type that {@link #type} has given since. */
    static Object convert(Object number, ColumnType type) {
        return switch (type) {
            case STRING -> Values.text(number);
            case DOUBLE -> ((Number) number).doubleValue();
            case INTEGER -> number instanceof BigDecimal decimal ? (Object) decimal.longValueExact() : number;
            default -> number;
        };
    }
}
