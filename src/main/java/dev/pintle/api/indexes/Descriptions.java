package dev.pintle.api.indexes;

import dev.pintle.engine.IndexView;
import dev.pintle.formula.Relation;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Describes what a caller sees of an index. Derivations and definitions stay out, as they may name hidden fields. */
public final class Descriptions {
    private Descriptions() {}

    /** A JSON object with its keys in order, from names and values in turn. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    private static Map<String, Object> field(Field field) {
        return object(
                "name", field.name(),
                "caption", field.caption(),
                "type", word(field.type()),
                "kind", word(field.kind()),
                "folder", field.folder(),
                "derived", !field.isStored());
    }

    /** A constant as the API spells it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static Map<String, Object> index(IndexView view) {
        Schema schema = view.schema();
        Map<String, Object> index = object(
                "name", view.name(),
                "version", view.version(),
                "timeZone", schema.timeZone().getId(),
                "fields",
                        schema.fields().stream()
                                .map(each -> withAggregations(view, each))
                                .toList(),
                "hierarchies",
                        schema.hierarchies().stream()
                                .map(Descriptions::hierarchy)
                                .toList(),
                "measures",
                        schema.measures().stream().map(Descriptions::measure).toList());
        schema.key().ifPresent(key -> index.put("keyField", key.name()));
        return index;
    }

    private static Map<String, Object> withAggregations(IndexView view, Field field) {
        Stream<String> plain = Stream.of(Aggregation.values())
                .filter(each -> each.accepts(field.type()) && view.supports(each))
                .map(Aggregation::label);
        Stream<String> relative =
                field.type().isNumber() ? Stream.of(Relation.values()).map(Relation::label) : Stream.empty();
        Map<String, Object> described = field(field);
        described.put("aggregations", Stream.concat(plain, relative).toList());
        return described;
    }

    private static Map<String, Object> hierarchy(Hierarchy hierarchy) {
        return object(
                "name", hierarchy.name(),
                "caption", hierarchy.caption(),
                "dimension", hierarchy.dimension(),
                "folder", hierarchy.folder(),
                "levels", hierarchy.levels());
    }

    private static Map<String, Object> measure(NamedMeasure measure) {
        return object(
                "name", measure.name(),
                "caption", measure.caption(),
                "type", word(measure.type()),
                "folder", measure.folder());
    }
}
