package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says for some fields what they hold and how they are shown. The entry {@code *} stands for all the others. */
record Mapping(Map<String, FieldMapping> fields, FieldMapping others) {
    static final Mapping NONE = new Mapping(Map.of(), FieldMapping.NONE);

    /** The index's option. It corrects the fields that it names, and leaves the others alone. */
    static Mapping of(Settings settings) {
        JsonNode node = settings.json("Mapping");
        node.properties().values().stream()
                .filter(each -> !each.isText())
                .forEach(each -> each.allowOnly(FieldMapping.KEYS));
        return read(node, FieldMapping.NONE);
    }

    /** The first element of a JSON file. It hides the fields that it leaves out, and may have keys meant for a grid. */
    static Mapping inline(JsonNode node) {
        return read(node, FieldMapping.of(null, true));
    }

    private static Mapping read(JsonNode node, FieldMapping others) {
        Map<String, FieldMapping> fields = new LinkedHashMap<>();
        node.properties().forEach((name, entry) -> fields.put(Texts.composed(name), FieldMapping.read(entry)));
        FieldMapping rest = fields.remove("*");
        return new Mapping(fields, rest == null ? others : rest);
    }

    FieldMapping field(String name) {
        return fields.getOrDefault(name, others);
    }

    /** A misspelt name must not pass, since the field that it was to hide would show. */
    void requireFields(List<String> names) throws IOException {
        Set<String> known = new HashSet<>(names);
        for (String name : fields.keySet()) {
            if (!known.contains(name)) {
                throw new IOException("The Mapping names " + Messages.quote(name) + ", which the source does not have."
                        + Messages.suggestion(name, names));
            }
        }
    }

    /**
     * A column as its entry shows it.
     *
     * @param all every column's entry by name, in which parents are looked up
     */
    static ColumnInfo present(ColumnInfo source, ColumnType type, FieldMapping field, Map<String, FieldMapping> all) {
        ColumnInfo column = ColumnInfo.of(source.name(), type)
                .withHidden(field.hidden() == null ? source.hidden() : field.hidden())
                .withDateLevels(
                        field.type() == DeclaredType.DETECTED
                                ? source.dateLevels()
                                : field.type().levels());
        column = Optional.ofNullable(field.level())
                .or(() -> Optional.ofNullable(field.caption()))
                .or(source::caption)
                .map(column::withCaption)
                .orElse(column);
        column = Optional.ofNullable(field.folder())
                .or(source::folder)
                .map(column::withFolder)
                .orElse(column);
        if (field.hierarchy() != null) {
            return column.withLevel(field.hierarchy(), parentOf(source.name(), field, all));
        }
        return source.hierarchy().isEmpty()
                ? column
                : column.withLevel(source.hierarchy().get(), source.parent().orElse(null));
    }

    /** A parent is named by its level's caption, or else by its field's name or caption. */
    private static @Nullable String parentOf(String name, FieldMapping field, Map<String, FieldMapping> all) {
        String parent = field.parent();
        if (parent == null) {
            return null;
        }
        List<Map.Entry<String, FieldMapping>> levels = all.entrySet().stream()
                .filter(each -> !each.getKey().equals(name)
                        && Objects.equals(each.getValue().hierarchy(), field.hierarchy()))
                .toList();
        return Stream.of(
                        levels.stream()
                                .filter(each -> parent.equals(each.getValue().level())),
                        levels.stream().filter(each -> parent.equals(each.getKey())),
                        levels.stream()
                                .filter(each -> parent.equals(each.getValue().caption())))
                .flatMap(Function.identity())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(parent);
    }
}
