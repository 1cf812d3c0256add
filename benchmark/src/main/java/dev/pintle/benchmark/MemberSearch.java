package dev.pintle.benchmark;

import jakarta.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first hundred members that contain some lower-case text, as a filter's search box asks for them. */
record MemberSearch(String field, String text) implements Request {
    @Override
    public String route(String index) {
        return "ag-grid/" + index + "/values";
    }

    @Override
    public Map<String, Object> body(String index) {
        return Map.of("colId", field, "search", text, "startRow", 0, "endRow", 100);
    }

    @Override
    public String sql(String table) {
        return "SELECT DISTINCT " + field + " FROM " + table + " WHERE contains(lower(" + field + "), '" + text
                + "') ORDER BY 1 LIMIT 100";
    }

    @Override
    public List<List<@Nullable Object>> rows(JsonObject answer) {
        return answer.getJsonArray("values").stream()
                .map(value -> Collections.<@Nullable Object>singletonList(Terms.value(value)))
                .toList();
    }
}
