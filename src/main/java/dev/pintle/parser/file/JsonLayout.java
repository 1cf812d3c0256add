package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.pintle.error.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a JSON file keeps its records, and whether a mapping comes before them.
 *
 * @param key the dotted path to the array of records; empty if they are at the top
 * @param lines whether the values at the top are themselves the records, as in JSON Lines
 */
record JsonLayout(String key, boolean lines, @Nullable Mapping mapping) {
    private static final Set<String> LINE_ENDINGS = Set.of("jsonl", "ndjson");
    private static final Set<String> USUAL_KEYS =
            Set.of("data", "records", "rows", "items", "results", "result", "value", "values", "features");
    /** An object with this many tokens is no record. */
    private static final int MOST_TOKENS = 2_000_000;

    static JsonLayout of(Source source, Survey survey) throws IOException {
        JsonLayout layout;
        try (JsonParser parser = JsonInput.open(source, survey)) {
            try {
                layout = locate(parser, source, survey);
            } catch (JsonProcessingException e) {
                if (!survey.notes.skipsBadRows()) {
                    throw JsonInput.explain(e, source, parser);
                }
                // Perhaps the first of many lines is broken. If not, reading will fail again.
                return new JsonLayout("", LINE_ENDINGS.contains(source.ending()), null);
            } catch (IOException e) {
                throw JsonInput.explain(e, source, parser);
            }
        }
        try (JsonParser parser = JsonInput.open(source, survey)) {
            return new JsonLayout(
                    layout.key,
                    layout.lines,
                    InlineMapping.read(parser, new JsonCursor(parser, layout, source, survey), source, survey));
        }
    }

    private static JsonLayout locate(JsonParser parser, Source source, Survey survey) throws IOException {
        JsonToken first = parser.nextToken();
        String key = survey.settings.options().get("RecordsKey").orElse(null);
        if (first == null) {
            throw new IOException(source.name + " is empty.");
        } else if (!first.isStructStart()) {
            throw new IOException(source.name + " must hold an array of records, or one record on each line.");
        } else if (key != null && !key.isEmpty()) {
            return new JsonLayout(key, false, null);
        } else if (first == JsonToken.START_ARRAY) {
            JsonToken inner = parser.nextToken();
            return new JsonLayout("", inner != null && inner.isScalarValue() && inner != JsonToken.VALUE_NULL, null);
        }
        JsonLayout lines = new JsonLayout("", true, null);
        if (key != null || LINE_ENDINGS.contains(source.ending())) {
            return lines;
        }
        List<List<String>> found = new ArrayList<>();
        boolean whole = findArrays(parser, found);
        if (whole && parser.nextToken() != null) {
            return lines;
        } else if (found.isEmpty()) {
            survey.notes.warn(source.name + " is one object without an array of records, so it makes one row.");
            return lines;
        }
        List<List<String>> usual = found.stream()
                .filter(path -> USUAL_KEYS.contains(path.get(path.size() - 1).toLowerCase(Locale.ROOT)))
                .toList();
        if (found.size() > 1 && usual.size() != 1) {
            throw new IOException(source.name + " has several arrays of records. Set \"RecordsKey\" to one of "
                    + found.stream()
                            .limit(10)
                            .map(path -> Messages.quote(String.join(".", path)))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        List<String> path = found.size() == 1 ? found.get(0) : usual.get(0);
        survey.notes.detected("RecordsKey", String.join(".", path));
        return new JsonLayout(String.join(".", path), false, null);
    }

    /** Lists the paths of the arrays of records in the current object. Returns whether it got to its end. */
    private static boolean findArrays(JsonParser parser, List<List<String>> found) throws IOException {
        List<String> path = new ArrayList<>();
        int arrays = 0;
        JsonToken previous = JsonToken.START_OBJECT;
        String name = "";
        for (int count = 0; count < MOST_TOKENS || found.isEmpty(); count++) {
            JsonToken token = parser.nextToken();
            boolean empty = token == JsonToken.END_ARRAY && USUAL_KEYS.contains(name);
            if (arrays == 1
                    && previous == JsonToken.START_ARRAY
                    && (token.isStructStart() || empty)
                    && found.size() < 100) {
                found.add(Stream.concat(path.stream(), Stream.of(name)).toList());
            }
            arrays += token == JsonToken.START_ARRAY ? 1 : token == JsonToken.END_ARRAY ? -1 : 0;
            if (arrays == 0 && token == JsonToken.FIELD_NAME) {
                name = parser.currentName();
            } else if (arrays == 0 && token == JsonToken.START_OBJECT) {
                path.add(name);
            } else if (arrays == 0 && token == JsonToken.END_OBJECT) {
                if (path.isEmpty()) {
                    return true;
                }
                path.remove(path.size() - 1);
            }
            previous = token;
        }
        return false;
    }
}
