package dev.pintle.api.pivot;

import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the engine computes for the crossings of some rows and columns of a pivot. */
final class Cells {
    private final Map<Expression, Integer> positions = new HashMap<>();
    private final Map<Address, Group> groups = new HashMap<>();

    /** One crossing. */
    record Address(Tuple row, Tuple column) {}

    /** Runs a query, by reuse or as a stream. */
    @FunctionalInterface
    interface Source {
        void forEach(GroupQuery query, Consumer<Group> sink);
    }

    /** The scopes are as {@link Outline#scopes} gives them. Each pair is one query, so every total is of whole rows. */
    Cells(
            Source source,
            Slice slice,
            List<Expression> inputs,
            Map<Filter, Set<Integer>> rows,
            Map<Filter, Set<Integer>> columns) {
        inputs.forEach(input -> positions.put(input, positions.size()));
        int height = slice.rows().axis().levels().size();
        List<Expression> keys = new ArrayList<>(slice.rows().axis().values());
        keys.addAll(slice.columns().axis().values());
        rows.forEach((rowFilter, rowShapes) -> columns.forEach((columnFilter, columnShapes) -> {
            Set<Grouping> groupings = rowShapes.stream()
                    .flatMap(row -> columnShapes.stream().map(column -> new Grouping(row | column << height)))
                    .collect(Collectors.toSet());
            // A filter that judges members must see their rows across the whole of the other axis.
            Filter scope = Trees.memberTests(columnFilter) > 0
                    ? Filter.all(columnFilter, rowFilter)
                    : Filter.all(rowFilter, columnFilter);
            source.forEach(
                    GroupQuery.of(keys, groupings, inputs).where(slice.filter()).where(scope),
                    group ->
                            groups.put(new Address(tuple(group, 0, height), tuple(group, height, keys.size())), group));
        }));
    }

    /** Whether any row lies behind the cell. The grand total is always there. */
    boolean has(Address address) {
        return groups.containsKey(address);
    }

    @Nullable
    Object get(Address address, Expression input) {
        Group group = groups.get(address);
        return group == null ? null : group.measure(Objects.requireNonNull(positions.get(input)));
    }

    private static Tuple tuple(Group group, int from, int to) {
        List<@Nullable Object> members = new ArrayList<>(to - from);
        int shape = 0;
        for (int i = from; i < to; i++) {
            if (group.has(i)) {
                shape |= 1 << (i - from);
                members.add(group.key(i));
            }
        }
        return new Tuple(shape, members);
    }
}
