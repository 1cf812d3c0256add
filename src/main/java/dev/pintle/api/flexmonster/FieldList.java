package dev.pintle.api.flexmonster;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The answer to {@code fields}. */
final class FieldList {
    private static final Map<String, Object> FILTERS = new TreeMap<>(
            Map.of("any", new TreeMap<>(Map.of("members", true, "query", true, "valueQuery", true)), "advanced", true));

    private record Level(Hierarchy hierarchy, @Nullable String parent) {}

    private FieldList() {}

    static Map<String, Object> of(Columns columns) {
        IndexView view = columns.view();
        Set<String> asText = columns.sentAsText(view.schema().fields());
        Map<String, Level> levels = levels(view.schema());
        List<Object> fields = new ArrayList<>();
        for (Field field : view.schema().fields()) {
            Level level = levels.get(field.name());
            String folder = level != null && field.folder().isEmpty()
                    ? level.hierarchy().folder()
                    : field.folder();
            boolean text = asText.contains(field.name());
            Map<String, Object> entry =
                    entry(field.name(), text ? ValueType.STRING : field.type(), field.caption(), folder);
            if (level != null) {
                entry.put("hierarchy", level.hierarchy().name());
                if (level.parent() != null) {
                    entry.put("parent", level.parent());
                }
            }
            if (text && field.type().isNumber()) {
                entry.put("aggregations", functions(view, field.type()));
            }
            fields.add(entry);
        }
        for (NamedMeasure measure : columns.namedMeasures()) {
            Map<String, Object> entry = entry(measure.name(), measure.type(), measure.caption(), measure.folder());
            entry.put("aggregations", List.of(Columns.AS_DEFINED));
            entry.put("filters", false);
            fields.add(entry);
        }
        Map<String, Object> aggregations = new LinkedHashMap<>();
        aggregations.put("any", functions(view, ValueType.STRING));
        aggregations.put("date", functions(view, ValueType.DATE));
        aggregations.put("number", functions(view, ValueType.DECIMAL));
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("fields", fields);
        answer.put("aggregations", aggregations);
        answer.put("filters", FILTERS);
        return answer;
    }

    private static Map<String, Object> entry(String name, ValueType type, String caption, String folder) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("uniqueName", name);
        entry.put("type", type.isNumber() ? "number" : type.isTemporal() ? "date" : "string");
        if (!caption.equals(name)) {
            entry.put("caption", caption);
        }
        if (!folder.isEmpty()) {
            entry.put("folder", folder);
        }
        return entry;
    }

    /** The protocol puts a field in one hierarchy at most, so the first to name it keeps it. One level is no hierarchy. */
    private static Map<String, Level> levels(Schema schema) {
        Map<String, Level> levels = new HashMap<>();
        for (Hierarchy hierarchy : schema.hierarchies()) {
            List<String> free = hierarchy.levels().stream()
                    .filter(each -> !levels.containsKey(each))
                    .toList();
            if (free.size() > 1) {
                for (int i = 0; i < free.size(); i++) {
                    levels.put(free.get(i), new Level(hierarchy, i == 0 ? null : free.get(i - 1)));
                }
            }
        }
        return levels;
    }

    private static List<String> functions(IndexView view, ValueType type) {
        return Columns.FUNCTIONS.stream()
                .filter(each -> Columns.fits(each, type) && view.supports(each))
                .map(Aggregation::label)
                .toList();
    }
}
