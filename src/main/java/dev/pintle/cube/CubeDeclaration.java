package dev.pintle.cube;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.formula.Formula;
import dev.pintle.formula.FormulaException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads the index setting {@code Cube} into a schema. Each level and measure may use those declared before it. */
public final class CubeDeclaration {
    private final Schema source;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, Hierarchy> hierarchies = new LinkedHashMap<>();
    private final List<NamedMeasure> measures = new ArrayList<>();

    private CubeDeclaration(Schema source) {
        this.source = source;
        source.fields().forEach(field -> fields.put(field.name(), field));
    }

    /**
     * The source's schema with the declared levels, hierarchies and measures.
     *
     * @throws PintleException with BAD_CONFIGURATION, naming the key at fault
     */
    public static Schema apply(Schema source, String index, String setting) {
        JsonNode cube = CubeForm.read(index, setting);
        CubeDeclaration declaration = new CubeDeclaration(source);

        for (JsonNode dimension : cube.get("Dimensions").items()) {
            dimension.get("Hierarchies").items().forEach(each -> declaration.hierarchy(dimension, each));
        }
        // A declared hierarchy takes the place of the source's own of that name.
        source.hierarchies().forEach(each -> declaration.hierarchies.putIfAbsent(each.name(), each));
        CubeForm.measures(cube).forEach(declaration::measure);
        String name = cube.get("Name").isPresent() ? CubeForm.name(cube) : index;
        return declaration
                .schema()
                .withCube(new Schema.Cube(
                        name,
                        caption(cube, name),
                        !cube.get("Dimensions").items().isEmpty()));
    }

    private Schema schema() {
        return new Schema(
                List.copyOf(fields.values()),
                List.copyOf(hierarchies.values()),
                measures,
                source.key().map(Field::name).orElse(null),
                source.timeZone());
    }

    private void hierarchy(JsonNode dimension, JsonNode node) {
        String name = CubeForm.name(node);
        List<String> levels = new ArrayList<>();
        for (JsonNode level : node.get("Levels").items()) {
            String field = level(level, name, folder(node));
            if (levels.contains(field)) {
                throw level.error("repeats the level " + Messages.quote(field) + ". Remove one.");
            }
            levels.add(field);
        }
        Hierarchy hierarchy = new Hierarchy(
                name,
                caption(node, name),
                CubeForm.name(dimension),
                folder(node),
                levels,
                caption(dimension, CubeForm.name(dimension)));
        hierarchies.put(name, hierarchy);
    }

    /** The name of the level's field, which is added if it is new. */
    private String level(JsonNode node, String hierarchy, String folder) {
        if (node.get("Field").isPresent() && node.get("DatePart").isAbsent()) {
            Field field = field(node.get("Field"));
            if (node.get("Name").isAbsent() || CubeForm.name(node).equals(field.name())) {
                if (field.hidden()) {
                    throw node.error("uses a hidden field. Give the level a Name of its own to show its values.");
                }
                fields.put(
                        field.name(),
                        new Field(
                                field.name(),
                                field.type(),
                                field.kind(),
                                caption(node, field.caption()),
                                field.folder(),
                                field.derivation(),
                                false));
                return field.name();
            }
        }
        // Levels such as Year recur in several hierarchies.
        for (String name : List.of(CubeForm.name(node), hierarchy + "." + CubeForm.name(node))) {
            Field made = derived(node, name, caption(node, CubeForm.name(node)), folder);
            Field present = fields.putIfAbsent(name, made);
            if (present == null || Objects.equals(present.derivation(), made.derivation())) {
                return name;
            }
        }
        throw CubeForm.taken(node, "field");
    }

    private Field derived(JsonNode node, String name, String caption, String folder) {
        if (node.get("Field").isPresent()) {
            Field field = field(node.get("Field"));
            JsonNode part = node.get("DatePart");
            if (part.isAbsent()) {
                return new Field(name, field.type(), field.kind(), caption, folder, field.value(), false);
            }
            if (!field.type().isTemporal()) {
                throw part.error("needs a date, but " + Messages.quote(field.name()) + " is "
                        + field.type().describe() + ".");
            }
            return DateFields.part(name, caption, folder, field.value(), CubeForm.datePart(part));
        }
        Expression value = node.get("Constant").isPresent()
                ? Expression.constant(node.get("Constant").text())
                : formula(node.get("Expression"), true, false).expression();
        if (value instanceof Expression.Constant constant && "".equals(constant.value())) {
            throw node.error("is empty text. Give the member a name.");
        }
        return new Field(name, schema().typeOf(value), Field.Kind.PLAIN, caption, folder, value, false);
    }

    private void measure(JsonNode node) {
        String name = CubeForm.name(node);
        // Grids and HiddenFields know both by that name alone.
        if (fields.containsKey(name) && !node.get("Field").optionalText().equals(Optional.of(name))) {
            throw node.get("Name")
                    .error(
                            "is the name of a field, which only a measure with that Field may share. Choose a new one; the Caption can be any text.");
        }
        Expression definition = definition(node);
        measures.add(
                new NamedMeasure(name, schema().typeOf(definition), caption(node, name), folder(node), definition));
    }

    private Expression definition(JsonNode node) {
        JsonNode function = node.get("Aggregation");
        Aggregation aggregation = CubeForm.aggregation(node);
        boolean calculated = node.get("Formula").isPresent();
        if (!calculated && node.get("Field").isAbsent()) {
            return Expression.countRows();
        }
        boolean individual = node.get("Individual").flagOr(false);
        Expression operand = calculated
                ? formula(
                                node.get("Formula"),
                                individual,
                                !node.get("CalculateNaN").flagOr(true))
                        .expression()
                : field(node.get("Field")).value();
        if (calculated && !individual) {
            return operand;
        }
        ValueType type = schema().typeOf(operand);
        if (!aggregation.accepts(type)) {
            throw function.error(Messages.quote(aggregation.label()) + " needs a number, but is given "
                    + type.describe() + ". Use count, distinctcount, min or max.");
        }
        return Expression.aggregate(aggregation, operand);
    }

    private Formula formula(JsonNode node, boolean individual, boolean blankIsZero) {
        Formula formula;
        try {
            formula = individual
                    ? Formula.individual(node.text(), schema(), blankIsZero)
                    : Formula.aggregated(node.text(), schema(), blankIsZero);
        } catch (FormulaException e) {
            throw node.error("has a mistake at position " + e.position() + ". " + e.problem());
        }
        if (!formula.relatives().isEmpty()) {
            throw node.error("compares cells of a pivot, which a cube cannot. Put the formula in the slice.");
        }
        return formula;
    }

    private Field field(JsonNode name) {
        Field field = fields.get(name.text());
        if (field == null) {
            throw name.error("names " + Messages.quote(name.text()) + ", which the index does not have."
                    + Messages.suggestion(name.text(), fields.keySet()));
        }
        return field;
    }

    private static String caption(JsonNode node, String fallback) {
        return node.get("Caption").optionalText().orElse(fallback);
    }

    private static String folder(JsonNode node) {
        return node.get("DisplayFolder").optionalText().orElse("").replace('\\', '/');
    }
}
