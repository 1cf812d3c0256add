package dev.pintle.api.flexmonster;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Field;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads one request's references to the fields and measures of an index. */
final class Columns {
    /** The function under which a named measure is offered, since it is aggregated already. */
    static final String AS_DEFINED = "none";

    static final List<Aggregation> FUNCTIONS = List.of(
            Aggregation.SUM,
            Aggregation.COUNT,
            Aggregation.DISTINCT_COUNT,
            Aggregation.AVERAGE,
            Aggregation.MEDIAN,
            Aggregation.PRODUCT,
            Aggregation.MIN,
            Aggregation.MAX,
            Aggregation.STDEV_POPULATION,
            Aggregation.STDEV_SAMPLE);

    private final IndexView view;
    private final Clock clock;
    private final Map<String, Boolean> oversized = new HashMap<>();

    Columns(IndexView view, Clock clock) {
        this.view = view;
        this.clock = clock;
    }

    IndexView view() {
        return view;
    }

    /** Today in the index's time zone. */
    LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), view.schema().timeZone());
    }

    Column column(JsonNode reference) {
        if (namedMeasure(reference).isPresent()) {
            throw reference.error("names a measure, which has no members. Use it among the values only.");
        }
        Field field = view.schema().field(nameOf(reference));
        JsonNode interval = reference.get("interval");
        if (interval.isAbsent() || interval.text().isEmpty()) {
            // The protocol has no finer unit, so times within one millisecond must be one member.
            boolean finer = field.type() == ValueType.DATETIME;
            return new Column(field, finer ? new Truncate(Truncate.Unit.MILLISECOND, field.value()) : field.value());
        }
        if (!field.type().isTemporal()) {
            throw interval.error(
                    ErrorCode.BAD_OPERAND,
                    "is for dates, but " + Messages.quote(field.name()) + " is "
                            + field.type().describe() + ".");
        }
        Truncate.Unit unit = unitOf(interval);
        boolean needless = field.type() == ValueType.DATE && unit.compareTo(Truncate.Unit.DAY) >= 0;
        return new Column(field, needless ? field.value() : new Truncate(unit, field.value()));
    }

    static String nameOf(JsonNode reference) {
        return reference.required().get("uniqueName").text();
    }

    /** The named measures that the protocol can carry: those with a number for a value, and a name that no field has. */
    List<NamedMeasure> namedMeasures() {
        return view.schema().measures().stream()
                .filter(each -> each.type().isNumber() || each.type().isTemporal())
                .filter(each -> view.schema().find(each.name()).isEmpty())
                .toList();
    }

    Optional<NamedMeasure> namedMeasure(JsonNode reference) {
        String name = nameOf(reference);
        return namedMeasures().stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** Reads {@code {"field": ..., "func": ...}}. */
    Expression measure(JsonNode measure) {
        JsonNode name = measure.get("func");
        boolean asDefined = name.text().equalsIgnoreCase(AS_DEFINED);
        Optional<NamedMeasure> named = namedMeasure(measure.get("field"));
        if (named.isPresent()) {
            if (!asDefined) {
                throw name.error(
                        ErrorCode.UNKNOWN_FUNCTION,
                        "must be \"none\", since " + Messages.quote(named.get().name()) + " is aggregated already.");
            }
            return named.get().value();
        }
        Column column = column(measure.get("field"));
        Aggregation function = asDefined ? Aggregation.SUM : functionOf(name);
        if (!fits(function, column.type())) {
            throw name.error(
                    ErrorCode.BAD_OPERAND,
                    "is " + Messages.quote(name.text()) + ", which does not apply to " + Messages.quote(column.name())
                            + ": that is " + column.type().describe() + ". Use count or distinctcount.");
        }
        return Expression.aggregate(function, column.value());
    }

    /** A cell can hold only a number, so the smallest text is not on offer. */
    static boolean fits(Aggregation function, ValueType operand) {
        ValueType result = function.resultType(operand);
        return function.accepts(operand) && (result.isNumber() || result.isTemporal());
    }

    /**
     * The names of those fields whose members travel as text although they are not: truth values, and numbers so large
     * that a browser would send back a neighbour. Only the caller's rows decide, so the answer reveals no others.
     */
    Set<String> sentAsText(List<Field> fields) {
        List<Field> unknown = fields.stream()
                .filter(each -> each.type().isExact() && !(each.derivation() instanceof Expression.DatePart))
                .filter(each -> !oversized.containsKey(each.name()))
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            List<Expression> ends = new ArrayList<>();
            for (Field field : unknown) {
                ends.add(Expression.aggregate(Aggregation.MIN, field.value()));
                ends.add(Expression.aggregate(Aggregation.MAX, field.value()));
            }
            Group range = view.groups(GroupQuery.of(List.of(), ends)).list().get(0);
            for (int i = 0; i < unknown.size(); i++) {
                oversized.put(
                        unknown.get(i).name(),
                        Values.isBeyondBrowsers(range.measure(2 * i))
                                || Values.isBeyondBrowsers(range.measure(2 * i + 1)));
            }
        }
        return fields.stream()
                .filter(each -> each.type() == ValueType.BOOLEAN || oversized.getOrDefault(each.name(), false))
                .map(Field::name)
                .collect(Collectors.toSet());
    }

    boolean isSentAsText(Field field) {
        return !sentAsText(List.of(field)).isEmpty();
    }

    private static Aggregation functionOf(JsonNode name) {
        return Aggregation.labelled(name.text())
                .filter(FUNCTIONS::contains)
                .orElseThrow(() -> name.error(
                        ErrorCode.UNKNOWN_FUNCTION,
                        "is the unknown function " + Messages.quote(name.text()) + "."
                                + Messages.suggestion(
                                        name.text(),
                                        FUNCTIONS.stream()
                                                .map(Aggregation::label)
                                                .toList())));
    }

    private static Truncate.Unit unitOf(JsonNode interval) {
        return switch (interval.text()) {
            case "y", "1y", "year" -> Truncate.Unit.YEAR;
            case "q", "1q", "quarter" -> Truncate.Unit.QUARTER;
            case "M", "1M", "month" -> Truncate.Unit.MONTH;
            case "d", "1d", "day" -> Truncate.Unit.DAY;
            case "h", "1h", "hour" -> Truncate.Unit.HOUR;
            case "m", "1m", "minute" -> Truncate.Unit.MINUTE;
            case "s", "1s", "second" -> Truncate.Unit.SECOND;
            default ->
                throw interval.error("is the unknown interval " + Messages.quote(interval.text())
                        + ". Use y, q, M (month), d, h, m (minute) or s.");
        };
    }
}
