package dev.pintle.api.pivot;

import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which members of an axis are expanded, or which are drilled. */
final class Openings {
    private final Axis axis;
    private final boolean all;
    private final Map<Integer, List<Pick>> exceptions = new LinkedHashMap<>();

    /** What holds for the tuples of one shape. */
    record Rule(boolean all, Set<List<@Nullable Object>> exceptions, List<Expression> keys) {
        boolean opens(List<@Nullable Object> members) {
            return all != (!exceptions.isEmpty() && exceptions.contains(members));
        }

        Filter open() {
            return rows(all);
        }

        Filter closed() {
            return rows(!all);
        }

        private Filter rows(boolean usual) {
            if (exceptions.isEmpty()) {
                return usual ? Filter.ALWAYS : Filter.NEVER;
            }
            Filter listed = Pick.exactly(keys, exceptions);
            return usual ? Filter.not(listed) : listed;
        }
    }

    /**
     * @param node the slice's {@code expands} or {@code drills}
     * @param allKey the key that opens every member
     * @param side "rows" or "columns"
     */
    Openings(Axis axis, JsonNode node, String allKey, String side) {
        this.axis = axis;
        this.all = node.allowOnly(allKey, "rows", "columns").get(allKey).flagOr(false);
        for (JsonNode item : node.get(side).items()) {
            List<Axis.Reading> readings =
                    axis.read(item.allowOnly("tuple", "open").get("tuple").required());
            if (item.get("open").flagOr(true) != all) {
                readings.forEach(each -> exceptions
                        .computeIfAbsent(each.shape(), unused -> new ArrayList<>())
                        .add(each.pick()));
            }
        }
    }

    Rule rule(IndexView view, int shape) {
        List<Expression> keys = axis.values(shape);
        List<Pick> picks = exceptions.getOrDefault(shape, List.of());
        // Names that ignore case are looked up, so that all else can compare exact members.
        Stream<List<@Nullable Object>> members =
                picks.stream().allMatch(pick -> pick.operands().equals(keys))
                        ? picks.stream().map(Pick::values)
                        : view.groups(GroupQuery.of(keys, List.of()).where(Pick.any(picks))).list().stream()
                                .map(Group::keys);
        return new Rule(all, new LinkedHashSet<>(members.toList()), keys);
    }
}
