package dev.pintle.engine;

import dev.pintle.access.Caller;
import dev.pintle.engine.plan.Plan;
import dev.pintle.engine.plan.Planner;
import dev.pintle.engine.plan.Probe;
import dev.pintle.engine.plan.TableSource;
import dev.pintle.index.IndexVersion;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Groups;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers resolved queries from the permitted rows of one version, by reuse where it can. */
final class Answers {
    private final IndexVersion version;
    private final Filter permitted;
    private final Caller caller;
    private final Runner runner;
    private final ResultCache cache;

    Answers(IndexVersion version, Filter permitted, Caller caller, Runner runner, ResultCache cache) {
        this.version = version;
        this.permitted = permitted;
        this.caller = caller;
        this.runner = runner;
        this.cache = cache;
    }

    Groups groups(GroupQuery query) {
        return cache.get(version, permitted, query, Groups.class, () -> {
            boolean counted = !query.window().equals(Window.ALL);
            List<@Nullable Object[]> rows = fetch(planner -> planner.groups(query, counted));
            long total = rows.size();
            if (counted) {
                Object count = rows.isEmpty()
                        ? summary(query, List.of(Expression.countRows())).get(0)
                        : rows.get(0)[rows.get(0).length - 1];
                total = (Long) Objects.requireNonNull(count);
            }
            return new Groups(rows.stream().map(row -> group(query, row)).toList(), total);
        });
    }

    List<List<@Nullable Object>> rows(RowQuery query) {
        return cache.get(
                        version, permitted, query, ResultCache.Rows.class, () -> rowsOf(planner -> planner.rows(query)))
                .list();
    }

    List<@Nullable Object> summary(GroupQuery query, List<Aggregate> aggregates) {
        GroupQuery whole = query.within(Window.ALL);
        return cache.get(
                        version,
                        permitted,
                        List.of(whole, aggregates),
                        ResultCache.Rows.class,
                        () -> rowsOf(planner -> planner.summary(whole, aggregates)))
                .list()
                .get(0);
    }

    Cursor<List<@Nullable Object>> stream(RowQuery query) {
        return sink ->
                runner.stream(version, caller, probe -> planner(probe).rows(query), row -> sink.accept(listOf(row)));
    }

    Cursor<Group> stream(GroupQuery query) {
        return sink -> runner.stream(
                version, caller, probe -> planner(probe).groups(query, false), row -> sink.accept(group(query, row)));
    }

    private ResultCache.Rows rowsOf(Function<Planner, Plan> plan) {
        return new ResultCache.Rows(fetch(plan).stream().map(Answers::listOf).toList());
    }

    private List<@Nullable Object[]> fetch(Function<Planner, Plan> plan) {
        return runner.fetch(version, caller, probe -> plan.apply(planner(probe)));
    }

    private Planner planner(Probe probe) {
        return new Planner(new TableSource(version, permitted), probe);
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
