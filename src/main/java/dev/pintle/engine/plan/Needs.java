package dev.pintle.engine.plan;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Trees;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What a group query needs of the rows.
 *
 * @param leading the filters before any that ranks members; only they may be applied ahead of the query
 * @param trailing the other filters
 * @param values what the keys, the trailing filters and the aggregates' own filters ask of each row
 */
record Needs(List<Filter> leading, Filter trailing, List<Expression> values, List<Aggregate> aggregates) {
    static Needs of(GroupQuery query) {
        List<Filter> all = Trees.conjuncts(query.filter());
        List<Filter> leading =
                all.stream().takeWhile(each -> Trees.memberTests(each) == 0).toList();
        Filter trailing = Filter.all(all.subList(leading.size(), all.size()));
        List<Expression> values = new ArrayList<>(query.keys());
        Set<Aggregate> aggregates = new LinkedHashSet<>(Grouper.aggregatesOf(query));
        collect(trailing, values, aggregates);
        aggregates.forEach(each -> values.addAll(operands(each.only())));
        return new Needs(leading, trailing, values, List.copyOf(aggregates));
    }

    private static void collect(Filter filter, List<Expression> values, Set<Aggregate> aggregates) {
        if (filter instanceof Filter.Members members) {
            values.addAll(members.parents());
            values.add(members.key());
            Trees.expressions(filter).stream()
                    .filter(Aggregate.class::isInstance)
                    .map(Aggregate.class::cast)
                    .forEach(aggregates::add);
        } else if (Trees.memberTests(filter) == 0) {
            values.addAll(operands(filter));
        } else {
            Trees.parts(filter).forEach(part -> collect(part, values, aggregates));
        }
    }

    /** The unfiltered aggregates from which this one can be merged; none if it has to see the rows. */
    static List<Aggregate> parts(Aggregate aggregate) {
        List<Aggregation> functions = switch (aggregate.function()) {
            case AVERAGE -> List.of(Aggregation.SUM, Aggregation.COUNT);
            case SUM, COUNT, COUNT_ROWS, MIN, MAX, DISTINCT_COUNT -> List.of(aggregate.function());
            case MEDIAN, PRODUCT, STDEV_POPULATION, STDEV_SAMPLE, FIRST, LAST -> List.of();
        };
        return functions.stream()
                .map(function -> Expression.aggregate(function, aggregate.operand()))
                .toList();
    }

    static boolean ignoresRepeats(Aggregate aggregate) {
        return EnumSet.of(Aggregation.MIN, Aggregation.MAX, Aggregation.DISTINCT_COUNT)
                .contains(aggregate.function());
    }

    static List<Expression> operands(Filter filter) {
        List<Expression> found = new ArrayList<>();
        Trees.mapOperands(filter, adder(found));
        return found;
    }

    static List<Expression> children(Expression expression) {
        List<Expression> found = new ArrayList<>();
        Trees.mapChildren(expression, adder(found));
        return found;
    }

    private static UnaryOperator<Expression> adder(List<Expression> found) {
        return each -> {
            found.add(each);
            return each;
        };
    }
}
