package dev.pintle.model;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes queries. */
record Questions(Dice dice, Expressions expressions, Set<Aggregation> functions) {
    /** Questions about one table, to be asked in turn. */
    record Case(Sample sample, List<Question> questions) {}

    Question any() {
        return switch (dice.below(5)) {
            case 0 -> count();
            case 1 -> rows();
            case 2 -> summary();
            default -> groups();
        };
    }

    Question count() {
        return new Question.OfCount(expressions.filter(3));
    }

    Question rows() {
        List<Expression> columns = dice.list(1, 4, () -> dice.oneIn(6) ? expressions.rounded() : expressions.value(2));
        return new Question.OfRows(
                new RowQuery(columns, filter(), order(() -> expressions.value(1)), window()), dice.oneIn(4));
    }

    Question groups() {
        return new Question.OfGroups(
                groupQuery(() -> dice.oneIn(3) ? expressions.roundedMeasure() : expressions.measure()), dice.oneIn(5));
    }

    Question summary() {
        GroupQuery query = groupQuery(expressions::measure);
        List<Expression> operands = Stream.concat(usable(query.keys()).stream(), query.measures().stream())
                .toList();
        return new Question.OfSummary(
                query,
                dice.list(1, 3, () -> operands.isEmpty() ? Expression.countRows() : summaryOf(dice.pick(operands))));
    }

    private Expression.Aggregate summaryOf(Expression operand) {
        List<Aggregation> among =
                new ArrayList<>(List.of(Aggregation.COUNT_ROWS, Aggregation.COUNT, Aggregation.DISTINCT_COUNT));
        if (!Expressions.isNatural(operand)) {
            among.addAll(List.of(Aggregation.MIN, Aggregation.MAX));
        }
        if (expressions.type(operand).isNumber()) {
            among.addAll(List.of(Aggregation.SUM, Aggregation.AVERAGE, Aggregation.MEDIAN));
        }
        among.retainAll(functions);
        return Expression.aggregate(dice.pick(among), operand);
    }

    /** A pivot, then queries that an engine might answer from it, as a user who collapses, filters and sorts asks them. */
    List<Question> session() {
        List<Expression> keys = dice.list(1, 3, () -> expressions.value(dice.below(2)));
        List<Expression> measures =
                dice.list(1, 3, () -> dice.oneIn(4) ? expressions.roundedMeasure() : expressions.aggregate());
        Filter filter = filter();
        List<GroupQuery> queries = new ArrayList<>(
                List.of(GroupQuery.of(keys, groupings(keys.size()), measures).where(filter)));
        queries.addAll(dice.list(1, 4, () -> {
            List<Expression> fewer = dice.list(0, keys.size(), () -> dice.pick(keys));
            GroupQuery query =
                    GroupQuery.of(fewer, groupings(fewer.size()), dice.list(0, 3, () -> dice.pick(measures)));
            return switch (dice.below(5)) {
                case 0 -> query.where(filter);
                case 1 -> query.where(filter).where(expressions.testOf(dice.pick(keys)));
                case 2 -> query.where(expressions.testOf(dice.pick(keys))).where(filter);
                case 3 ->
                    query.where(filter).orderBy(order(expressions::measure)).within(window());
                default -> query;
            };
        }));
        queries.add(queries.get(0).within(window()));
        return queries.stream()
                .<Question>map(query -> new Question.OfGroups(query, false))
                .toList();
    }

    private GroupQuery groupQuery(Supplier<Expression> measure) {
        List<Expression> keys = dice.list(0, 3, () -> expressions.value(dice.below(3)));
        List<Expression> usable = usable(keys);
        Supplier<Expression> decisive =
                () -> !usable.isEmpty() && dice.oneIn(3) ? dice.pick(usable) : expressions.measure();
        return new GroupQuery(
                keys,
                groupings(keys.size()),
                dice.list(0, 3, () -> dice.oneIn(8) ? decisive.get() : measure.get()),
                filter(),
                dice.oneIn(4) ? expressions.tree(1, () -> expressions.testOf(decisive.get())) : Filter.ALWAYS,
                order(decisive),
                window());
    }

    /** The keys that a measure can name. One that stands twice, perhaps as a date level, may be both kept and totalled. */
    private static List<Expression> usable(List<Expression> keys) {
        boolean levels = keys.toString().contains(Samples.DAY + ".");
        return keys.stream()
                .filter(key -> Collections.frequency(keys, key) == 1
                        && !(levels && keys.toString().contains("DatePart")))
                .toList();
    }

    private Set<Grouping> groupings(int keys) {
        return switch (dice.below(3)) {
            case 0 -> Set.of(new Grouping((1 << keys) - 1));
            case 1 -> {
                int down = dice.below(keys + 1);
                List<Expression> places = Collections.nCopies(keys, Expression.field(Samples.KEY));
                yield GroupQuery.pivot(places.subList(0, down), places.subList(down, keys), List.of())
                        .groupings();
            }
            default -> Set.copyOf(dice.list(1, 4, () -> new Grouping(dice.below(1 << keys))));
        };
    }

    private Filter filter() {
        return dice.oneIn(2) ? expressions.filter(2) : Filter.ALWAYS;
    }

    private List<Order> order(Supplier<Expression> by) {
        return dice.oneIn(2) ? dice.list(1, 2, () -> new Order(by.get(), dice.oneIn(2))) : List.of();
    }

    private Window window() {
        return dice.oneIn(3)
                ? new Window(
                        dice.pick(List.of(0L, 1L, 2L, 5L, 10_000L)),
                        dice.pick(List.of(1L, 3L, 10L, 0L, Long.MAX_VALUE)))
                : Window.ALL;
    }
}
