package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.Schema;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The grid's request, checked against an index.
 *
 * @param levels the columns that rows are grouped by, or the levels of a tree
 * @param path the members of the group whose children are asked for
 * @param filters the filters on records, by column id; the Advanced Filter stands under ""
 * @param results the filters on pivot result columns, which test groups
 */
record GridRequest(
        Columns columns,
        List<Column> levels,
        List<@Nullable Object> path,
        List<Measure> measures,
        boolean pivotMode,
        Pivot pivot,
        Map<String, Filter> filters,
        Filter results,
        SortModel sort,
        Window window,
        boolean needsGrandTotal) {
    static final int MOST_COLUMNS = 100;
    private static final List<String> KEYS = List.of(
            "startRow",
            "endRow",
            "rowGroupCols",
            "valueCols",
            "pivotCols",
            "pivotMode",
            "groupKeys",
            "filterModel",
            "sortModel",
            "needsGrandTotal",
            "hierarchy",
            "pivotResultFieldSeparator",
            "columnOptions",
            "defaultColumnOptions",
            "timeZone",
            "firstDayOfWeek");

    /** @param otherKeys what the route takes besides */
    static GridRequest read(JsonNode body, IndexView view, Clock clock, String... otherKeys) {
        body.required()
                .allowOnly(Stream.concat(KEYS.stream(), Stream.of(otherKeys)).toList());
        Columns columns = new Columns(body, view);
        List<Column> levels = levels(body, columns, view.schema());
        List<Measure> measures = measures(body.get("valueCols"), columns);
        boolean pivotMode = body.get("pivotMode").flagOr(false);
        List<Column> pivotColumns = columnsOf(body.get("pivotCols"), columns);
        PivotNames names = new PivotNames(
                body.get("pivotResultFieldSeparator"),
                name -> columns.knows(name)
                        || GridRow.OWN_PROPERTIES.contains(name)
                        || levels.stream().anyMatch(level -> level.property().equals(name)));
        Pivot pivot = new Pivot(pivotMode ? pivotColumns : List.of(), measures, columns, names, view);

        // The grid goes on sorting by the result columns of an earlier pivot until an answer replaces them.
        boolean hasPivoted = pivotMode || !pivotColumns.isEmpty();
        List<JsonNode> sort = limited(body.get("sortModel"));
        Predicate<String> isResult = id -> hasPivoted && names.endsInId(id, columns::knows);

        FilterModels models =
                new FilterModels(columns, RelativeDates.of(body, view.schema().timeZone(), clock));
        JsonNode model = body.get("filterModel");
        Map<String, Filter> filters = new LinkedHashMap<>();
        List<Filter> results = new ArrayList<>();
        if (FilterModels.isAdvanced(model)) {
            filters.put("", models.advanced(model));
        } else {
            model.properties()
                    .forEach((id, each) -> pivot.find(id)
                            .ifPresentOrElse(
                                    result -> results.add(models.column(result, each)),
                                    () -> filters.put(
                                            id,
                                            models.column(Operand.of(columns.column(id), columns.options(id)), each))));
        }
        return new GridRequest(
                columns,
                levels,
                path(body.get("groupKeys"), levels),
                measures,
                pivotMode,
                pivot,
                filters,
                Filter.all(results),
                new SortModel(sort, columns, measures, pivot, isResult, view.schema()),
                window(body),
                body.get("needsGrandTotal").flagOr(false));
    }

    /** The records that pass the filters. */
    Filter records() {
        return Filter.all(List.copyOf(filters.values()));
    }

    /** The records that pass the filters of the other columns. */
    Filter recordsBesides(String id) {
        Map<String, Filter> others = new LinkedHashMap<>(filters);
        others.remove(id);
        return Filter.all(List.copyOf(others.values()));
    }

    /** The records that pass the filters and lie in the group. */
    Filter recordsInGroup() {
        return Filter.all(
                records(),
                Filter.all(IntStream.range(0, path.size())
                        .mapToObj(i -> Filter.is(levels.get(i).value(), path.get(i)))
                        .toList()));
    }

    List<Expression> measureValues() {
        return measures.stream().map(Measure::value).toList();
    }

    private static List<Column> levels(JsonNode body, Columns columns, Schema schema) {
        JsonNode tree = body.get("hierarchy");
        List<Column> groups = columnsOf(body.get("rowGroupCols"), columns);
        if (tree.isAbsent()) {
            return groups;
        }
        if (!groups.isEmpty()) {
            throw tree.error("is for tree data, which has no rowGroupCols. Remove one of the two.");
        }
        if (tree.isArray()) {
            return limited(tree).stream().map(id -> columns.column(id.text())).toList();
        }
        List<String> known = schema.hierarchies().stream().map(Hierarchy::name).toList();
        if (!known.contains(tree.text())) {
            throw tree.error(
                    ErrorCode.UNKNOWN_FIELD,
                    "names " + Messages.quote(tree.text()) + ", which is not a hierarchy of this index."
                            + Messages.suggestion(tree.text(), known));
        }
        return schema.hierarchies().get(known.indexOf(tree.text())).levels().stream()
                .map(name -> Column.of(schema.field(name)))
                .toList();
    }

    private static List<Column> columnsOf(JsonNode list, Columns columns) {
        return limited(list).stream()
                .map(each -> columns.column(Columns.idOf(each)))
                .toList();
    }

    private static List<Measure> measures(JsonNode list, Columns columns) {
        List<Measure> measures = list.items().stream().map(columns::measure).toList();
        if (measures.stream().map(Measure::id).distinct().count() < measures.size()) {
            throw list.error("has two columns with one id. Give each an id of its own.");
        }
        return measures;
    }

    private static List<JsonNode> limited(JsonNode list) {
        List<JsonNode> items = list.items();
        if (items.size() > MOST_COLUMNS) {
            throw list.error(ErrorCode.LIMIT_EXCEEDED, "may have at most " + MOST_COLUMNS + " items.");
        }
        return items;
    }

    private static List<@Nullable Object> path(JsonNode groupKeys, List<Column> levels) {
        List<JsonNode> keys = groupKeys.items();
        if (keys.size() > levels.size()) {
            throw groupKeys.error("has more keys than there are levels. Send rowGroupCols or, for tree data, the "
                    + "name of a hierarchy as \"hierarchy\".");
        }
        List<@Nullable Object> path = new ArrayList<>();
        keys.forEach(key -> path.add(levels.get(path.size()).member(key.value())));
        return Collections.unmodifiableList(path);
    }

    private static Window window(JsonNode body) {
        long start = body.get("startRow").integerOr(0, 0, Values.LARGEST_SAFE_INTEGER);
        JsonNode end = body.get("endRow");
        return new Window(
                start, end.isAbsent() ? Long.MAX_VALUE : end.integer(start, Values.LARGEST_SAFE_INTEGER) - start);
    }
}
