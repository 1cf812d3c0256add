package dev.pintle.api.pivot;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pintle.api.http.Replies;
import dev.pintle.api.indexes.Descriptions;
import dev.pintle.engine.IndexView;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Field;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes a window of a pivot, and writes it in the {@code getData} shape with the headers beside it. */
final class PivotAnswer implements Replies.Body {
    private final String version;
    private final String caption;
    private final Slice slice;
    private final Outline.Page rows;
    private final Outline.Page columns;
    private final Grid grid;
    private final List<String> valueKeys;

    PivotAnswer(IndexView view, JsonNode body) {
        version = view.version();
        caption = body.get("caption").optionalText().orElse("");
        slice = Slice.read(view.schema(), body);
        Window rowWindow = Requests.window(body.get("window"));
        Window columnWindow = Requests.window(body.get("columnWindow"));
        Outline rowOutline = new Outline(view, slice.rows(), slice.filter());
        Outline columnOutline = new Outline(view, slice.columns(), slice.filter());
        rows = rowOutline.page(rowWindow);
        columns = columnOutline.page(columnWindow);
        long height = rows.headers().size() + 1L;
        long width =
                (columns.headers().size() + 1L) * Math.max(1, slice.measures().size());
        if ((double) height * width > view.limits().resultCells()) {
            throw new OversizeException(height, width, view.limits().resultCells());
        }
        grid = new Grid(
                (query, sink) -> view.groups(query).list().forEach(sink),
                slice,
                rowOutline,
                rows,
                columnOutline,
                columns);
        valueKeys = IntStream.range(0, slice.measures().size())
                .mapToObj(i -> "v" + i)
                .toList();
    }

    @Override
    public void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeFieldName("meta");
        Json.write(json, meta());
        json.writeArrayFieldStart("data");
        List<List<String>> rowNames = names("r", slice.rows().axis(), rows);
        List<List<String>> columnNames = names("c", slice.columns().axis(), columns);
        for (int row = 0; row < rowNames.size(); row++) {
            cell(json, rowNames, row, columnNames, 0);
        }
        for (int column = 1; column < columnNames.size(); column++) {
            cell(json, rowNames, 0, columnNames, column);
        }
        for (int row = 1; row < rowNames.size(); row++) {
            for (int column = 1; column < columnNames.size(); column++) {
                cell(json, rowNames, row, columnNames, column);
            }
        }
        json.writeEndArray();
        headers(json, "rows", slice.rows().axis(), rows);
        headers(json, "columns", slice.columns().axis(), columns);
        json.writeFieldName("measures");
        Json.write(json, slice.measures().stream().map(PivotAnswer::describe).toList());
        json.writeStringField("version", version);
        json.writeEndObject();
    }

    private Map<String, Object> meta() {
        List<String> rowCaptions =
                slice.rows().axis().fields().stream().map(AxisField::caption).toList();
        List<String> columnCaptions =
                slice.columns().axis().fields().stream().map(AxisField::caption).toList();
        Map<String, Object> meta = Descriptions.object(
                "caption",
                caption,
                "rAmount",
                rowCaptions.size(),
                "cAmount",
                columnCaptions.size(),
                "vAmount",
                valueKeys.size());
        putNames(meta, "r", rowCaptions);
        putNames(meta, "c", columnCaptions);
        putNames(meta, "v", slice.measures().stream().map(Measure::caption).toList());
        meta.put(
                "formats",
                slice.measures().stream()
                        .map(each -> each.format().properties())
                        .toList());
        return meta;
    }

    private static void putNames(Map<String, Object> meta, String letter, List<String> captions) {
        for (int i = 0; i < captions.size(); i++) {
            meta.put(letter + i + "Name", captions.get(i));
        }
    }

    private static Map<String, Object> describe(Measure measure) {
        return Descriptions.object(
                "uniqueName", measure.name(),
                "aggregation", measure.aggregation(),
                "caption", measure.caption(),
                "grandTotalCaption", measure.grandTotalCaption(),
                "type", Descriptions.word(measure.formula().type()),
                "kind", Descriptions.word(measure.duration() ? Field.Kind.DURATION : Field.Kind.PLAIN));
    }

    /** For the total and each header, the keys and values in turn that name it in a cell. */
    private static List<List<String>> names(String letter, Axis axis, Outline.Page page) {
        List<List<String>> all = new ArrayList<>();
        for (Header header : page.withTotal()) {
            List<String> names = new ArrayList<>();
            List<List<@Nullable Object>> paths = axis.paths(header.tuple());
            for (int i = 0; i < paths.size(); i++) {
                List<@Nullable Object> path = paths.get(i);
                names.addAll(List.of(
                        letter + i, Spelling.caption(path.get(path.size() - 1)),
                        letter + i + "_full",
                                Spelling.fullName(axis.fields().get(i).name(), path)));
            }
            all.add(names);
        }
        return all;
    }

    private void cell(
            JsonGenerator json, List<List<String>> rowNames, int row, List<List<String>> columnNames, int column)
            throws IOException {
        json.writeStartObject();
        for (List<String> names : List.of(rowNames.get(row), columnNames.get(column))) {
            for (int i = 0; i < names.size(); i += 2) {
                json.writeStringField(names.get(i), names.get(i + 1));
            }
        }
        for (int i = 0; i < valueKeys.size(); i++) {
            Object value = grid.get(row, column, i);
            json.writeFieldName(valueKeys.get(i));
            Json.write(json, value);
            if (Spelling.isFragile(value)) {
                json.writeStringField(valueKeys.get(i) + "_exact", Values.text(value));
            }
        }
        json.writeEndObject();
    }

    private static void headers(JsonGenerator json, String name, Axis axis, Outline.Page page) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("total", page.total());
        json.writeNumberField("offset", page.offset());
        json.writeArrayFieldStart("headers");
        for (Header header : page.headers()) {
            Tuple tuple = header.tuple();
            int depth = tuple.members().size() - 1;
            int expanded = axis.expanded(tuple.shape());
            int drilled = axis.drilled(tuple.shape());
            Json.write(
                    json,
                    Descriptions.object(
                            "tuple",
                            axis.paths(tuple).stream().map(Spelling::lossless).toList(),
                            "caption",
                            Spelling.caption(tuple.members().get(depth)),
                            "level",
                            axis.level(tuple.shape()).name(),
                            "depth",
                            depth,
                            "canExpand",
                            expanded != 0,
                            "expanded",
                            expanded != 0 && header.below() == expanded,
                            "canDrill",
                            drilled != 0,
                            "drilled",
                            drilled != 0 && header.below() == drilled));
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
