package dev.pintle.query;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks for groups of rows and their measures. Every total comes from the rows. Only groups with rows are answered,
 * but the grand total, when asked for, is there even with no rows.
 *
 * <p>The answer lists one grouping after another, by ascending {@link Grouping#bits}, so the grand total comes first.
 * Within a grouping it follows {@code order}, and then the keys ascending.
 *
 * @param keys values of a row; they may repeat
 * @param measures values of a group, made of aggregates, constants and the keys
 * @param filter tests rows, before grouping
 * @param having tests groups, with the same kind of values as the measures
 * @param order sorts by that kind of value too
 */
public record GroupQuery(
        List<Expression> keys,
        Set<Grouping> groupings,
        List<Expression> measures,
        Filter filter,
        Filter having,
        List<Order> order,
        Window window) {
    public GroupQuery {
        keys = List.copyOf(keys);
        groupings = Set.copyOf(groupings);
        measures = List.copyOf(measures);
        order = List.copyOf(order);
        int all = Grouping.first(keys.size()).bits();
        if (groupings.isEmpty() || groupings.stream().anyMatch(each -> (each.bits() & ~all) != 0)) {
            throw new IllegalArgumentException("A query needs groupings, and they must be of its keys");
        }
    }

    /** One group for each combination of the keys; with no keys, the grand total. */
    public static GroupQuery of(List<? extends Expression> keys, List<? extends Expression> measures) {
        return of(keys, Set.of(Grouping.first(keys.size())), measures);
    }

    public static GroupQuery of(
            List<? extends Expression> keys, Set<Grouping> groupings, List<? extends Expression> measures) {
        return new GroupQuery(
                List.copyOf(keys),
                groupings,
                List.copyOf(measures),
                Filter.ALWAYS,
                Filter.ALWAYS,
                List.of(),
                Window.ALL);
    }

    /** Every prefix of the rows crossed with every prefix of the columns. The keys are the rows, then the columns. */
    public static GroupQuery pivot(
            List<? extends Expression> rows, List<? extends Expression> columns, List<? extends Expression> measures) {
        Set<Grouping> groupings = new HashSet<>();
        for (int depth = 0; depth <= rows.size(); depth++) {
            for (int width = 0; width <= columns.size(); width++) {
                IntStream positions =
                        IntStream.concat(IntStream.range(0, depth), IntStream.range(rows.size(), rows.size() + width));
                groupings.add(Grouping.of(positions.boxed().toList()));
            }
        }
        return of(Stream.<Expression>concat(rows.stream(), columns.stream()).toList(), groupings, measures);
    }

    /** Adds a filter after those already set. */
    public GroupQuery where(Filter more) {
        return new GroupQuery(keys, groupings, measures, Filter.all(filter, more), having, order, window);
    }

    public GroupQuery having(Filter more) {
        return new GroupQuery(keys, groupings, measures, filter, Filter.all(having, more), order, window);
    }

    public GroupQuery orderBy(List<Order> newOrder) {
        return new GroupQuery(keys, groupings, measures, filter, having, newOrder, window);
    }

    public GroupQuery within(Window newWindow) {
        return new GroupQuery(keys, groupings, measures, filter, having, order, newWindow);
    }
}
