package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The cube as a caller sees it: the declared one, completed from the fields where the index declares nothing. */
final class CubeDescription {
    private static final List<String> CALENDAR = List.of("Year", "Quarter", "Month", "Day");

    private final Schema schema;
    private final Map<String, Map<String, Object>> dimensions = new LinkedHashMap<>();
    private final Map<String, List<Map<String, Object>>> hierarchies = new HashMap<>();

    private CubeDescription(Schema schema) {
        this.schema = schema;
    }

    static Map<String, Object> of(IndexView view) {
        Schema schema = view.schema();
        CubeDescription description = new CubeDescription(schema);
        schema.hierarchies().forEach(description::add);
        Schema.Cube cube = schema.cube().orElse(new Schema.Cube(view.name(), view.name(), false));
        if (!cube.hasDimensions() || schema.hierarchies().isEmpty()) {
            Set<String> placed = schema.hierarchies().stream()
                    .flatMap(each -> each.levels().stream())
                    .collect(Collectors.toSet());
            List<Field> others = schema.fields().stream()
                    .filter(each -> !placed.contains(each.name()))
                    .toList();
            others.stream()
                    .filter(each -> !each.type().isNumber() || !each.isStored())
                    .forEach(description::add);
            if (description.dimensions.isEmpty()) {
                others.forEach(description::add);
            }
        }

        return Descriptions.object(
                "cube",
                        Descriptions.object(
                                "name", cube.name(),
                                "caption", cube.caption(),
                                "measuresDimension",
                                        Descriptions.object(
                                                "name",
                                                "Measures",
                                                "caption",
                                                "Measures",
                                                "measures",
                                                description.measures()),
                                "dimensions", description.dimensions.values()),
                "version", view.version());
    }

    private void add(Hierarchy hierarchy) {
        add(
                hierarchy.dimension(),
                hierarchy.dimensionCaption(),
                node(hierarchy.name(), hierarchy.caption(), hierarchy.folder()),
                hierarchy.levels().stream()
                        .map(schema::field)
                        .map(CubeDescription::level)
                        .toList());
    }

    private void add(Field field) {
        List<Map<String, Object>> levels = !field.type().isTemporal()
                        || schema.find(field.name() + ".Year").isPresent()
                ? List.of(level(field))
                : CALENDAR.stream()
                        .map(part -> Descriptions.object(
                                "name",
                                field.name() + "." + part,
                                "caption",
                                part,
                                "field",
                                field.name(),
                                "datePart",
                                part.toLowerCase(Locale.ROOT)))
                        .toList();
        add(field.name(), field.caption(), node(field.name(), field.caption(), field.folder()), levels);
    }

    private void add(
            String dimension, String caption, Map<String, Object> hierarchy, List<Map<String, Object>> levels) {
        List<Map<String, Object>> siblings = hierarchies.computeIfAbsent(dimension, unused -> new ArrayList<>());
        dimensions.putIfAbsent(
                dimension, Descriptions.object("name", dimension, "caption", caption, "hierarchies", siblings));
        hierarchy.put("levels", levels);
        siblings.add(hierarchy);
    }

    private List<Map<String, Object>> measures() {
        List<NamedMeasure> measures = new ArrayList<>(schema.measures());
        if (measures.isEmpty()) {
            schema.fields().stream()
                    .filter(each -> each.isStored() && each.type().isNumber())
                    .forEach(each -> measures.add(new NamedMeasure(
                            each.name(),
                            each.type(),
                            each.caption(),
                            each.folder(),
                            Expression.aggregate(Aggregation.SUM, each.value()))));
            String name = schema.find("Rows").isPresent() ? "Row count" : "Rows";
            measures.add(new NamedMeasure(name, ValueType.INTEGER, name, "", Expression.countRows()));
        }
        return measures.stream().map(this::measure).toList();
    }

    private Map<String, Object> measure(NamedMeasure measure) {
        Map<String, Object> node = node(measure.name(), measure.caption(), measure.folder());
        Expression definition = measure.definition();
        if (!isVisible(definition)) {
            node.put("serverOnly", true);
        } else if (definition instanceof Aggregate aggregate
                && aggregate.operand() instanceof Expression.FieldValue field) {
            node.putAll(Descriptions.object(
                    "field",
                    field.name(),
                    "fieldType",
                    Descriptions.word(schema.typeOf(field)),
                    "aggregation",
                    aggregate.function().label()));
        } else if (definition.equals(Expression.countRows())) {
            node.put("aggregation", Aggregation.COUNT_ROWS.label());
        } else {
            node.put("expression", new ExpressionTree(schema).of(definition));
        }
        return node;
    }

    /** A measure may be made from a field that is hidden from everyone, and must then not be explained. */
    private boolean isVisible(Expression definition) {
        return Trees.expressions(definition).stream().allMatch(each -> {
            if (each instanceof Expression.MeasureValue used) {
                return schema.findMeasure(used.name())
                        .filter(found -> isVisible(found.definition()))
                        .isPresent();
            }
            return !(each instanceof Expression.FieldValue field)
                    || schema.find(field.name()).isPresent();
        });
    }

    /** A level is always a field of the records, so its derivation need not be told. */
    private static Map<String, Object> level(Field field) {
        return Descriptions.object("name", field.name(), "caption", field.caption(), "field", field.name());
    }

    private static Map<String, Object> node(String name, String caption, String folder) {
        Map<String, Object> node = Descriptions.object("name", name, "caption", caption);
        if (!folder.isEmpty()) {
            node.put("displayFolder", folder.replace('/', '\\'));
        }
        return node;
    }
}
