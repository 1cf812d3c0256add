package dev.pintle.api.flexmonster;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.pintle.api.http.Replies;
import dev.pintle.engine.IndexView;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Groups;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer to {@code select}: a pivot, a flat table or a drill-through. */
final class Select {
    private static final SerializableString KEYS = new SerializedString("keys");

    private final JsonNode query;
    private final Columns columns;
    private final IndexView view;
    private final Filter filter;
    private final Measures measures;

    private Select(JsonNode query, Columns columns) {
        this.query = query;
        this.columns = columns;
        this.view = columns.view();
        this.filter = new Filters(columns).read(query.get("filter"));
        this.measures = new Measures(query.get("aggs").get("values"), columns);
    }

    static Replies.Body answer(JsonNode query, Columns columns, Page page) {
        Select select = new Select(query.required(), columns);
        if (!query.get("fields").items().isEmpty()) {
            return select.table(page);
        }
        if (query.get("aggs").isAbsent()) {
            throw query.error("needs \"aggs\" for a pivot, or \"fields\" for rows.");
        }
        return select.pivot(page);
    }

    private Replies.Body pivot(Page asked) {
        JsonNode by = query.get("aggs").get("by");
        List<Column> keys = new ArrayList<>();
        List<Integer> down = axis(by.get("rows"), keys);
        List<Integer> across = axis(by.get("cols"), keys);
        Set<Grouping> groupings = new HashSet<>();
        for (int depth = 0; depth <= down.size(); depth++) {
            for (int width = 0; width <= across.size(); width++) {
                groupings.add(Grouping.of(Stream.concat(
                                down.stream().limit(depth), across.stream().limit(width))
                        .toList()));
            }
        }
        Page page = asked.of(view, keys.size() + measures.expressions().size());
        Groups groups =
                view.groups(GroupQuery.of(keys.stream().map(Column::value).toList(), groupings, measures.expressions())
                        .where(filter)
                        .within(page.window()));
        // With axes, the protocol has no grand total of no rows.
        boolean empty = by.isPresent() && (keys.isEmpty() ? view.count(filter) == 0 : groups.total() == 1);
        List<Group> entries = empty ? List.of() : groups.list();
        List<SerializedString> names =
                keys.stream().map(each -> new SerializedString(each.name())).toList();
        boolean[] asText = asText(keys.stream().map(Column::name).toList());
        return json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("aggs");
            for (Group entry : entries) {
                json.writeStartObject();
                if (entry.grouping().bits() != 0) {
                    writeKeys(json, entry, names, asText);
                }
                measures.write(json, entry);
                json.writeEndObject();
            }
            json.writeEndArray();
            page.write(json, groups.total());
            json.writeEndObject();
        };
    }

    private static void writeKeys(JsonGenerator json, Group entry, List<SerializedString> names, boolean[] asText)
            throws IOException {
        json.writeFieldName(KEYS);
        json.writeStartObject();
        for (int i = 0; i < asText.length; i++) {
            if (entry.has(i)) {
                json.writeFieldName(names.get(i));
                Cells.member(json, entry.key(i), asText[i]);
            }
        }
        json.writeEndObject();
    }

    /** Adds an axis's fields to the keys, and gives their positions. An entry names its keys, so each stands once. */
    private List<Integer> axis(JsonNode references, List<Column> keys) {
        Set<Integer> positions = new LinkedHashSet<>();
        for (JsonNode reference : references.items()) {
            Column column = columns.column(reference);
            if (!keys.contains(column)) {
                if (keys.stream().anyMatch(each -> each.name().equals(column.name()))) {
                    throw reference.error("repeats a field with another interval. The answer has room for one.");
                }
                keys.add(column);
            }
            positions.add(keys.indexOf(column));
        }
        return List.copyOf(positions);
    }

    private Replies.Body table(Page asked) {
        List<JsonNode> references = query.get("fields").items();
        List<String> names = references.stream().map(Columns::nameOf).toList();
        // A drill-through lists the report's measures too, and a named measure has no value in one row.
        List<Expression> values = references.stream()
                .map(each -> columns.namedMeasure(each).isPresent()
                        ? new Expression.Constant(null, ValueType.INTEGER)
                        : columns.column(each).value())
                .toList();
        long limit = query.get("limit").integerOr(Long.MAX_VALUE, 0, Long.MAX_VALUE);
        Page page = asked.of(view, values.size());
        long offset = page.window().offset();
        Window window = new Window(offset, Math.max(0, Math.min(page.size(), limit - offset)));
        List<List<@Nullable Object>> hits =
                view.rows(RowQuery.of(values).where(filter).within(window));
        boolean whole = offset == 0 && (hits.size() < page.size() || hits.size() == limit);
        long total = whole ? hits.size() : Math.min(limit, view.count(filter));
        Group totals = query.get("aggs").isAbsent()
                ? null
                : view.groups(GroupQuery.of(List.of(), measures.expressions()).where(filter))
                        .list()
                        .get(0);
        boolean[] asText = asText(names);
        return json -> {
            json.writeStartObject();
            json.writeFieldName("fields");
            Json.write(
                    json, names.stream().map(name -> Map.of("uniqueName", name)).toList());
            writeHits(json, hits, asText);
            if (totals != null) {
                json.writeArrayFieldStart("aggs");
                json.writeStartObject();
                measures.write(json, totals);
                json.writeEndObject();
                json.writeEndArray();
            }
            page.write(json, total);
            json.writeEndObject();
        };
    }

    private static void writeHits(JsonGenerator json, List<List<@Nullable Object>> hits, boolean[] asText)
            throws IOException {
        json.writeArrayFieldStart("hits");
        for (List<@Nullable Object> hit : hits) {
            json.writeStartArray();
            for (int i = 0; i < asText.length; i++) {
                Cells.member(json, hit.get(i), asText[i]);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private boolean[] asText(List<String> names) {
        Set<String> sentAsText = columns.sentAsText(names.stream()
                .flatMap(name -> view.schema().find(name).stream())
                .toList());
        boolean[] flags = new boolean[names.size()];
        for (int i = 0; i < flags.length; i++) {
            flags[i] = sentAsText.contains(names.get(i));
        }
        return flags;
    }
}
