package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.io.IOException;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a mapping at the start of a JSON file from a record whose values happen to be objects. */
final class InlineMapping {
    /** What the second element makes of the first one's keys. */
    private enum Witness {
        /** It has plain values where the first has objects. */
        FLAT,
        NESTED,
        SILENT
    }

    private InlineMapping() {}

    /** Null if there is none. */
    static @Nullable Mapping read(JsonParser parser, JsonCursor cursor, Source source, Survey survey)
            throws IOException {
        Boolean configured = survey.settings.read("InlineMapping", node -> node.flagOr(true));
        JsonNode first;
        Witness second;
        try {
            if (Boolean.FALSE.equals(configured)
                    || !cursor.advance()
                    || parser.currentToken() != JsonToken.START_OBJECT) {
                return null;
            }
            first = Json.parseSettings("The mapping in " + source.name, JsonInput.copy(parser, Settings.LONGEST_ROW));
            if (configured != null) {
                second = Witness.FLAT;
            } else if (first.properties().values().stream().allMatch(JsonNode::isObject)) {
                second = witness(parser, cursor, first.properties().keySet());
            } else {
                return null;
            }
        } catch (JsonProcessingException | TextReader.BadBytes | PintleException e) {
            // Reading the records meets the same fault, and names its place.
            return null;
        }
        Collection<JsonNode> entries = first.properties().values();
        boolean mapping = configured != null
                || switch (second) {
                    case FLAT -> entries.stream().anyMatch(InlineMapping::isEntry);
                    case NESTED -> false;
                    case SILENT ->
                        !entries.isEmpty() && entries.stream().allMatch(entry -> isEntry(entry) && hasKnownType(entry));
                };
        if (!mapping) {
            return null;
        }
        survey.notes.detected("InlineMapping", "true");
        return Mapping.inline(first);
    }

    private static Witness witness(JsonParser parser, JsonCursor cursor, Set<String> keys) throws IOException {
        if (!cursor.advance()) {
            return Witness.SILENT;
        } else if (parser.currentToken() != JsonToken.START_OBJECT) {
            return Witness.FLAT;
        }
        Witness witness = Witness.SILENT;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (keys.contains(key) && value == JsonToken.START_OBJECT) {
                witness = Witness.NESTED;
            } else if (keys.contains(key) && value != JsonToken.VALUE_NULL) {
                return Witness.FLAT;
            }
            parser.skipChildren();
        }
        return witness;
    }

    private static boolean isEntry(JsonNode entry) {
        return entry.properties().isEmpty() || FieldMapping.KEYS.stream().anyMatch(entry::has);
    }

    private static boolean hasKnownType(JsonNode entry) {
        JsonNode type = entry.get("type");
        return type.isAbsent() || (type.isText() && FieldMapping.isType(type.text()));
    }
}
