package dev.pintle.cube;

import dev.pintle.config.IndexDefinition;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression.DatePart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Checks all of the index setting {@code Cube} that can be judged without the index's fields. */
public final class CubeForm {
    private static final List<String> LEVEL_SOURCES = List.of("Field", "Constant", "Expression");

    private CubeForm() {}

    /** @throws PintleException with BAD_CONFIGURATION, naming the key at fault */
    public static void check(IndexDefinition index) {
        index.get("Cube").ifPresent(setting -> read(index.name(), setting));
    }

    /** The setting, once its form is known to be right. */
    static JsonNode read(String index, String setting) {
        JsonNode cube = Json.parseSettings("The Cube of the index " + Messages.quote(index), setting)
                .allowOnly("Name", "Caption", "Dimensions", "Measures", "MeasuresDimension");
        texts(cube, "Caption");
        if (cube.get("Name").isPresent()) {
            name(cube);
        }
        List<JsonNode> dimensions = cube.get("Dimensions").items();
        List<JsonNode> hierarchies = new ArrayList<>();
        for (JsonNode dimension : dimensions) {
            texts(dimension.allowOnly("Name", "Caption", "Hierarchies"), "Caption");
            hierarchies.addAll(some(dimension.get("Hierarchies")));
        }
        for (JsonNode hierarchy : hierarchies) {
            texts(hierarchy.allowOnly("Name", "Caption", "DisplayFolder", "Levels"), "Caption", "DisplayFolder");
            some(hierarchy.get("Levels")).forEach(CubeForm::level);
        }
        measures(cube).forEach(CubeForm::measure);
        distinct(dimensions, "dimension");
        distinct(hierarchies, "hierarchy");
        distinct(measures(cube), "measure");
        return cube;
    }

    static List<JsonNode> measures(JsonNode cube) {
        return Stream.of(cube, cube.get("MeasuresDimension").allowOnly("Measures"))
                .flatMap(owner -> owner.get("Measures").items().stream())
                .toList();
    }

    static String name(JsonNode node) {
        String name = node.get("Name").text();
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw node.get("Name").error("must be visible text on one line.");
        }
        return name;
    }

    static Aggregation aggregation(JsonNode measure) {
        JsonNode function = measure.get("Aggregation");
        List<String> labels =
                Stream.of(Aggregation.values()).map(Aggregation::label).toList();
        return Aggregation.labelled(function.optionalText().orElse("sum"))
                .orElseThrow(() -> function.error("must be one of " + String.join(", ", labels) + "."));
    }

    static DatePart.Part datePart(JsonNode part) {
        return DateFields.named(part.text())
                .orElseThrow(() -> part.error("must be year, quarter, month, day, weekday, hour, minute or second."));
    }

    static PintleException taken(JsonNode node, String kind) {
        return node.get("Name").error("is already the name of another " + kind + ". Choose a new one.");
    }

    private static void level(JsonNode node) {
        node.allowOnly("Name", "Caption", "Field", "DatePart", "Constant", "Expression");
        texts(node, "Caption", "Field", "Constant", "Expression");
        JsonNode part = node.get("DatePart");
        if (LEVEL_SOURCES.stream().filter(key -> node.get(key).isPresent()).count() != 1
                || (part.isPresent() && node.get("Field").isAbsent())) {
            throw node.error("needs exactly one of Field (with or without DatePart), Constant and Expression.");
        }
        if (part.isPresent()) {
            datePart(part);
        }
        // Only a plain field can lend the level its name.
        if (node.get("Name").isPresent()
                || part.isPresent()
                || node.get("Field").isAbsent()) {
            name(node);
        }
    }

    private static void measure(JsonNode node) {
        node.allowOnly(
                "Name", "Caption", "DisplayFolder", "Field", "Aggregation", "Formula", "Individual", "CalculateNaN");
        texts(node, "Caption", "DisplayFolder", "Field", "Formula");
        node.get("CalculateNaN").flagOr(true);
        boolean individual = node.get("Individual").flagOr(false);
        boolean calculated = node.get("Formula").isPresent();
        boolean countsRows = aggregation(node) == Aggregation.COUNT_ROWS && !calculated;
        if (!countsRows && calculated == node.get("Field").isPresent()) {
            throw node.error("needs exactly one of Field and Formula.");
        }
        if (calculated && !individual && node.get("Aggregation").isPresent()) {
            throw node.get("Aggregation").error("has no effect on a formula that is not Individual. Remove it.");
        }
    }

    private static void texts(JsonNode node, String... keys) {
        for (String key : keys) {
            node.get(key).optionalText();
        }
    }

    private static void distinct(List<JsonNode> nodes, String kind) {
        Set<String> names = new HashSet<>();
        for (JsonNode node : nodes) {
            if (!names.add(name(node))) {
                throw taken(node, kind);
            }
        }
    }

    private static List<JsonNode> some(JsonNode list) {
        if (list.items().isEmpty()) {
            throw list.error("needs at least one item.");
        }
        return list.items();
    }
}
