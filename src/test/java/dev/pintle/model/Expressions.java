package dev.pintle.model;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Makes well-typed expressions and filters. Those that decide which groups there are, or their order, are free of
 * rounding, so that any correct engine has one answer. Only the ones called rounded may differ in their last digits.
 */
final class Expressions {
    private static final List<Arithmetic.Operator> EXACT =
            List.of(Arithmetic.Operator.ADD, Arithmetic.Operator.SUBTRACT, Arithmetic.Operator.MULTIPLY);

    /** More rows than this could take a product out of a double's range. */
    private static final int MOST_FACTORS = 150;

    private final Dice dice;
    private final Sample sample;
    private final Evaluator evaluator;
    private final Set<Aggregation> functions;
    private final boolean rowNumbers;

    Expressions(Dice dice, Sample sample, Set<Aggregation> functions, boolean rowNumbers) {
        this.dice = dice;
        this.sample = sample;
        this.evaluator = new Evaluator(sample.types());
        this.functions = functions;
        this.rowNumbers = rowNumbers;
    }

    ValueType type(Expression expression) {
        return evaluator.type(expression);
    }

    private Expression field(String... names) {
        return Expression.field(dice.pick(names));
    }

    /** Any value of a row. */
    Expression value(int depth) {
        return switch (dice.below(depth == 0 ? 4 : 9)) {
            case 0, 1, 2 ->
                Expression.field(dice.pick(List.copyOf(sample.types().keySet())));
            case 3 -> field(Samples.WORD, Samples.FLAG);
            case 4, 5 -> text(depth);
            case 6 -> number(depth);
            case 7 -> date(depth);
            default ->
                dice.oneIn(2)
                        ? new Expression.Label(
                                new DatePart(DatePart.Part.QUARTER, date(0)),
                                List.of("winter", "spring's", "Summer", "100% \\ autumn"))
                        : rowNumbers ? new Expression.RowNumber() : field(Samples.KEY);
        };
    }

    private Expression text(int depth) {
        return switch (dice.below(depth == 0 ? 1 : 5)) {
            case 0 -> field(Samples.WORD, Samples.PHRASE, Samples.CODE);
            case 1 -> new Unary(Unary.Operator.FOLD_CASE, anyText(depth - 1));
            case 2 -> new Unary(Unary.Operator.TRIM, text(depth - 1));
            case 3 -> {
                Expression operand = value(depth - 1);
                yield new Unary(Unary.Operator.TEXT, isNatural(operand) ? text(0) : operand);
            }
            default -> conditional(test(depth - 1), text(depth - 1), () -> text(0));
        };
    }

    /** Text that may have an order of its own. */
    private Expression anyText(int depth) {
        Expression value = value(depth);
        return type(value) == ValueType.STRING ? value : text(depth);
    }

    private Expression number(int depth) {
        return dice.oneIn(4) ? quarters(depth) : exact(depth);
    }

    private Expression exact(int depth) {
        return switch (dice.below(depth == 0 ? 2 : 6)) {
            case 0, 1 -> field(Samples.COUNT, Samples.PRICE);
            case 2 -> new DatePart(dice.pick(DatePart.Part.values()), date(depth - 1));
            case 3 -> new Unary(dice.pick(List.of(Unary.Operator.ABSOLUTE, Unary.Operator.NEGATE)), exact(depth - 1));
            case 4 ->
                new Arithmetic(
                        dice.pick(EXACT),
                        exact(depth - 1),
                        dice.oneIn(2) ? exact(0) : Expression.constant(operand(exact(0))));
            default -> conditional(test(depth - 1), exact(depth - 1), () -> exact(0));
        };
    }

    /** A double that needs few binary digits. */
    private Expression quarters(int depth) {
        return switch (dice.below(depth == 0 ? 1 : 4)) {
            case 0 -> field(Samples.RATIO);
            case 1 ->
                new Unary(dice.pick(List.of(Unary.Operator.ABSOLUTE, Unary.Operator.NEGATE)), quarters(depth - 1));
            case 2 -> new Arithmetic(dice.pick(EXACT), quarters(depth - 1), field(Samples.COUNT, Samples.RATIO));
            default -> conditional(test(depth - 1), quarters(depth - 1), () -> field(Samples.COUNT));
        };
    }

    private Expression date(int depth) {
        return switch (dice.below(depth == 0 ? 1 : 4)) {
            case 0 -> field(Samples.DAY, Samples.TIME);
            case 1, 2 -> new Truncate(dice.pick(Truncate.Unit.values()), date(depth - 1));
            default -> conditional(test(depth - 1), date(depth - 1), () -> date(0));
        };
    }

    private Expression conditional(Filter test, Expression then, Supplier<Expression> other) {
        return new Conditional(
                test,
                then,
                switch (dice.below(3)) {
                    case 0 -> other.get();
                    case 1 -> new Expression.Constant(null, type(then));
                    default -> Expression.constant(operand(other.get()));
                });
    }

    /** Any arithmetic on two values of a row. */
    Expression rounded() {
        return new Arithmetic(dice.pick(Arithmetic.Operator.values()), number(0), number(0));
    }

    /** An aggregate of any type. */
    Aggregate aggregate() {
        if (dice.oneIn(2)) {
            return numericAggregate();
        }
        Expression operand = value(1);
        // The query model does not say which month is the smallest.
        return aggregate(
                isNatural(operand)
                        ? List.of(Aggregation.COUNT, Aggregation.DISTINCT_COUNT)
                        : type(operand).isNumber()
                                ? List.of(
                                        Aggregation.SUM,
                                        Aggregation.MEDIAN,
                                        Aggregation.MIN,
                                        Aggregation.MAX,
                                        Aggregation.DISTINCT_COUNT)
                                : List.of(
                                        Aggregation.COUNT,
                                        Aggregation.DISTINCT_COUNT,
                                        Aggregation.MIN,
                                        Aggregation.MAX,
                                        Aggregation.FIRST,
                                        Aggregation.LAST),
                operand);
    }

    private Aggregate numericAggregate() {
        return aggregate(
                List.of(
                        Aggregation.SUM,
                        Aggregation.SUM,
                        Aggregation.COUNT_ROWS,
                        Aggregation.COUNT,
                        Aggregation.DISTINCT_COUNT,
                        Aggregation.MEDIAN,
                        Aggregation.MIN,
                        Aggregation.MAX,
                        Aggregation.FIRST,
                        Aggregation.LAST),
                number(dice.below(2)));
    }

    private Aggregate aggregate(List<Aggregation> among, Expression operand) {
        Aggregation function = dice.pick(among);
        return new Aggregate(
                functions.contains(function) ? function : Aggregation.COUNT,
                operand,
                dice.oneIn(5) ? test(1) : Filter.ALWAYS);
    }

    /** A value of a group. */
    Expression measure() {
        return switch (dice.below(sample.types().containsKey(Samples.MONTH) ? 9 : 8)) {
            case 8 ->
                new Expression.MeasureValue(
                        dice.pick(List.copyOf(Samples.MEASURES.keySet())), dice.oneIn(2) ? test(1) : Filter.ALWAYS);
            case 4 -> aggregate(List.of(Aggregation.AVERAGE), field(Samples.COUNT, Samples.RATIO));
            case 5 ->
                new Arithmetic(
                        dice.pick(EXACT),
                        aggregate(List.of(Aggregation.SUM, Aggregation.MAX), exact(0)),
                        aggregate(List.of(Aggregation.COUNT, Aggregation.MIN), exact(0)));
            case 6 ->
                new Conditional(
                        testOf(numericAggregate()),
                        aggregate(List.of(Aggregation.SUM), exact(0)),
                        Expression.countRows());
            case 7 -> new Unary(Unary.Operator.NEGATE, numericAggregate());
            default -> aggregate();
        };
    }

    Expression roundedMeasure() {
        return switch (dice.below(4)) {
            case 0 ->
                aggregate(
                        List.of(Aggregation.AVERAGE, Aggregation.STDEV_POPULATION, Aggregation.STDEV_SAMPLE),
                        number(1));
            case 1 ->
                aggregate(
                        List.of(sample.rows().size() > MOST_FACTORS ? Aggregation.AVERAGE : Aggregation.PRODUCT),
                        number(0));
            case 2 -> new Arithmetic(Arithmetic.Operator.DIVIDE, numericAggregate(), numericAggregate());
            default ->
                aggregate(List.of(Aggregation.SUM, Aggregation.AVERAGE, Aggregation.MAX, Aggregation.COUNT), rounded());
        };
    }

    /** A filter of rows, which may rank members. */
    Filter filter(int depth) {
        return tree(depth, () -> dice.oneIn(4) ? members() : leaf(1));
    }

    private Filter test(int depth) {
        return tree(depth, () -> leaf(0));
    }

    Filter tree(int depth, Supplier<Filter> leaf) {
        return switch (dice.below(depth == 0 ? 1 : 5)) {
            case 0, 1 -> leaf.get();
            case 2 -> new Filter.Not(tree(depth - 1, leaf));
            case 3 -> new Filter.All(dice.list(0, 3, () -> tree(depth - 1, leaf)));
            default -> new Filter.Any(dice.list(dice.oneIn(8) ? 0 : 1, 3, () -> tree(depth - 1, leaf)));
        };
    }

    private Filter members() {
        Filter.Criterion criterion = dice.oneIn(2)
                ? new Filter.Criterion.Having(tree(1, () -> testOf(measure())))
                : new Filter.Criterion.Ranked(
                        measure(), dice.oneIn(2), dice.pick(List.of(1L, 2L, 3L, 7L, 0L, Long.MAX_VALUE)));
        return new Filter.Members(dice.oneIn(3) ? dice.list(1, 2, () -> value(0)) : List.of(), value(1), criterion);
    }

    private Filter leaf(int depth) {
        Filter.Comparison comparison = dice.pick(Filter.Comparison.values());
        return switch (dice.below(12)) {
            case 8 -> testOf(anyText(depth));
            case 9 -> new Filter.Compare(number(depth), comparison, number(0));
            case 10 -> new Filter.Compare(anyText(depth), comparison, text(depth));
            case 11 -> new Filter.Compare(date(depth), comparison, date(0));
            default -> testOf(value(depth));
        };
    }

    /** Tests a value of a row or group against constants. */
    Filter testOf(Expression value) {
        boolean text = type(value) == ValueType.STRING;
        return switch (dice.below(text ? 5 : 3)) {
            case 0 -> new Filter.In(value, new LinkedHashSet<>(dice.list(0, 4, () -> operand(value))), dice.oneIn(3));
            case 1 ->
                Filter.compare(
                        value, dice.pick(Filter.Comparison.values()), text && dice.oneIn(8) ? "" : operand(value));
            case 2 ->
                new Filter.Compare(
                        dice.oneIn(10)
                                ? new Expression.Constant(null, type(value))
                                : Expression.constant(operand(value)),
                        dice.pick(Filter.Comparison.values()),
                        value);
            default ->
                new Filter.Match(
                        value,
                        dice.pick(Filter.Match.Position.values()),
                        fragment(dice, (String) operand(value)),
                        dice.oneIn(2));
        };
    }

    static String fragment(Dice dice, String text) {
        int[] letters = text.codePoints().toArray();
        int start = dice.below(letters.length);
        String part = new String(letters, start, dice.oneIn(10) ? 0 : 1 + dice.below(letters.length - start));
        return dice.oneIn(4) ? part.toUpperCase(Locale.ROOT) : part;
    }

    /** A constant to compare with: often what the value is for some rows, sometimes of a neighbouring type. */
    private Object operand(Expression value) {
        ValueType type = type(value);
        Object held = sample.rows().isEmpty() || dice.oneIn(4)
                ? null
                : evaluator.value(value, Evaluator.Subject.of(dice.pick(sample.rows())));
        if (held != null) {
            return held;
        }
        Object drawn = Samples.value(
                dice,
                switch (type) {
                    case STRING -> Samples.PHRASE;
                    case INTEGER, DECIMAL -> dice.pick(List.of(Samples.COUNT, Samples.PRICE));
                    case DOUBLE -> dice.pick(List.of(Samples.RATIO, Samples.COUNT));
                    case BOOLEAN -> Samples.FLAG;
                    case DATE, DATETIME -> dice.pick(List.of(Samples.DAY, Samples.TIME));
                });
        return drawn instanceof BigDecimal ? Plain.as(drawn, ValueType.DECIMAL) : drawn;
    }

    static boolean isNatural(Expression value) {
        return value instanceof Expression.Label
                || (value instanceof Expression.FieldValue field
                        && !Samples.naturalOrder(field.name()).isEmpty());
    }
}
