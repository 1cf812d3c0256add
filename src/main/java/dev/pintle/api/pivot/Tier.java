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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the shown tuples of one shape. Where none of them is open, only their number under each parent is fetched until
 * a window asks for some. Otherwise their members are listed, to find where each one's children lie.
 */
final class Tier {
    private static final long BLOCK = 2048;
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
        // The top tier, and leaves straight below it, wait to learn how far the window reaches.
        if (Integer.bitCount(shape) > (isLeaf() ? 2 : 1)) {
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
        return Stream.concat(Stream.of(this), next().flatMap(Tier::andBelow));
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
        long round = count > Integer.MAX_VALUE
                ? count
                : Math.max(Math.min(BLOCK, affordable()), Long.highestOneBit(Math.max(1, count - 1)) * 2);
        Window first = new Window(0, round > affordable() ? count : round);
        Groups groups = view.groups(query().within(first));
        lists = Map.of(List.of(), groups.list());
        size = groups.total();
        next().filter(Tier::isLeaf).forEach(leaf -> leaf.loadCounts(query().order(), first));
    }

    /** Some of one parent's children. A short range comes from whole blocks, so that scrolling sorts them once. */
    List<Group> range(List<@Nullable Object> parent, Window window) {
        Window fetched = window;
        if (window.limit() <= BLOCK && 2 * BLOCK <= affordable()) {
            long start = window.offset() / BLOCK * BLOCK;
            fetched = new Window(start, window.offset() + window.limit() - start <= BLOCK ? BLOCK : 2 * BLOCK);
        }
        Groups groups = view.groups(under(parent).within(fetched));
        size = isTop() ? groups.total() : size;
        return new Window(window.offset() - fetched.offset(), window.limit()).cut(groups.list());
    }

    /** All the children of each of these parents. */
    Map<List<@Nullable Object>, List<Group>> childrenOf(List<List<@Nullable Object>> parents) {
        Filter filter = parents.stream().mapToLong(this::count).sum() == size
                ? Filter.ALWAYS
                : Pick.covering(parentKeys(), parents);
        return byParent(view.groups(query().where(filter)).list());
    }

    /** The rows of the siblings before a tuple, which is not the first. It must come straight after the slice's filter. */
    Filter before(Tuple tuple, long index) {
        AxisField.Level level = side.axis().level(shape);
        List<@Nullable Object> parent = tuple.parent().members();
        Filter siblings = Pick.exactly(parentKeys(), List.of(parent));
        // Comparisons do not know the natural order of months and weekdays.
        if (index <= LONGEST_EARLIER_LIST || !level.kind().names().isEmpty()) {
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
        List<Order> order = query().order();
        if (order.get(0).by().equals(level.value())) {
            return Filter.all(siblings, precedes(order.get(0), member));
        }
        Filter itself = Filter.is(level.value(), member);
        GroupQuery own = GroupQuery.of(
                List.of(level.value()), order.stream().map(Order::by).toList());
        Filter earlier = Filter.NEVER;
        for (Group group :
                view.groups(own.where(sliced).where(siblings).where(itself)).list()) {
            for (int i = order.size() - 1; i >= 0; i--) {
                Object value = group.measure(i);
                earlier = Filter.any(
                        precedes(order.get(i), value),
                        Filter.all(Filter.is(order.get(i).by(), value), earlier));
            }
        }
        return Filter.all(
                siblings,
                Filter.not(itself),
                new Filter.Members(List.of(), level.value(), new Filter.Criterion.Having(earlier)));
    }

    private static Filter precedes(Order order, @Nullable Object value) {
        if (value == null) {
            return order.descending() ? Filter.not(Filter.blank(order.by())) : Filter.NEVER;
        }
        return order.descending()
                ? Filter.compare(order.by(), Filter.Comparison.GREATER, value)
                : Filter.not(Filter.compare(order.by(), Filter.Comparison.GREATER_OR_EQUAL, value));
    }

    /** The order of a level's members among themselves. */
    static Order order(IndexView view, Expression level, String sort) {
        return sort.equals("unsorted") && view.hasRowNumbers()
                ? Order.ascending(Expression.aggregate(Aggregation.MIN, new Expression.RowNumber()))
                : new Order(level, sort.equals("desc"));
    }

    /** How many tuples fit in one answer of the engine, with two counts beside each. */
    private long affordable() {
        return view.limits().resultCells() / (Integer.bitCount(shape) + 2);
    }

    private boolean isTop() {
        return Integer.bitCount(shape) == 1;
    }

    private Stream<Tier> next() {
        return Stream.concat(Stream.ofNullable(drilled), Stream.ofNullable(expanded));
    }

    private void load() {
        if (isLeaf()) {
            loadCounts(List.of(), Window.ALL);
        } else {
            List<Group> all = view.groups(query()).list();
            lists = byParent(all);
            size = all.size();
        }
    }

    /** Counts the children of the first parents in this order, and those of all parents together. */
    private void loadCounts(List<Order> order, Window first) {
        Expression level = side.axis().level(shape).value();
        Filter hasBlank =
                Filter.compare(Expression.countRows().only(Filter.blank(level)), Filter.Comparison.GREATER, 0L);
        Expression children = new Expression.Arithmetic(
                Expression.Arithmetic.Operator.ADD,
                Expression.aggregate(Aggregation.DISTINCT_COUNT, level),
                new Expression.Conditional(hasBlank, Expression.constant(1L), Expression.constant(0L)));
        GroupQuery all =
                GroupQuery.of(parentKeys(), List.of(children)).where(sliced).where(shown);
        Groups parents = view.groups(all.orderBy(order).within(first));
        parents.list().forEach(parent -> counts.put(parent.keys(), whole(parent.measure(0))));
        size = parents.total() == parents.list().size()
                ? counts.values().stream().mapToLong(Long::longValue).sum()
                : whole(view.summarize(all, List.of(Expression.aggregate(Aggregation.SUM, children)))
                        .get(0));
    }

    private static long whole(@Nullable Object count) {
        return count == null ? 0 : ((Number) count).longValue();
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
