package dev.pintle.api.connectreport;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.ValueType;
import java.util.Optional;

/**
 * What a {@code fieldDef} stands for.
 *
 * @param aggregated it is a value of a group, not of a row
 * @param duration it is a number of seconds
 */
record Term(Expression value, ValueType type, String caption, boolean aggregated, boolean duration) {
    static Term of(Field field) {
        return new Term(field.value(), field.type(), field.caption(), false, field.kind() == Field.Kind.DURATION);
    }

    static Term of(NamedMeasure measure) {
        return new Term(measure.value(), measure.type(), measure.caption(), true, false);
    }

    /** The function that ConnectReport or Pintle calls by this name, whatever its case. */
    static Optional<Aggregation> function(String name) {
        return name.equalsIgnoreCase("avg") ? Optional.of(Aggregation.AVERAGE) : Aggregation.labelled(name);
    }

    /** The function that a property names; empty if it names none. */
    static Optional<Aggregation> function(JsonNode property) {
        return property.optionalText()
                .filter(name -> !name.isEmpty() && !name.equalsIgnoreCase("none"))
                .map(name -> function(name)
                        .orElseThrow(() -> property.error(
                                ErrorCode.UNKNOWN_FUNCTION,
                                "is " + Messages.quote(name) + ". Use Sum, Avg, Min, Max or Count.")));
    }

    Term apply(Aggregation function) {
        if (!function.accepts(type)) {
            throw new PintleException(
                    ErrorCode.BAD_OPERAND,
                    "The function " + Messages.quote(function.label()) + " needs a number, but "
                            + Messages.quote(caption) + " is " + type.describe() + ". Use Min, Max or Count.");
        }
        ValueType result = function.resultType(type);
        String title = switch (function) {
            case SUM -> caption;
            case COUNT_ROWS -> "Rows";
            case DISTINCT_COUNT -> caption + " (distinct count)";
            default -> caption + " (" + function.label() + ")";
        };
        return new Term(
                Expression.aggregate(function, value), result, title, true, duration && result != ValueType.INTEGER);
    }

    /** This term, which must be a value of a row. */
    Term ofRows() {
        if (aggregated) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    Messages.quote(caption)
                            + " is an aggregate, so it has no values to list or select. Name a plain field.");
        }
        return this;
    }
}
