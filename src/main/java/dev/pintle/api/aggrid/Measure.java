package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value column: a value of a group.
 *
 * @param property where the grid reads it in a row
 */
record Measure(String id, String property, Expression value) {
    /** The {@code aggFunc} of a measure that the index declares. */
    static final String DECLARED = "measure";

    /** The grid's own seven come first. Its "count" is of records, so ours of values goes by another name. */
    private static final Map<String, Aggregation> FUNCTIONS = new LinkedHashMap<>();

    static {
        FUNCTIONS.put("sum", Aggregation.SUM);
        FUNCTIONS.put("avg", Aggregation.AVERAGE);
        FUNCTIONS.put("min", Aggregation.MIN);
        FUNCTIONS.put("max", Aggregation.MAX);
        FUNCTIONS.put("count", Aggregation.COUNT_ROWS);
        FUNCTIONS.put("first", Aggregation.FIRST);
        FUNCTIONS.put("last", Aggregation.LAST);
        FUNCTIONS.put("countvalues", Aggregation.COUNT);
        Stream.of(Aggregation.values())
                .filter(each -> !FUNCTIONS.containsValue(each))
                .forEach(each -> FUNCTIONS.put(each.label(), each));
    }

    /** The names of the functions that are of use on a type. */
    static List<String> functionsFor(ValueType type, IndexView view) {
        return FUNCTIONS.entrySet().stream()
                .filter(each -> each.getValue().accepts(type)
                        && !skipsAll(each.getValue(), type)
                        && view.supports(each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    static Measure aggregate(Column column, JsonNode aggFunc, IndexView view) {
        String name = aggFunc.text();
        Aggregation function = Optional.ofNullable(FUNCTIONS.get(name.toLowerCase(Locale.ROOT)))
                .or(() -> Aggregation.labelled(name))
                .orElseThrow(() -> aggFunc.error(
                        ErrorCode.UNKNOWN_FUNCTION,
                        "names the unknown function " + Messages.quote(name) + ". Use one of "
                                + String.join(", ", FUNCTIONS.keySet()) + "."));
        Expression value = skipsAll(function, column.type())
                ? new Expression.Constant(null, ValueType.DOUBLE)
                : Expression.aggregate(function, column.value());
        view.schema().typeOf(value);
        return new Measure(column.id(), column.property(), value);
    }

    /** The grid's own functions skip values that they cannot use, and give null when none is left. */
    private static boolean skipsAll(Aggregation function, ValueType type) {
        return switch (function) {
            case SUM, AVERAGE -> !type.isNumber();
            case MIN, MAX -> !type.isNumber() && !type.isTemporal();
            default -> false;
        };
    }

    /** The value of a pivot cell that has no records. */
    @Nullable
    Object whenEmpty() {
        boolean counts = value instanceof Expression.Aggregate aggregate
                && Set.of(Aggregation.COUNT_ROWS, Aggregation.COUNT, Aggregation.DISTINCT_COUNT)
                        .contains(aggregate.function());
        return counts ? (Object) 0L : null;
    }

    /** The measure of those of a group's records that pass the filter. */
    Expression only(Filter records, Schema schema) {
        if (value instanceof Expression.MeasureValue declared) {
            return new Expression.Conditional(
                    Filter.compare(Expression.countRows().only(records), Filter.Comparison.GREATER, 0L),
                    declared.only(records),
                    new Expression.Constant(null, schema.typeOf(value)));
        }
        return value instanceof Expression.Aggregate aggregate ? aggregate.only(records) : value;
    }
}
