package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Selection;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first thousand rows behind a Flexmonster cell. */
record DrillThrough(List<Selection> cell) implements Request {
    private static final List<String> FIELDS = List.of("country", "category", "product", "customer", "price", "qty");

    @Override
    public String route(String index) {
        return "flexmonster/select";
    }

    @Override
    public Map<String, Object> body(String index) {
        return Map.of(
                "type",
                "select",
                "index",
                index,
                "query",
                Map.of(
                        "fields",
                        FIELDS.stream().map(Terms::reference).toList(),
                        "filter",
                        cell.stream().map(Selection::flexmonster).toList(),
                        "limit",
                        1000));
    }

    @Override
    public String sql(String table) {
        return "SELECT " + String.join(", ", FIELDS) + " FROM " + table + Terms.where(cell) + " LIMIT 1000";
    }

    @Override
    public List<List<@Nullable Object>> rows(JsonObject answer) {
        return answer.getJsonArray("hits").getValuesAs(JsonArray.class).stream()
                .map(hit -> hit.stream().<@Nullable Object>map(Terms::value).toList())
                .toList();
    }
}
