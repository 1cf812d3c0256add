package dev.pintle.api.pivot;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Order;
import dev.pintle.query.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the shown tuples of one shape. Where none of them is open, only their number under each parent is fetched until
 * a window asks for some. Otherwise their members are listed, to find where each one's children lie.
 */
final class Tier {
    private static final int FEWEST_LISTED = 1024;
    private static final int LONGEST_EARLIER_LIST = 1000;

    private final IndexView view;
    private final Slice.Side side;
    private final int shape;
    private final Filter sliced;
    private final Filter shown;
    private final Openings.Rule drills;
    private final Openings.Rule expands;
    private final Map<List<@Nullable Object>, Long> counts = new HashMap<>();
    private Map<List<@Nullable Object>, List<Group>> lists = Map.of();
    private long size;
    private @Nullable Tier drilled;
    private @Nullable Tier expanded;

    /**
     * @param sliced the slice's filter
     * @param shown the rows under the open members above
     */
    Tier(IndexView view, Slice.Side side, int shape, Filter sliced, Filter shown) {
        this.view = view;
        this.side = side;
        this.shape = shape;
        this.sliced = sliced;
        this.shown = shown;
        Axis axis = side.axis();
        Openings.Rule never = new Openings.Rule(false, Set.of(), List.of());
        drills = axis.drilled(shape) == 0 ? never : side.drills().rule(view, shape);
        expands = axis.expanded(shape) == 0 ? never : side.expands().rule(view, shape);
        if (!drills.open().equals(Filter.NEVER)) {
            drilled = new Tier(view, side, axis.drilled(shape), sliced, Filter.all(shown, drills.open()));
        }
        // A member that is both drilled and expanded shows its own children.
        if (!expands.open().equals(Filter.NEVER) && !drills.closed().equals(Filter.NEVER)) {
            expanded = new Tier(
                    view, side, axis.expanded(shape), sliced, Filter.all(shown, drills.closed(), expands.open()));
        }
        if (!isTop()) {
            load();
        }
    }

    int shape() {
        return shape;
    }

    Filter shown() {
        return shown;
    }

    /** How many tuples it has. The top tier knows once {@link #listFirst} or {@link #range} has been called. */
    long size() {
        return size;
    }

    boolean isLeaf() {
        return drilled == null && expanded == null;
    }

    /** This tier and all below it. */
    Stream<Tier> andBelow() {
        return Stream.concat(
                Stream.of(this),
                Stream.concat(Stream.ofNullable(drilled), Stream.ofNullable(expanded))
                        .flatMap(Tier::andBelow));
    }

    /** The tier of a tuple's children, if it is open. */
    @Nullable
    Tier below(List<@Nullable Object> members) {
        return drills.opens(members) ? drilled : expands.opens(members) ? expanded : null;
    }

    /** The children of a parent, in a tier that is no leaf. */
    List<Group> list(List<@Nullable Object> parent) {
        return lists.getOrDefault(parent, List.of());
    }

    /** How many children a parent has, in a leaf tier. */
    long count(List<@Nullable Object> parent) {
        return counts.getOrDefault(parent, 0L);
    }

    /** Lists at least this many of the top tier, in round steps so that nearby windows share one cached answer. */
    void listFirst(long count) {
        long limit =
                count > Integer.MAX_VALUE ? Long.MAX_VALUE : Math.max(FEWEST_LISTED, Long.highestOneBit(count) * 2);
        Groups groups = view.groups(query().within(new Window(0, limit)));
        lists = Map.of(List.of(), groups.list());
        size = groups.total();
    }

    /** Some of one parent's children. */
    List<Group> range(List<@Nullable Object> parent, Window window) {
        Groups groups = view.groups(under(parent).within(window));
        size = isTop() ? groups.total() : size;
        return groups.list();
    }

    /** All the children of each of these parents. */
    Map<List<@Nullable Object>, List<Group>> childrenOf(List<List<@Nullable Object>> parents) {
        Filter filter = parents.size() == counts.size() ? Filter.ALWAYS : Pick.covering(parentKeys(), parents);
        return byParent(view.groups(query().where(filter)).list());
    }

    /** The rows of the siblings that come before a tuple, which is not the first. */
    Filter before(Tuple tuple, long index) {
        AxisField.Level level = side.axis().level(shape);
        List<@Nullable Object> parent = tuple.parent().members();
        Filter siblings = Pick.exactly(parentKeys(), List.of(parent));
        String sort = side.axis().sort(shape);
        boolean byMember = side.byValue().isEmpty()
                && !sort.equals("unsorted")
                && level.kind().names().isEmpty();
        if (!byMember || index <= LONGEST_EARLIER_LIST) {
            List<Group> earlier =
                    view.groups(under(parent).within(new Window(0, index))).list();
            return Filter.all(
                    siblings,
                    Filter.in(
                            level.value(),
                            earlier.stream()
                                    .map(each -> each.key(parent.size()))
                                    .toList()));
        }
        Object member = tuple.members().get(parent.size());
        Filter earlier = member == null
                ? Filter.not(Filter.blank(level.value()))
                : sort.equals("desc")
                        ? Filter.compare(level.value(), Filter.Comparison.GREATER, member)
                        : Filter.not(Filter.compare(level.value(), Filter.Comparison.GREATER_OR_EQUAL, member));
        return Filter.all(siblings, earlier);
    }

    /** The order of a level's members among themselves. */
    static Order order(IndexView view, Expression level, String sort) {
        return sort.equals("unsorted") && view.hasRowNumbers()
                ? Order.ascending(Expression.aggregate(Aggregation.MIN, new Expression.RowNumber()))
                : new Order(level, sort.equals("desc"));
    }

    private boolean isTop() {
        return Integer.bitCount(shape) == 1;
    }

    private void load() {
        if (!isLeaf()) {
            List<Group> all = view.groups(query()).list();
            lists = byParent(all);
            size = all.size();
            return;
        }
        Expression level = side.axis().level(shape).value();
        List<Expression> measures = List.of(
                Expression.aggregate(Aggregation.DISTINCT_COUNT, level),
                Expression.countRows().only(Filter.blank(level)));
        for (Group parent : view.groups(
                        GroupQuery.of(parentKeys(), measures).where(sliced).where(shown))
                .list()) {
            long count =
                    (Long) Objects.requireNonNull(parent.measure(0)) + (Objects.equals(parent.measure(1), 0L) ? 0 : 1);
            counts.put(parent.keys(), count);
            size += count;
        }
    }

    private List<Expression> parentKeys() {
        return side.axis().values(shape ^ Integer.highestOneBit(shape));
    }

    private GroupQuery under(List<@Nullable Object> parent) {
        return query().where(Pick.exactly(parentKeys(), List.of(parent)));
    }

    private GroupQuery query() {
        List<Order> order = new ArrayList<>(side.byValue());
        order.add(order(view, side.axis().level(shape).value(), side.axis().sort(shape)));
        return GroupQuery.of(side.axis().values(shape), List.of())
                .where(sliced)
                .where(shown)
                .orderBy(order);
    }

    private static Map<List<@Nullable Object>, List<Group>> byParent(List<Group> groups) {
        return groups.stream()
                .collect(Collectors.groupingBy(
                        each -> each.keys().subList(0, each.keys().size() - 1)));
    }
}
