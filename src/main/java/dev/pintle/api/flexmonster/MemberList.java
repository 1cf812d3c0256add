package dev.pintle.api.flexmonster;

import dev.pintle.api.http.Replies;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.ValueType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
        boolean sorted =
                column.field().hasNaturalOrder() || (asText && column.type().isNumber());
        Optional<List<Group>> calendar = !sorted && column.type() == ValueType.STRING && members.total() <= page.size()
                ? inCalendarOrder(members.list())
                : Optional.empty();
        return json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("members");
            for (Group member : calendar.orElse(members.list())) {
                json.writeStartObject();
                json.writeFieldName("value");
                Cells.member(json, member.key(0), asText);
                json.writeEndObject();
            }
            json.writeEndArray();
            if (sorted || calendar.isPresent()) {
                json.writeBooleanField("sorted", true);
            }
            page.write(json, members.total());
            json.writeEndObject();
        };
    }

    /** Plain text that only names months, or only weekdays, needs no mapping to be listed as a calendar does. */
    private static Optional<List<Group>> inCalendarOrder(List<Group> members) {
        return Stream.of(Field.Kind.MONTH, Field.Kind.WEEKDAY)
                .filter(kind -> members.stream().allMatch(each -> position(each, kind) >= 0))
                .filter(kind -> members.stream().anyMatch(each -> position(each, kind) > 0))
                .findFirst()
                .map(kind -> members.stream()
                        .sorted(Comparator.comparingInt(each -> position(each, kind)))
                        .toList());
    }

    /** From 1 for a name or its first three letters, in any case; 0 for the blank; negative for other text. */
    private static int position(Group member, Field.Kind kind) {
        if (!(member.key(0) instanceof String text)) {
            return 0;
        }
        List<String> names = kind.names();
        for (int i = 0; i < names.size(); i++) {
            if (text.equalsIgnoreCase(names.get(i))
                    || text.equalsIgnoreCase(names.get(i).substring(0, 3))) {
                return i + 1;
            }
        }
        return -1;
    }
}
