package dev.pintle.api.connectreport;

import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import java.util.List;
import java.util.Map;

/** Answers {@code getFieldValues}. */
final class FieldValues {
    private static final long USUAL_HEIGHT = 300;

    private FieldValues() {}

    static Map<String, Object> answer(JsonNode options, Tables tables) {
        JsonNode field = options.get("field").required();
        IndexView table = tables.choose(List.of(field), options.get("tableName"));
        Term term = FieldDefs.resolve(table, field.get("fieldDef").text()).ofRows();
        String search = options.get("search").optionalText().orElse("");
        Window window = TablePage.window(options, USUAL_HEIGHT);
        GroupQuery members = GroupQuery.of(List.of(term.value()), List.of());
        // The engine spells a duration as seconds, so its text is searched here.
        List<Group> page = term.duration() && !search.isEmpty()
                ? window.cut(table.groups(members).list().stream()
                        .filter(member -> Texts.of(member.key(0), term).contains(search))
                        .toList())
                : table.groups(members.where(containing(term, search)).within(window))
                        .list();
        return Map.of(
                "fieldValues",
                        page.stream()
                                .map(member -> Texts.cell(Texts.of(member.key(0), term), member.key(0)))
                                .toList(),
                "size", Map.of("width", 1, "height", page.size()));
    }

    private static Filter containing(Term term, String search) {
        if (search.isEmpty()) {
            return Filter.ALWAYS;
        }
        Expression text = term.type() == ValueType.STRING ? term.value() : new Unary(Unary.Operator.TEXT, term.value());
        // Where a person sees a space between date and time, the engine has a T.
        String part = term.type() == ValueType.DATETIME
                ? search.replaceAll("[Tt]", "?").replace(' ', 'T')
                : search;
        Filter match = new Filter.Match(text, Filter.Match.Position.ANYWHERE, part, true);
        if (search.equals(Texts.BLANK)) {
            return Filter.any(match, Filter.blank(term.value()));
        }
        return term.type() == ValueType.STRING ? Filter.any(match, Filter.is(text, Texts.member(search))) : match;
    }
}
