package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Values;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Group rows and totals, with their aggregates or pivot cells. */
final class GroupRows {
    /** @param count how many rows the level has */
    record Block(List<Map<String, @Nullable Object>> rows, long count) {}

    private final IndexView view;
    private final GridRequest request;
    private final GroupIds ids;
    private final Map<List<@Nullable Object>, List<String>> resultColumns;

    GroupRows(IndexView view, GridRequest request) {
        this.view = view;
        this.request = request;
        this.ids = new GroupIds(request.levels());
        // From all the filtered records, whatever the level: each list replaces the grid's columns.
        this.resultColumns = request.pivot().isOn() ? request.pivot().resultColumns(request.records()) : Map.of();
    }

    List<String> resultFields() {
        return resultColumns.values().stream().flatMap(List::stream).toList();
    }

    /** The groups under the request's path. */
    Block groups() {
        Column level = request.levels().get(request.path().size());
        List<Expression> measures = measures();
        if (level.date() != null) {
            measures.add(Expression.aggregate(Aggregation.MIN, level.date()));
        }
        Filter records = request.recordsInGroup();
        Groups found = view.groups(GroupQuery.of(List.of(level.value()), measures)
                .where(records)
                .having(request.results())
                .orderBy(request.sort().ofGroups(level))
                .within(request.window()));
        // The cells of groups that are not in the block must not count towards any limit.
        if (found.list().size() < found.total() || !request.results().equals(Filter.ALWAYS)) {
            List<@Nullable Object> members = new ArrayList<>();
            found.list().forEach(group -> members.add(group.key(0)));
            records = Filter.all(records, Filter.in(level.value(), members));
        }
        List<Map<String, @Nullable Object>> rows = rows(found.list(), List.of(level.value()), records);
        for (int i = 0; i < rows.size(); i++) {
            label(rows.get(i), found.list().get(i), level);
        }
        return new Block(rows, found.total());
    }

    /** The one row that pivot mode has below the last level, unless a filter on a result column takes it away. */
    Block total() {
        List<Map<String, @Nullable Object>> rows = total(request.results(), ids.total(request.path()));
        return new Block(request.window().cut(rows), rows.size());
    }

    Map<String, @Nullable Object> grandTotal() {
        return total(Filter.ALWAYS, GroupIds.GRAND_TOTAL).get(0);
    }

    private List<Map<String, @Nullable Object>> total(Filter having, String id) {
        Filter records = request.recordsInGroup();
        Groups found =
                view.groups(GroupQuery.of(List.of(), measures()).where(records).having(having));
        List<Map<String, @Nullable Object>> rows = rows(found.list(), List.of(), records);
        rows.forEach(row -> row.put(GridRow.ID, id));
        return rows;
    }

    /** The number of records, and then the value columns, unless pivot cells take their place. */
    private List<Expression> measures() {
        List<Expression> measures = new ArrayList<>(List.of(Expression.countRows()));
        measures.addAll(request.pivot().isOn() ? List.of() : request.measureValues());
        return measures;
    }

    private List<Map<String, @Nullable Object>> rows(List<Group> groups, List<Expression> keys, Filter records) {
        long cells =
                (long) groups.size() * resultColumns.size() * request.measures().size();
        if (cells > view.limits().resultCells()) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The block has " + cells + " pivot cells, and Limits.ResultCells is "
                            + view.limits().resultCells() + ". Ask for fewer rows at a time.");
        }
        Map<List<@Nullable Object>, Map<String, @Nullable Object>> rows = new LinkedHashMap<>();
        for (Group group : groups) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            if (request.pivot().isOn()) {
                resultColumns
                        .values()
                        .forEach(names ->
                                put(row, names, i -> request.measures().get(i).whenEmpty()));
            } else {
                putAggregates(row, group);
            }
            row.put(GridRow.CHILD_COUNT, group.measure(0));
            rows.put(group.keys(), row);
        }
        if (cells > 0) {
            List<Expression> crossed = Stream.concat(keys.stream(), request.pivot().keys().stream())
                    .toList();
            for (Group cell : view.groups(
                            GroupQuery.of(crossed, request.measureValues()).where(records))
                    .list()) {
                Map<String, @Nullable Object> row = rows.get(cell.keys().subList(0, keys.size()));
                List<String> names = resultColumns.get(cell.keys().subList(keys.size(), crossed.size()));
                // A group may have been filtered out, and a live index may have gained a member since it was listed.
                if (row != null && names != null) {
                    put(row, names, cell::measure);
                }
            }
        }
        return List.copyOf(rows.values());
    }

    private static void put(
            Map<String, @Nullable Object> row, List<String> names, IntFunction<@Nullable Object> value) {
        for (int i = 0; i < names.size(); i++) {
            row.put(names.get(i), GridRow.aggregate(value.apply(i)));
        }
    }

    /** Several columns may aggregate one field, so each value also stands under its column's id. */
    private void putAggregates(Map<String, @Nullable Object> row, Group group) {
        List<Measure> measures = request.measures();
        for (int i = measures.size() - 1; i >= 0; i--) {
            row.put(measures.get(i).property(), GridRow.aggregate(group.measure(i + 1)));
        }
        put(row, measures.stream().map(Measure::id).toList(), i -> group.measure(i + 1));
    }

    /** Comes last, because a group cannot be opened if an aggregate stands in the place of its key. */
    private void label(Map<String, @Nullable Object> row, Group group, Column level) {
        Object member = group.key(0);
        if (level.date() == null) {
            row.put(level.property(), GridRow.key(member));
        } else {
            // Any date of the group will do, so an aggregate such as the latest one keeps its place.
            if (!(row.get(level.property()) instanceof Temporal)) {
                row.put(
                        level.property(),
                        GridRow.key(group.measure(group.measures().size() - 1)));
            }
            row.put(level.id(), Values.text(member));
        }
        List<@Nullable Object> path = new ArrayList<>(request.path());
        path.add(member);
        row.put(GridRow.KEY, Values.text(member));
        row.put(GridRow.ID, ids.group(path));
    }
}
