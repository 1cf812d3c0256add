package dev.pintle.engine;

import dev.pintle.access.Caller;
import dev.pintle.engine.plan.AggregateSource;
import dev.pintle.engine.plan.Plan;
import dev.pintle.engine.plan.Planner;
import dev.pintle.engine.plan.ShapeChooser;
import dev.pintle.engine.plan.TableSource;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.embedded.EmbeddedTable;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Groups;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers resolved queries from the permitted rows of one version, by reuse where it can. */
final class Answers {
    /** A result up to this size is computed whole, even for its first page. */
    private static final int FEW_GROUPS = 2000;

    private final IndexVersion version;
    private final Filter permitted;
    private final TableSource table;
    private final Caller caller;
    private final Runner runner;
    private final ResultCache cache;
    private final KeptAggregates kept;

    Answers(
            IndexVersion version,
            Filter permitted,
            Caller caller,
            Runner runner,
            ResultCache cache,
            KeptAggregates kept) {
        this.version = version;
        this.permitted = permitted;
        this.table = new TableSource(version, permitted);
        this.caller = caller;
        this.runner = runner;
        this.cache = cache;
        this.kept = kept;
    }

    Groups groups(GroupQuery query) {
        boolean windowed = !query.window().equals(Window.ALL);
        if (windowed && isWorthKeepingWhole(query)) {
            Groups whole = groups(query.within(Window.ALL));
            return new Groups(query.window().cut(whole.list()), whole.total());
        }
        return cache.get(version, permitted, query, Groups.class, () -> {
            List<@Nullable Object[]> rows = fetch(query, (planner, rest) -> planner.groups(rest, windowed));
            long total = rows.size();
            if (windowed && !rows.isEmpty()) {
                total = (Long) Objects.requireNonNull(rows.get(0)[rows.get(0).length - 1]);
            } else if (windowed
                    && (query.window().offset() > 0 || query.window().limit() == 0)) {
                total = (Long) Objects.requireNonNull(
                        summary(query, List.of(Expression.countRows())).get(0));
            }
            return new Groups(rows.stream().map(row -> group(query, row)).toList(), total);
        });
    }

    List<List<@Nullable Object>> rows(RowQuery query) {
        Supplier<ResultCache.Rows> compute = () -> rowsOf(
                runner.run(version, caller, false, session -> session.fetch(new Planner(table, session).rows(query))));
        return cache.get(version, permitted, query, ResultCache.Rows.class, compute)
                .list();
    }

    List<@Nullable Object> summary(GroupQuery query, List<Aggregate> aggregates) {
        GroupQuery whole = query.within(Window.ALL);
        Supplier<ResultCache.Rows> compute =
                () -> rowsOf(fetch(whole, (planner, rest) -> planner.summary(rest, aggregates)));
        return cache.get(version, permitted, List.of(whole, aggregates), ResultCache.Rows.class, compute)
                .list()
                .get(0);
    }

    Cursor<List<@Nullable Object>> stream(RowQuery query) {
        return sink -> stream(planner -> planner.rows(query), row -> sink.accept(listOf(row)));
    }

    Cursor<Group> stream(GroupQuery query) {
        return sink -> stream(planner -> planner.groups(query, false), row -> sink.accept(group(query, row)));
    }

    private void stream(Function<Planner, Plan> plan, Cursor.Sink<@Nullable Object[]> sink) throws IOException {
        runner.run(version, caller, true, session -> {
            session.stream(plan.apply(new Planner(table, session)), sink);
            return true;
        });
    }

    /** Whether later pages should come from one result: it is small, or it fits and a second page is being read. */
    private boolean isWorthKeepingWhole(GroupQuery query) {
        if (!(version.table() instanceof EmbeddedTable) || cache.capacity() == 0) {
            return false;
        }
        // Estimating asks nothing of the database.
        double groups = new ShapeChooser(table, plan -> List.of()).groups(query);
        double cells = groups * (query.keys().size() + query.measures().size() + 1);
        // What merges is paged from a kept aggregate, which is quicker than reading a long result whole.
        boolean paging = query.window().offset() > 0 && !Planner.merges(query);
        return (groups <= FEW_GROUPS || paging)
                && cells <= runner.limits().resultCells()
                && cells * ResultCache.BYTES_FOR_A_VALUE <= cache.capacity() / 2.0;
    }

    /** Plans on the smallest source that can answer the query. */
    private List<@Nullable Object[]> fetch(GroupQuery query, BiFunction<Planner, GroupQuery, Plan> plan) {
        return runner.run(version, caller, false, session -> {
            Function<AggregateSource, List<@Nullable Object[]>> read = source -> session.fetch(plan.apply(
                    new Planner(source, session), source.remainderOf(query).orElseThrow()));
            Optional<AggregateSource> shortcut = AggregateSource.dictionaryFor(table, query);
            if (shortcut.isEmpty() && version.table() instanceof EmbeddedTable) {
                Optional<KeptAggregates.Entry> found =
                        kept.find(version, permitted, query).or(() -> kept.keep(version, permitted, query, session));
                if (found.isPresent()) {
                    try (KeptAggregates.Entry entry = found.get()) {
                        return read.apply(entry.source());
                    }
                }
                shortcut = new ShapeChooser(table, session)
                        .forOneUse(query)
                        .map(shape -> AggregateSource.inline(table, shape, session));
            }
            return shortcut.map(read).orElseGet(() -> session.fetch(plan.apply(new Planner(table, session), query)));
        });
    }

    private static ResultCache.Rows rowsOf(List<@Nullable Object[]> rows) {
        return new ResultCache.Rows(rows.stream().map(Answers::listOf).toList());
    }

    private static List<@Nullable Object> listOf(@Nullable Object[] row) {
        return Collections.unmodifiableList(Arrays.asList(row));
    }

    private static Group group(GroupQuery query, @Nullable Object[] row) {
        int width = query.keys().size() + query.measures().size();
        Grouping grouping = query.groupings().size() == 1
                ? query.groupings().iterator().next()
                : new Grouping(((Long) Objects.requireNonNull(row[width])).intValue());
        return new Group(grouping, query.keys().size(), row.length == width ? row : Arrays.copyOf(row, width));
    }
}
