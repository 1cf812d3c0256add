package dev.pintle.api.pivot;

import dev.pintle.api.export.CsvWriter;
import dev.pintle.api.http.Replies;
import dev.pintle.api.indexes.Descriptions;
import dev.pintle.engine.Cursor;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Schema;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves source rows: as a page for a table, or whole for a grid that pivots in the browser. */
final class RecordFeeds {
    private RecordFeeds() {}

    static Response answer(IndexView view, JsonNode body, String usualFormat) {
        body.allowOnly(
                Stream.concat(Selection.KEYS.stream(), Stream.of("window")).toList());
        String format = body.get("format").isAbsent()
                ? usualFormat
                : Requests.choice(body.get("format"), "table", "json", "mapped", "csv");
        Schema schema = view.schema();
        Selection selection = Selection.read(schema, body, field -> switch (format) {
            case "table" -> field.isStored();
            case "json" -> true;
            default -> !TypedFeed.splitsItself(schema, field);
        });
        Window window = Requests.window(body.get("window"));
        RowQuery query = selection.query().within(window);
        long total = view.count(query.filter());
        long count = Math.min(window.limit(), Math.max(0, total - window.offset()));
        if ((double) count * selection.fields().size() > view.limits().resultCells()) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The answer has " + count + " records of "
                            + selection.fields().size() + " fields, more than the "
                            + view.limits().resultCells()
                            + " cells of Limits.ResultCells. Filter it, ask for a window, or export it.");
        }
        return switch (format) {
            case "table" -> table(view, selection, query, total);
            case "csv" -> csv(schema, selection, view.stream(query));
            default ->
                objects(
                        selection,
                        view.stream(query),
                        format.equals("mapped") ? TypedFeed.mapping(schema, selection.fields()) : null);
        };
    }

    private static Response table(IndexView view, Selection selection, RowQuery query, long total) {
        List<Map<String, Object>> fields = selection.fields().stream()
                .map(field -> Descriptions.object(
                        "name", field.name(),
                        "caption", field.caption(),
                        "type", Descriptions.word(field.type()),
                        "kind", Descriptions.word(field.kind())))
                .toList();
        return Replies.of(Descriptions.object(
                "version", view.version(),
                "total", total,
                "offset", query.window().offset(),
                "fields", fields,
                "rows", view.rows(query).stream().map(Spelling::lossless).toList()));
    }

    private static Response objects(
            Selection selection, Cursor<List<@Nullable Object>> rows, @Nullable Map<String, Object> mapping) {
        return Replies.streamed(json -> {
            json.writeStartArray();
            if (mapping != null) {
                Json.write(json, mapping);
            }
            rows.forEach(row -> {
                json.writeStartObject();
                for (int i = 0; i < row.size(); i++) {
                    json.writeFieldName(selection.fields().get(i).name());
                    Object value = row.get(i);
                    // The grid that reads a mapping has no truth values.
                    Json.write(
                            json,
                            mapping != null && value instanceof Boolean ? value.toString() : Spelling.lossless(value));
                }
                json.writeEndObject();
            });
            json.writeEndArray();
        });
    }

    /** The grid needs the text unchanged, so this is sent as plain text and never as a file for a spreadsheet. */
    private static Response csv(Schema schema, Selection selection, Cursor<List<@Nullable Object>> rows) {
        List<String> names = selection.fields().stream()
                .map(field -> TypedFeed.prefix(schema, field) + field.name())
                .toList();
        StreamingOutput content = output -> {
            CsvWriter csv = CsvWriter.withoutMark(output);
            csv.verbatim(names);
            rows.forEach(row -> csv.verbatim(row.stream().map(Values::text).toList()));
            csv.finish();
        };
        return Response.ok(content, "text/plain;charset=UTF-8").build();
    }
}
