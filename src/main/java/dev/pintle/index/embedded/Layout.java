package dev.pintle.index.embedded;

import dev.pintle.index.TableColumn;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.sql.Dialect;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an index file holds, as the JSON in its table {@code layout}. Its table {@code facts} has the rows in source
 * order, with the columns c0, c1 and so on. A coded column N has its members in the table dN.
 */
record Layout(long rows, String digest, List<Column> columns) {
    static final int FORMAT = 1;

    record Column(
            ColumnInfo info,
            int scale,
            boolean ascii,
            boolean coded,
            boolean blank,
            TableColumn.@Nullable Range range) {}

    String toJson() {
        return Json.text(Map.of(
                "format",
                FORMAT,
                "digest",
                digest,
                "rows",
                rows,
                "columns",
                columns.stream().map(Layout::write).toList()));
    }

    static Layout fromJson(String text) {
        JsonNode root = Json.parseSettings("The stored index", text);
        root.get("format").integer(FORMAT, FORMAT);
        return new Layout(
                root.get("rows").integer(0, Long.MAX_VALUE),
                root.get("digest").text(),
                root.get("columns").items().stream().map(Layout::read).toList());
    }

    private static Map<String, Object> write(Column column) {
        ColumnInfo info = column.info();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", info.name());
        json.put("type", info.type());
        info.caption().ifPresent(caption -> json.put("caption", caption));
        info.folder().ifPresent(folder -> json.put("folder", folder));
        info.hierarchy().ifPresent(hierarchy -> json.put("hierarchy", hierarchy));
        info.parent().ifPresent(parent -> json.put("parent", parent));
        json.put("dateLevels", info.dateLevels());
        json.put("hidden", info.hidden());
        json.put("scale", column.scale());
        json.put("ascii", column.ascii());
        json.put("coded", column.coded());
        json.put("blank", column.blank());
        if (column.range() != null) {
            json.put("least", column.range().least());
            json.put("greatest", column.range().greatest());
        }
        return json;
    }

    private static Column read(JsonNode json) {
        ColumnInfo info = ColumnInfo.of(
                        json.get("name").text(),
                        ColumnType.valueOf(json.get("type").text()))
                .withDateLevels(DateLevels.valueOf(json.get("dateLevels").text()))
                .withHidden(json.get("hidden").flagOr(false));
        info = json.has("caption") ? info.withCaption(json.get("caption").text()) : info;
        info = json.has("folder") ? info.withFolder(json.get("folder").text()) : info;
        if (json.has("hierarchy")) {
            info = info.withLevel(
                    json.get("hierarchy").text(),
                    json.get("parent").optionalText().orElse(null));
        }
        TableColumn.Range range = json.has("least")
                ? new TableColumn.Range(
                        json.get("least").number().longValue(),
                        json.get("greatest").number().longValue())
                : null;
        return new Column(
                info,
                (int) json.get("scale").integer(0, Dialect.PRECISION),
                json.get("ascii").flagOr(false),
                json.get("coded").flagOr(false),
                json.get("blank").flagOr(true),
                range);
    }
}
