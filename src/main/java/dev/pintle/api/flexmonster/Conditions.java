package dev.pintle.api.flexmonster;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.Filter.Criterion;
import dev.pintle.query.Filter.Match;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Reads the conditions in one field's {@code query}, and spells out what each does with blanks and case. */
final class Conditions {
    private static final Map<String, Comparison> COMPARISONS = Map.of(
            "equal", Comparison.EQUAL,
            "not_equal", Comparison.NOT_EQUAL,
            "less", Comparison.LESS,
            "less_equal", Comparison.LESS_OR_EQUAL,
            "greater", Comparison.GREATER,
            "greater_equal", Comparison.GREATER_OR_EQUAL);
    private static final Map<String, Comparison> DATE_COMPARISONS = Map.of(
            "equal", Comparison.EQUAL,
            "before", Comparison.LESS,
            "before_equal", Comparison.LESS_OR_EQUAL,
            "after", Comparison.GREATER,
            "after_equal", Comparison.GREATER_OR_EQUAL);
    private static final Map<String, Match.Position> SEARCHES =
            Map.of("begin", Match.Position.START, "end", Match.Position.END, "contain", Match.Position.ANYWHERE);
    private static final Map<String, Integer> PERIODS = Map.of("last", -1, "current", 0, "next", 1);
    private static final String ORDERINGS = "greater, greater_equal, less, less_equal";

    private final Columns columns;
    private final Column column;

    Conditions(Columns columns, Column column) {
        this.columns = columns;
        this.column = column;
    }

    /** A test of each row's own value. A date is tested as it is, whatever its interval. */
    Filter onValues(String name, JsonNode operand) {
        Expression value = column.field().value();
        ValueType type = column.type();
        if (type.isTemporal()) {
            return onDates(value, name, operand);
        }
        if (type == ValueType.STRING) {
            return onText(value, name, operand);
        }
        boolean search = SEARCHES.containsKey(withoutNot(name));
        if (type == ValueType.BOOLEAN || (search && columns.isSentAsText(column.field()))) {
            return onText(new Unary(Unary.Operator.TEXT, value), name, operand);
        }
        if (name.equals("equal") || name.equals("not_equal")) {
            Filter equal = Filter.is(value, Values.parse(operand.value(), type, column.name()));
            return name.equals("equal") ? equal : Filter.not(equal);
        }
        return ordering(name, operand, COMPARISONS, (comparison, end) -> number(value, type, comparison, end))
                .orElseThrow(() -> unknown(operand, "a number", ORDERINGS));
    }

    /** A value filter, which never selects a member that has no value. */
    Filter onMeasure(Expression measure, String name, JsonNode operand) {
        if (name.equals("top") || name.equals("bottom")) {
            if (!(Values.parse(operand.value(), ValueType.INTEGER, name) instanceof Long count) || count < 0) {
                throw operand.error(ErrorCode.BAD_OPERAND, "must be a whole number of members, at least 0.");
            }
            return new Filter.Members(
                    List.of(), column.value(), new Criterion.Ranked(measure, name.equals("top"), count));
        }
        ValueType type = columns.view().schema().typeOf(measure);
        Filter test = ordering(
                        name,
                        operand,
                        COMPARISONS,
                        (comparison, end) -> type.isTemporal()
                                ? span(measure, type, comparison, Moments.read(end, column.name()), 1)
                                : number(measure, type, comparison, end))
                .orElseThrow(() -> unknown(operand, "a value filter", ORDERINGS + ", top, bottom"));
        return new Filter.Members(List.of(), column.value(), new Criterion.Having(test));
    }

    /** One of the comparisons, or a range; empty if the name is neither. */
    private static Optional<Filter> ordering(
            String name,
            JsonNode operand,
            Map<String, Comparison> comparisons,
            BiFunction<Comparison, JsonNode, Filter> compare) {
        if (!isRange(name)) {
            return Optional.ofNullable(comparisons.get(name)).map(comparison -> compare.apply(comparison, operand));
        }
        if (!operand.isArray() || operand.items().size() != 2) {
            throw operand.error(ErrorCode.BAD_OPERAND, "must be an array of the lowest and the highest value.");
        }
        JsonNode low = operand.items().get(0);
        JsonNode high = operand.items().get(1);
        return Optional.of(
                name.equals("between")
                        ? Filter.all(
                                compare.apply(Comparison.GREATER_OR_EQUAL, low),
                                compare.apply(Comparison.LESS_OR_EQUAL, high))
                        : Filter.any(compare.apply(Comparison.LESS, low), compare.apply(Comparison.GREATER, high)));
    }

    private Filter number(Expression value, ValueType type, Comparison comparison, JsonNode operand) {
        Object number = Values.parse(operand.value(), type, column.name());
        if (number == null) {
            throw operand.error(ErrorCode.BAD_OPERAND, "must be a number.");
        }
        return Filter.compare(value, comparison, number);
    }

    private Filter onText(Expression value, String name, JsonNode operand) {
        Match.Position position = SEARCHES.get(withoutNot(name));
        if (position != null) {
            String part = text(operand);
            Filter found = part.isEmpty() ? Filter.ALWAYS : new Match(value, position, part, true);
            return name.startsWith("not_") ? Filter.not(found) : found;
        }
        return ordering(name, operand, COMPARISONS, (comparison, end) -> compareText(value, comparison, text(end)))
                .orElseThrow(() ->
                        unknown(operand, "text", ORDERINGS + ", begin, not_begin, end, not_end, contain, not_contain"));
    }

    private String text(JsonNode operand) {
        if (operand.isText() || (column.type() == ValueType.BOOLEAN && operand.value() instanceof Boolean)) {
            return String.valueOf(operand.value());
        }
        throw operand.error(ErrorCode.BAD_OPERAND, "must be text, as " + Messages.quote(column.name()) + " is.");
    }

    /** Without case, and with the blank as "", which comes before all other text. */
    private static Filter compareText(Expression value, Comparison comparison, String operand) {
        Filter blank = Filter.blank(value);
        if (operand.isEmpty()) {
            return switch (comparison) {
                case EQUAL, LESS_OR_EQUAL -> blank;
                case NOT_EQUAL, GREATER -> Filter.not(blank);
                case LESS -> Filter.NEVER;
                case GREATER_OR_EQUAL -> Filter.ALWAYS;
            };
        }
        Filter filled = new Filter.Compare(
                new Unary(Unary.Operator.FOLD_CASE, value),
                comparison,
                new Unary(Unary.Operator.FOLD_CASE, Expression.constant(operand)));
        return switch (comparison) {
            case EQUAL, GREATER, GREATER_OR_EQUAL -> filled;
            case NOT_EQUAL, LESS, LESS_OR_EQUAL -> Filter.any(filled, blank);
        };
    }

    private Filter onDates(Expression value, String name, JsonNode operand) {
        if (name.equals("not_equal")) {
            return Filter.not(onDates(value, "equal", operand));
        }
        if (name.equals("equal") && "".equals(operand.value())) {
            return Filter.blank(value);
        }
        Integer shift = PERIODS.get(name);
        if (shift != null) {
            return period(value, shift, operand);
        }
        return ordering(name, operand, DATE_COMPARISONS, (comparison, end) -> {
                    long start = Moments.read(end, column.name());
                    // A midnight stands for its whole day, but the ends of a range are never rounded.
                    boolean day = !isRange(name) && start % Moments.DAY == 0;
                    return span(value, column.type(), comparison, start, day ? Moments.DAY : 1);
                })
                .orElseThrow(() ->
                        unknown(operand, "a date", "before, before_equal, after, after_equal, last, current, next"));
    }

    /** The calendar period that lies {@code shift} periods from today's. */
    private Filter period(Expression value, int shift, JsonNode operand) {
        LocalDate today = columns.today();
        LocalDate month = today.withDayOfMonth(1);
        IntFunction<LocalDate> start = switch (String.valueOf(operand.value())) {
            case "day" -> today::plusDays;
            case "week" -> today.minusDays(today.getDayOfWeek().getValue() % 7)::plusWeeks;
            case "month" -> month::plusMonths;
            case "quarter" -> steps -> month.plusMonths(3L * steps - (month.getMonthValue() - 1) % 3);
            case "year" -> today.withDayOfYear(1)::plusYears;
            default -> throw operand.error(ErrorCode.BAD_OPERAND, "must be day, week, month, quarter or year.");
        };
        long first = Moments.millisOf(start.apply(shift));
        return span(value, column.type(), Comparison.EQUAL, first, Moments.millisOf(start.apply(shift + 1)) - first);
    }

    /** Compares a date with a stretch of milliseconds, every one of which counts as equal. */
    private static Filter span(Expression date, ValueType type, Comparison comparison, long start, long length) {
        long end = start + length;
        return switch (comparison) {
            case EQUAL -> Filter.all(Moments.from(date, type, start), Moments.before(date, type, end));
            case NOT_EQUAL -> Filter.any(Moments.before(date, type, start), Moments.from(date, type, end));
            case LESS -> Moments.before(date, type, start);
            case LESS_OR_EQUAL -> Moments.before(date, type, end);
            case GREATER -> Moments.from(date, type, end);
            case GREATER_OR_EQUAL -> Moments.from(date, type, start);
        };
    }

    private static boolean isRange(String name) {
        return withoutNot(name).equals("between");
    }

    private static String withoutNot(String name) {
        return name.startsWith("not_") ? name.substring("not_".length()) : name;
    }

    private PintleException unknown(JsonNode operand, String kind, String further) {
        return operand.error(
                ErrorCode.UNKNOWN_CONDITION,
                "is no condition for " + Messages.quote(column.name()) + ". For " + kind
                        + ", use one of equal, not_equal, between, not_between, " + further + ".");
    }
}
