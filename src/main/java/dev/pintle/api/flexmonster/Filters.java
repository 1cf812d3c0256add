package dev.pintle.api.flexmonster;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a filter in any of its forms: an array, an and/or group, or the filter of one field. */
final class Filters {
    /** A double has 15 to 17 digits, so a member of that length may be a longer decimal that a browser has rounded. */
    private static final int FEWEST_ROUNDED_DIGITS = 15;

    private static final int MOST_ROUNDED_DIGITS = 17;

    private final Columns columns;

    Filters(Columns columns) {
        this.columns = columns;
    }

    Filter read(JsonNode filter) {
        if (filter.isAbsent() || (filter.isObject() && filter.properties().isEmpty())) {
            return Filter.ALWAYS;
        }
        if (filter.isArray()) {
            return Filter.all(readEach(filter));
        }
        JsonNode type = filter.get("type");
        if (type.isAbsent() || filter.get("field").isPresent()) {
            return ofField(filter);
        }
        List<Filter> parts = readEach(filter.get("value"));
        return switch (type.text().toLowerCase(Locale.ROOT)) {
            case "and" -> Filter.all(parts);
            case "or" -> parts.isEmpty() ? Filter.ALWAYS : Filter.any(parts);
            default -> throw type.error("must be \"and\" or \"or\".");
        };
    }

    private List<Filter> readEach(JsonNode filters) {
        return filters.items().stream().map(this::read).toList();
    }

    private Filter ofField(JsonNode filter) {
        Column column = columns.column(filter.get("field"));
        List<Filter> parts = new ArrayList<>();
        if (filter.get("include").isPresent()) {
            parts.add(matching(column, filter.get("include")));
        }
        if (!filter.get("exclude").items().isEmpty()) {
            parts.add(Filter.not(matching(column, filter.get("exclude"))));
        }
        Expression measure = filter.get("value").isAbsent() ? null : columns.measure(filter.get("value"));
        Conditions conditions = new Conditions(columns, column);
        filter.get("query").properties().forEach((name, operand) -> {
            if (operand.isPresent()) {
                parts.add(
                        measure == null
                                ? conditions.onValues(name, operand)
                                : conditions.onMeasure(measure, name, operand));
            }
        });
        return Filter.all(parts);
    }

    /** The rows that match some entry. */
    private Filter matching(Column column, JsonNode entries) {
        List<JsonNode> plain = new ArrayList<>();
        List<Filter> paths = new ArrayList<>();
        for (JsonNode entry : entries.items()) {
            // Version 2.8.0 lists bare values.
            JsonNode member = entry.isObject() ? entry.get("member") : entry;
            if (entry.isObject() && !entry.has("member")) {
                throw member.error("is missing. Write \"\" for the blank.");
            }
            if (entry.isObject() && entry.get("filter").isPresent()) {
                paths.add(Filter.all(among(column, List.of(member)), read(entry.get("filter"))));
            } else {
                plain.add(member);
            }
        }
        if (!plain.isEmpty()) {
            paths.add(0, among(column, plain));
        }
        return Filter.any(paths);
    }

    private static Filter among(Column column, List<JsonNode> members) {
        List<@Nullable Object> values = new ArrayList<>();
        List<Filter> parts = new ArrayList<>();
        for (JsonNode member : members) {
            if (member.isAbsent() || "".equals(member.value())) {
                values.add(null);
            } else if (column.type().isTemporal()) {
                Moments.at(Moments.read(member, column.name()), column.type()).ifPresent(values::add);
            } else if (column.type() == ValueType.DECIMAL
                    && member.value() instanceof BigDecimal number
                    && mayBeRounded(number)) {
                parts.add(roundingTo(column.value(), number.doubleValue()));
            } else {
                values.add(Values.parse(member.value(), column.type(), column.name()));
            }
        }
        parts.add(0, Filter.in(column.value(), values));
        return Filter.any(parts);
    }

    private static boolean mayBeRounded(BigDecimal member) {
        BigDecimal number = Values.normalize(member);
        return number.scale() > 0
                && number.precision() >= FEWEST_ROUNDED_DIGITS
                && number.precision() <= MOST_ROUNDED_DIGITS;
    }

    /** The decimals that a browser cannot tell from this number. */
    private static Filter roundingTo(Expression value, double number) {
        BigDecimal half = new BigDecimal("0.5");
        MathContext digits = new MathContext(24);
        BigDecimal middle = new BigDecimal(number);
        BigDecimal low = middle.add(new BigDecimal(Math.nextDown(number))).multiply(half, digits);
        BigDecimal high = middle.add(new BigDecimal(Math.nextUp(number))).multiply(half, digits);
        return Filter.all(
                Filter.compare(value, Comparison.GREATER_OR_EQUAL, Values.normalize(low)),
                Filter.compare(value, Comparison.LESS_OR_EQUAL, Values.normalize(high)));
    }
}
