package dev.pintle.api.flexmonster;

import dev.pintle.api.http.Replies;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import java.util.List;
import java.util.Map;

/** The answer to {@code members}. */
final class MemberList {
    private MemberList() {}

    static Replies.Body answer(JsonNode request, Columns columns, Page asked) {
        if (columns.namedMeasure(request.get("field")).isPresent()) {
            return json -> Json.write(json, Map.of("members", List.of()));
        }
        Column column = columns.column(request.get("field"));
        Filter filter = new Filters(columns).read(request.get("filter"));
        Page page = asked.of(columns.view(), 1);
        Groups members = columns.view()
                .groups(GroupQuery.of(List.of(column.value()), List.of())
                        .where(filter)
                        .within(page.window()));
        boolean asText = columns.isSentAsText(column.field());
        return json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("members");
            for (Group member : members.list()) {
                json.writeStartObject();
                json.writeFieldName("value");
                Cells.member(json, member.key(0), asText);
                json.writeEndObject();
            }
            json.writeEndArray();
            if (column.field().hasNaturalOrder() || (asText && column.type().isNumber())) {
                json.writeBooleanField("sorted", true);
            }
            page.write(json, members.total());
            json.writeEndObject();
        };
    }
}
