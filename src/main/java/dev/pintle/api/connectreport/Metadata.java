package dev.pintle.api.connectreport;

import dev.pintle.config.ChartSettings;
import dev.pintle.config.ConnectReportSettings;
import dev.pintle.engine.IndexView;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers {@code getMetadata}. */
final class Metadata {
    private Metadata() {}

    /** @param application where this request reached the application, with a slash at its end */
    static Map<String, Object> answer(Tables tables, ConnectReportSettings settings, URI application) {
        List<Map<String, Object>> described = new ArrayList<>();
        List<Map<String, String>> filterFields = new ArrayList<>();
        for (IndexView table : tables.all()) {
            List<Map<String, String>> fields = new ArrayList<>();
            for (Field field : table.schema().fields()) {
                fields.add(
                        describe(table, FieldDefs.of(table, field), field.caption(), isAmount(field, table.schema())));
            }
            filterFields.addAll(fields);
            for (NamedMeasure measure : table.schema().measures()) {
                fields.add(describe(table, FieldDefs.of(table, measure), measure.caption(), true));
            }
            described.add(Map.of("name", table.name(), "fields", fields));
        }
        String root = settings.publicUrl().isEmpty()
                ? application.toString()
                : settings.publicUrl().replaceFirst("/?$", "/");
        List<Map<String, String>> charts = new ArrayList<>();
        settings.charts().forEach((id, chart) -> {
            if (tables.all().stream().anyMatch(table -> Chart.canDraw(chart, table))) {
                charts.add(Map.of("id", id, "name", chart.name(), "thumbnail", thumbnail(chart, root)));
            }
        });
        return Map.of("tables", described, "filterFields", filterFields, "visualizations", charts);
    }

    /** Authors' browsers load it, so it holds neither the key nor any data. */
    private static String thumbnail(ChartSettings chart, String root) {
        return chart.thumbnail().isEmpty()
                ? root + "connectreport/" + chart.type().label() + ".svg"
                : chart.thumbnail();
    }

    private static Map<String, String> describe(IndexView table, String fieldDef, String caption, boolean measure) {
        return Map.of(
                "fieldDef",
                fieldDef,
                "fieldName",
                caption,
                "fieldType",
                measure ? "measure" : "dimension",
                "tableName",
                table.name());
    }

    /** Years, keys and levels are numbers that nobody adds up. */
    private static boolean isAmount(Field field, Schema schema) {
        return field.type().isNumber()
                && !(field.derivation() instanceof Expression.DatePart)
                && !schema.key().equals(Optional.of(field))
                && schema.hierarchies().stream().noneMatch(each -> each.levels().contains(field.name()));
    }
}
