package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A page of a set filter's choices: null for all the blanks, and then the members in their order. */
final class SetValues {
    private SetValues() {}

    static Map<String, Object> answer(JsonNode body, IndexView view, Clock clock) {
        GridRequest request = GridRequest.read(body, view, clock, "colId", "search");
        if (!request.path().isEmpty()) {
            throw body.get("groupKeys").error("must be empty, because a filter's choices span all groups.");
        }
        String id = body.get("colId").text();
        Operand column =
                Operand.of(request.columns().column(id), request.columns().options(id));
        String search = body.get("search").optionalText().orElse("");
        Filter records = request.recordsBesides(id);
        if (!search.isEmpty()) {
            boolean ignoreCase = !column.options().has(ColumnOptions.Flag.CASE_SENSITIVE);
            records = Filter.all(
                    records, new Filter.Match(column.asText(), Filter.Match.Position.ANYWHERE, search, ignoreCase));
        }
        int blanks = search.isEmpty() && view.count(Filter.all(records, column.blank())) > 0 ? 1 : 0;
        Window window = request.window();
        List<@Nullable String> values = new ArrayList<>(window.cut(Collections.nCopies(blanks, null)));
        Groups members = view.groups(GroupQuery.of(List.of(column.value()), List.of())
                .where(Filter.all(records, Filter.not(column.blank())))
                .within(new Window(
                        Math.max(0, window.offset() - blanks),
                        window.limit() == Long.MAX_VALUE ? Long.MAX_VALUE : window.limit() - values.size())));
        members.list().forEach(member -> values.add(Values.text(member.key(0))));
        return Map.of("values", values, "valueCount", members.total() + blanks);
    }
}
