package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Measure;
import dev.pintle.benchmark.Terms.Selection;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Flexmonster pivot with all its totals.
 *
 * @param top if not 0, only this many members of the first row field count: those largest in the first measure
 */
record Pivot(
        List<String> rowFields, List<String> columnFields, List<Measure> measures, List<Selection> selections, int top)
        implements Request {
    /** The fields are separated by spaces. */
    static Pivot of(String rows, String columns, Measure... measures) {
        return new Pivot(
                List.of(rows.split(" ")),
                columns.isEmpty() ? List.of() : List.of(columns.split(" ")),
                List.of(measures),
                List.of(),
                0);
    }

    Pivot where(Selection... kept) {
        return new Pivot(rowFields, columnFields, measures, List.of(kept), top);
    }

    Pivot top(int count) {
        return new Pivot(rowFields, columnFields, measures, selections, count);
    }

    Pivot swapped() {
        return new Pivot(columnFields, rowFields, measures, selections, top);
    }

    private List<String> keys() {
        return Stream.concat(rowFields.stream(), columnFields.stream()).toList();
    }

    @Override
    public String route(String index) {
        return "flexmonster/select";
    }

    @Override
    public Map<String, Object> body(String index) {
        List<Object> filter =
                new ArrayList<>(selections.stream().map(Selection::flexmonster).toList());
        if (top > 0) {
            filter.add(Map.of(
                    "field",
                    Terms.reference(rowFields.get(0)),
                    "query",
                    Map.of("top", top),
                    "value",
                    measures.get(0).flexmonster()));
        }
        Map<String, Object> by = Map.of(
                "rows",
                rowFields.stream().map(Terms::reference).toList(),
                "cols",
                columnFields.stream().map(Terms::reference).toList());
        return Map.of(
                "type",
                "select",
                "index",
                index,
                "query",
                Map.of(
                        "filter",
                        filter,
                        "aggs",
                        Map.of(
                                "by",
                                by,
                                "values",
                                measures.stream().map(Measure::flexmonster).toList())));
    }

    @Override
    public String sql(String table) {
        String rows = table + Terms.where(selections);
        if (top > 0) {
            String key = Terms.column(rowFields.get(0));
            rows = "(FROM " + rows + ") SEMI JOIN (SELECT " + key + " AS best FROM " + rows + " GROUP BY 1 ORDER BY "
                    + measures.get(0).sql() + " DESC, 1 NULLS FIRST LIMIT " + top + ") ON " + key
                    + " IS NOT DISTINCT FROM best";
        }
        Stream<String> keys =
                keys().stream().map(Terms::column).flatMap(key -> Stream.of("grouping(" + key + ")", key));
        String rollups = Stream.of(rowFields, columnFields)
                .filter(axis -> !axis.isEmpty())
                .map(axis -> axis.stream().map(Terms::column).collect(Collectors.joining(", ", "ROLLUP (", ")")))
                .collect(Collectors.joining(", "));
        return "SELECT "
                + Stream.concat(keys, measures.stream().map(Measure::sql)).collect(Collectors.joining(", ")) + " FROM "
                + rows + " GROUP BY " + rollups;
    }

    @Override
    public List<List<@Nullable Object>> rows(JsonObject answer) {
        return answer.getJsonArray("aggs").getValuesAs(JsonObject.class).stream()
                .map(this::row)
                .toList();
    }

    private List<@Nullable Object> row(JsonObject entry) {
        JsonObject keys =
                entry.getOrDefault("keys", JsonValue.EMPTY_JSON_OBJECT).asJsonObject();
        List<@Nullable Object> row = new ArrayList<>();
        for (String key : keys()) {
            row.add(keys.containsKey(key) ? 0 : 1);
            row.add(Terms.value(keys.get(key)));
        }
        measures.forEach(measure -> row.add(Terms.value(
                entry.getJsonObject("values").getJsonObject(measure.field()).get(measure.function()))));
        return row;
    }

    @Override
    public boolean isOrdered() {
        return false;
    }
}
