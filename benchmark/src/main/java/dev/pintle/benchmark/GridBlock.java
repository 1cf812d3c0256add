package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Selection;
import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A hundred rows of AG Grid, sorted by price, with the exact count that the grid needs.
 *
 * @param group the field whose groups are listed, with their sums; null for the rows themselves
 */
record GridBlock(@Nullable String group, boolean descending, long start, List<Selection> selections)
        implements Request {
    private static final int SIZE = 100;

    private List<String> fields() {
        return group == null
                ? List.of("country", "category", "product", "customer", "qty", "price")
                : List.of(group, "price");
    }

    @Override
    public String route(String index) {
        return "ag-grid/" + index + "/rows";
    }

    @Override
    public Map<String, Object> body(String index) {
        return Map.of(
                "startRow",
                start,
                "endRow",
                start + SIZE,
                "rowGroupCols",
                group == null ? List.of() : List.of(Map.of("id", group, "field", group)),
                "valueCols",
                group == null ? List.of() : List.of(Map.of("id", "price", "field", "price", "aggFunc", "sum")),
                "filterModel",
                selections.stream()
                        .collect(Collectors.toMap(
                                Selection::field, each -> Map.of("filterType", "set", "values", each.members()))),
                "sortModel",
                List.of(Map.of("colId", "price", "sort", descending ? "desc" : "asc")));
    }

    @Override
    public String sql(String table) {
        String rows = " FROM " + table + Terms.where(selections);
        String direction = descending ? " DESC NULLS LAST" : " ASC NULLS FIRST";
        String select = group == null
                ? "SELECT " + String.join(", ", fields()) + ", (SELECT count(*)" + rows + ")" + rows + " ORDER BY price"
                        + direction + ", rowid"
                : "SELECT " + group + ", sum(price), count(*) OVER ()" + rows + " GROUP BY 1 ORDER BY 2" + direction
                        + ", 1 NULLS FIRST";
        return select + " LIMIT " + SIZE + " OFFSET " + start;
    }

    @Override
    public List<List<@Nullable Object>> rows(JsonObject answer) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (JsonObject data : answer.getJsonArray("rowData").getValuesAs(JsonObject.class)) {
            List<@Nullable Object> row = new ArrayList<>();
            fields().forEach(field -> row.add(Terms.value(data.get(field))));
            row.add(Terms.value(answer.get("rowCount")));
            rows.add(row);
        }
        return rows;
    }
}
