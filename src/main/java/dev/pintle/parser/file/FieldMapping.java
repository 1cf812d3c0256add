package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One entry of a mapping. A null says nothing. */
record FieldMapping(
        @Nullable DeclaredType declared,
        @Nullable Boolean hidden,
        @Nullable String caption,
        @Nullable String folder,
        @Nullable String hierarchy,
        @Nullable String level,
        @Nullable String parent,
        @Nullable DecimalMark mark,
        @Nullable DateOrder order,
        Notation.@Nullable DateNumbers dateNumbers) {
    static final FieldMapping NONE = of(null, null);
    static final List<String> KEYS = List.of(
            "type",
            "hidden",
            "visible",
            "caption",
            "folder",
            "hierarchy",
            "level",
            "parent",
            "decimalSeparator",
            "dateOrder",
            "dateNumbers");

    static FieldMapping of(@Nullable DeclaredType type, @Nullable Boolean hidden) {
        return new FieldMapping(type, hidden, null, null, null, null, null, null, null, null);
    }

    /** Reads an object, or a type's name alone. */
    static FieldMapping read(JsonNode node) {
        JsonNode typeNode = node.isText() ? node : node.get("type");
        String label = typeNode.optionalText().orElse(null);
        if (label != null && !isType(label)) {
            List<String> known = new ArrayList<>(List.of("level", "hidden", "plain date"));
            Arrays.stream(DeclaredType.values()).forEach(each -> known.add(each.label));
            throw typeNode.error(
                    "is the unknown type " + Messages.quote(label) + "." + Messages.suggestion(label, known));
        }
        Function<String, Optional<JsonNode>> property = key ->
                node.isText() ? Optional.empty() : Optional.of(node.get(key)).filter(JsonNode::isPresent);
        Function<String, Optional<String>> text = key -> property.apply(key).map(JsonNode::text);
        if (text.apply("hierarchy").isEmpty()
                && ("level".equalsIgnoreCase(label) || text.apply("parent").isPresent())) {
            throw node.error("is a level, so it needs the name of its \"hierarchy\".");
        }
        Optional<Boolean> hidden = "hidden".equalsIgnoreCase(label)
                ? Optional.of(true)
                : property.apply("hidden")
                        .map(each -> each.flagOr(false))
                        .or(() -> property.apply("visible").map(each -> !each.flagOr(true)));
        return new FieldMapping(
                label == null ? null : DeclaredType.named(label).orElse(null),
                hidden.orElse(null),
                text.apply("caption").orElse(null),
                text.apply("folder").orElse(null),
                text.apply("hierarchy").orElse(null),
                text.apply("level").orElse(null),
                text.apply("parent").orElse(null),
                property.apply("decimalSeparator").map(DecimalMark::of).orElse(null),
                property.apply("dateOrder").map(DateOrder::of).orElse(null),
                property.apply("dateNumbers").map(Notation.DateNumbers::of).orElse(null));
    }

    static boolean isType(String label) {
        return label.equalsIgnoreCase("level")
                || label.equalsIgnoreCase("hidden")
                || DeclaredType.named(label).isPresent();
    }

    DeclaredType type() {
        return declared == null ? DeclaredType.DETECTED : declared;
    }

    /** This entry, with the other's properties where it has none. */
    FieldMapping over(FieldMapping base) {
        return new FieldMapping(
                either(declared, base.declared),
                either(hidden, base.hidden),
                either(caption, base.caption),
                either(folder, base.folder),
                either(hierarchy, base.hierarchy),
                either(level, base.level),
                hierarchy == null ? base.parent : parent,
                either(mark, base.mark),
                either(order, base.order),
                either(dateNumbers, base.dateNumbers));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first == null ? second : first;
    }
}
