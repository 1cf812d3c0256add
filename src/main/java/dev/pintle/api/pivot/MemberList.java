package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Window;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Answers a page of the members of a field, or of one level of a hierarchy. */
final class MemberList {
    private MemberList() {}

    static Map<String, Object> answer(IndexView view, JsonNode body) {
        body.allowOnly("uniqueName", "hierarchy", "parent", "level", "search", "filters", "sort", "window", "version");
        AxisField field = AxisField.read(view.schema(), body);
        List<JsonNode> parent = body.get("parent").items();
        int depth = body.get("level").isPresent() ? field.position(body.get("level")) : parent.size();
        if (parent.size() > depth || depth >= field.levels().size()) {
            throw body.get("parent").error("must end above the level whose members are asked for.");
        }
        AxisField.Level level = field.levels().get(depth);
        List<Expression> keys = field.values(depth + 1);
        String sort = Requests.choice(body.get("sort"), "asc", "desc", "unsorted");
        String search = body.get("search").optionalText().orElse("");
        Window window = Requests.window(body.get("window"));
        Groups groups = view.groups(GroupQuery.of(keys, List.of(Expression.countRows()))
                .where(Slice.read(view.schema(), body).filter())
                .where(parent.isEmpty() ? Filter.ALWAYS : Pick.any(Pick.read(field, body.get("parent"))))
                .where(
                        search.isEmpty()
                                ? Filter.ALWAYS
                                : Conditions.match(level, Filter.Match.Position.ANYWHERE, search))
                .orderBy(keys.stream().map(key -> Tier.order(view, key, sort)).toList())
                .within(window));
        List<Map<String, Object>> members = groups.list().stream()
                .map(group -> Descriptions.object(
                        "path", Spelling.lossless(group.keys()),
                        "caption", Spelling.caption(group.key(depth)),
                        "count", Objects.requireNonNull(group.measure(0))))
                .toList();
        return Descriptions.object(
                "version", view.version(),
                "level", level.name(),
                "type", Descriptions.word(level.type()),
                "canDrill", depth + 1 < field.levels().size(),
                "total", groups.total(),
                "offset", window.offset(),
                "members", members);
    }
}
