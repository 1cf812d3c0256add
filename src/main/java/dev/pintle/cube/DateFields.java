package dev.pintle.cube;

import dev.pintle.query.Expression;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Field;
import dev.pintle.query.ValueType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the fields that are parts of a date. */
public final class DateFields {
    private static final List<String> QUARTERS = List.of("Q1", "Q2", "Q3", "Q4");

    private DateFields() {}

    /** Quarters, months and weekdays go by name, and the other parts are numbers. */
    public static Field part(String name, String caption, String folder, Expression date, DatePart.Part part) {
        Expression number = new DatePart(part, date);
        Field.Kind kind = part == DatePart.Part.MONTH
                ? Field.Kind.MONTH
                : part == DatePart.Part.WEEKDAY ? Field.Kind.WEEKDAY : Field.Kind.PLAIN;
        List<String> labels = part == DatePart.Part.QUARTER ? QUARTERS : kind.names();
        return labels.isEmpty()
                ? new Field(name, ValueType.INTEGER, kind, caption, folder, number, false)
                : new Field(name, ValueType.STRING, kind, caption, folder, new Expression.Label(number, labels), false);
    }

    /** The part with this name, whatever its case. */
    public static Optional<DatePart.Part> named(String name) {
        return Stream.of(DatePart.Part.values())
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst();
    }
}
