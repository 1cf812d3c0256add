package dev.pintle.api.connectreport;

import dev.pintle.api.http.Replies;
import dev.pintle.engine.IndexView;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers {@code getTable}. */
final class TablePage {
    private static final long USUAL_HEIGHT = 1000;

    private TablePage() {}

    static Response answer(JsonNode options, Tables tables) {
        List<JsonNode> fields = options.get("fields").required().items();
        if (fields.isEmpty()) {
            throw options.get("fields").error("is empty. Add a field to the table.");
        }
        IndexView table = tables.choose(fields, options.get("tableName"));
        List<Column> columns =
                fields.stream().map(field -> Column.read(field, table)).toList();
        List<Expression.Aggregate> totals = columns.stream()
                .flatMap(column -> column.totalled().stream())
                .map(column -> (Expression.Aggregate) column.term().value())
                .toList();
        GroupQuery query = GroupQuery.of(values(columns, false), values(columns, true))
                .where(Selections.read(options.get("selections"), table, tables))
                .orderBy(columns.stream()
                        .flatMap(column -> Stream.ofNullable(column.order()))
                        .toList())
                .within(window(options, USUAL_HEIGHT));
        Groups page = table.groups(query);
        ZoneId zone = table.schema().timeZone();
        List<Map<String, Object>> totalRow = totals.isEmpty() || page.total() == 0
                ? List.of()
                : totalRow(columns, table.summarize(query, totals).iterator(), zone);
        return Replies.streamed(json -> {
            json.writeStartObject();
            json.writeArrayFieldStart("table");
            for (Group group : page.list()) {
                Json.write(json, row(columns, group, zone));
            }
            json.writeEndArray();
            json.writeFieldName("grandTotalRow");
            Json.write(json, totalRow);
            json.writeFieldName("size");
            Json.write(
                    json,
                    Map.of(
                            "width",
                            page.list().isEmpty() ? 0 : columns.size(),
                            "height",
                            page.list().size()));
            json.writeEndObject();
        });
    }

    static Window window(JsonNode options, long usualHeight) {
        return new Window(
                options.get("top").integerOr(0, 0, Values.LARGEST_SAFE_INTEGER),
                options.get("height").integerOr(usualHeight, 0, Values.LARGEST_SAFE_INTEGER));
    }

    private static List<Expression> values(List<Column> columns, boolean aggregated) {
        return columns.stream()
                .map(Column::term)
                .filter(term -> term.aggregated() == aggregated)
                .map(Term::value)
                .toList();
    }

    private static List<Map<String, Object>> row(List<Column> columns, Group group, ZoneId zone) {
        Iterator<@Nullable Object> keys = group.keys().iterator();
        Iterator<@Nullable Object> measures = group.measures().iterator();
        List<Map<String, Object>> cells = new ArrayList<>();
        for (Column column : columns) {
            cells.add(column.cell(column.term().aggregated() ? measures.next() : keys.next(), zone));
        }
        return cells;
    }

    private static List<Map<String, Object>> totalRow(
            List<Column> columns, Iterator<@Nullable Object> totals, ZoneId zone) {
        List<Map<String, Object>> cells = new ArrayList<>();
        for (Column column : columns) {
            if (column.measure()) {
                cells.add(column.totalled()
                        .map(total -> total.cell(totals.next(), zone))
                        .orElse(Map.of("text", "")));
            }
        }
        return cells;
    }
}
