package dev.pintle.api.pivot;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An axis as the list of its shown tuples, each parent before its children, from which windows are cut. */
final class Outline {
    private static final int MOST_TIERS = 200;

    private final Axis axis;
    private final @Nullable Tier top;
    private final Map<Integer, Tier> tiers = new LinkedHashMap<>();

    /** @param total how many headers there are without the window */
    record Page(List<Header> headers, long offset, long total) {
        /** The grand total, and then the headers. */
        List<Header> withTotal() {
            return Stream.concat(Stream.of(Header.TOTAL), headers.stream()).toList();
        }
    }

    /** Neighbouring children of one parent; {@code all} if they are all that it has. */
    private record Run(Tier tier, List<@Nullable Object> parent, long from, long count, boolean all) {}

    Outline(IndexView view, Slice.Side side, Filter sliced) {
        axis = side.axis();
        long shapes =
                axis.fields().stream().mapToLong(field -> field.levels().size()).reduce(1, (one, other) -> one * other);
        if (shapes > MOST_TIERS) {
            throw new PintleException(ErrorCode.LIMIT_EXCEEDED, "An axis has too many hierarchies. Remove one.");
        }
        top = axis.fields().isEmpty() ? null : new Tier(view, side, axis.expanded(0), sliced, Filter.ALWAYS);
        Stream.ofNullable(top).flatMap(Tier::andBelow).forEach(tier -> tiers.put(tier.shape(), tier));
    }

    /** The levels that any shown tuple has a member of, as a shape. */
    int reach() {
        return tiers.keySet().stream().reduce(0, (one, other) -> one | other);
    }

    Page page(Window window) {
        if (top == null) {
            return new Page(List.of(), window.offset(), 0);
        }
        List<Header> headers = new ArrayList<>();
        if (top.isLeaf()) {
            addRange(new Run(top, List.of(), window.offset(), window.limit(), false), headers);
        } else {
            fill(walk(top, window), headers);
        }
        return new Page(headers, window.offset(), total());
    }

    private long total() {
        return tiers.values().stream().mapToLong(Tier::size).sum();
    }

    /** Lists more and more of the top tier, guided by its mean number of lines, until the window is reached. */
    private List<Run> walk(Tier first, Window window) {
        // No member comes earlier in the outline than it does among its siblings, so this many are always enough.
        long enough = window.offset() + Math.min(window.limit(), Long.MAX_VALUE - window.offset());
        long wanted = window.limit() == Long.MAX_VALUE ? enough : 1;
        while (true) {
            first.listFirst(wanted);
            Walk walk = new Walk(window);
            walk.children(first, List.of());
            long listed = first.list(List.of()).size();
            if (walk.left == 0 || listed >= first.size() || wanted == enough) {
                return walk.runs;
            }
            wanted = Math.min(enough, Math.max(2 * listed, (long) ((double) enough * first.size() / total())));
        }
    }

    /** Filters that between them leave all the rows of these tuples, each with the shapes that it serves. */
    Map<Filter, Set<Integer>> scopes(Set<Tuple> tuples) {
        Map<Integer, List<List<@Nullable Object>>> byShape = new TreeMap<>();
        tuples.forEach(tuple -> byShape.computeIfAbsent(tuple.shape(), unused -> new ArrayList<>())
                .add(tuple.members()));
        Map<Filter, Set<Integer>> scopes = new LinkedHashMap<>();
        byShape.forEach((shape, members) -> {
            Tier tier = tiers.get(shape);
            Filter rows = tier == null
                    ? Filter.ALWAYS
                    : members.size() == tier.size() ? tier.shown() : Pick.covering(axis.values(shape), members);
            scopes.computeIfAbsent(rows, unused -> new HashSet<>()).add(shape);
        });
        return scopes;
    }

    /** The rows of the siblings before a header that has some. */
    Filter before(Header header) {
        return Objects.requireNonNull(tiers.get(header.tuple().shape())).before(header.tuple(), header.index());
    }

    /** Only the first and the last run of leaves can be cut by the window; the others are fetched together. */
    private static void fill(List<Run> runs, List<Header> headers) {
        Map<Tier, List<List<@Nullable Object>>> parents = new LinkedHashMap<>();
        runs.stream()
                .filter(Run::all)
                .forEach(run -> parents.computeIfAbsent(run.tier(), unused -> new ArrayList<>())
                        .add(run.parent()));
        Map<Tier, Map<List<@Nullable Object>, List<Group>>> fetched = new HashMap<>();
        parents.forEach((tier, wanted) -> fetched.put(tier, tier.childrenOf(wanted)));
        for (Run run : runs) {
            if (run.all()) {
                add(run, fetched.getOrDefault(run.tier(), Map.of()).getOrDefault(run.parent(), List.of()), 0, headers);
            } else if (run.tier().isLeaf()) {
                addRange(run, headers);
            } else {
                add(run, run.tier().list(run.parent()), 0, headers);
            }
        }
    }

    private static void addRange(Run run, List<Header> headers) {
        // One more at the start, for the difference from it.
        long start = Math.max(0, run.from() - 1);
        long limit = run.count() == Long.MAX_VALUE ? run.count() : run.count() + run.from() - start;
        add(run, run.tier().range(run.parent(), new Window(start, limit)), start, headers);
    }

    /** @param start the index of the first of the siblings at hand */
    private static void add(Run run, List<Group> siblings, long start, List<Header> headers) {
        Tier tier = run.tier();
        int first = (int) (run.from() - start);
        for (int i = first; i < siblings.size() && i - first < run.count(); i++) {
            List<@Nullable Object> members = siblings.get(i).keys();
            Tier below = tier.below(members);
            headers.add(new Header(
                    new Tuple(tier.shape(), members),
                    start + i,
                    i == 0 ? null : new Tuple(tier.shape(), siblings.get(i - 1).keys()),
                    below == null ? 0 : below.shape()));
        }
    }

    /** Finds what lies in a window, stepping over the leaves before it by their number. */
    private static final class Walk {
        private final List<Run> runs = new ArrayList<>();
        private long skip;
        private long left;

        Walk(Window window) {
            skip = window.offset();
            left = window.limit();
        }

        void children(Tier tier, List<@Nullable Object> parent) {
            if (tier.isLeaf()) {
                long all = tier.count(parent);
                long from = Math.min(skip, all);
                long count = Math.min(left, all - from);
                skip -= from;
                left -= count;
                if (count > 0) {
                    runs.add(new Run(tier, parent, from, count, count == all));
                }
                return;
            }
            List<Group> siblings = tier.list(parent);
            for (int i = 0; i < siblings.size() && left > 0; i++) {
                if (skip > 0) {
                    skip--;
                } else {
                    runs.add(new Run(tier, parent, i, 1, false));
                    left--;
                }
                List<@Nullable Object> members = siblings.get(i).keys();
                Tier below = tier.below(members);
                if (below != null) {
                    children(below, members);
                }
            }
        }
    }
}
