package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pintle.error.Messages;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Moves a parser from record to record, through whatever surrounds them. */
final class JsonCursor {
    private static final Set<String> NAMING_KEYS = Set.of("columns", "cols", "fields", "header", "headers");

    /** The names that stand beside the records, as in {"columns": [...], "data": [[...]]}. */
    final List<String> names = new ArrayList<>();

    private final JsonParser parser;
    private final JsonLayout layout;
    private final Source source;
    private final Survey survey;
    private final String wanted;
    /** The dotted paths of the objects that the parser is in, each with a dot at its end. */
    private final Deque<String> objects = new ArrayDeque<>();

    private boolean inRecords;
    private boolean found;
    private boolean arrays;

    JsonCursor(JsonParser parser, JsonLayout layout, Source source, Survey survey) {
        this.parser = parser;
        this.layout = layout;
        this.source = source;
        this.survey = survey;
        wanted = layout.key();
    }

    /** Moves to the first token of the next record, once the last has been read. False at the end of the file. */
    boolean advance() throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (layout.lines() || (inRecords && token != JsonToken.END_ARRAY)) {
                if (token != JsonToken.VALUE_NULL) {
                    arrays |= token == JsonToken.START_ARRAY;
                    return true;
                }
            } else if (inRecords) {
                inRecords = false;
            } else if (token == JsonToken.END_OBJECT) {
                objects.pop();
            } else if (token != JsonToken.FIELD_NAME) {
                enter(token);
            }
        }
        if (!found && !layout.lines()) {
            throw new IOException(
                    source.name + " has no array under " + Messages.quote(wanted) + ". Check \"RecordsKey\".");
        }
        return false;
    }

    private void enter(JsonToken token) throws IOException {
        String path = objects.isEmpty() ? "" : objects.peek() + parser.currentName();
        if (token == JsonToken.START_ARRAY && path.equals(wanted)) {
            inRecords = true;
            found = true;
        } else if (objects.isEmpty() && (token != JsonToken.START_OBJECT || wanted.isEmpty())) {
            throw new IOException(
                    source.name + ", line " + parser.currentLocation().getLineNr()
                            + (wanted.isEmpty()
                                    ? " goes on after its array of records."
                                    : " is not an object, so \"RecordsKey\" does not apply."));
        } else if (token == JsonToken.START_OBJECT) {
            objects.push(objects.isEmpty() ? "" : path + ".");
        } else if (token == JsonToken.START_ARRAY) {
            boolean naming = names.isEmpty()
                    && NAMING_KEYS.contains(parser.currentName().toLowerCase(Locale.ROOT))
                    && wanted.startsWith(objects.element());
            JsonToken first = parser.nextToken();
            if (naming && arrays && layout.mapping() == null && !survey.settings.has("HeaderRow")) {
                throw new IOException(source.name + " names its columns under " + Messages.quote(path)
                        + ", after its records. Set \"HeaderRow\" to 0, or to 1 if the first record is a header.");
            }
            if (first.isStructStart() && !naming && !survey.settings.has("RecordsKey")) {
                survey.notes.warn(source.name + " also has records under " + Messages.quote(path)
                        + ". Only those under " + Messages.quote(wanted) + " were read; \"RecordsKey\" chooses.");
            }
            for (JsonToken item = first; item != JsonToken.END_ARRAY; item = parser.nextToken()) {
                if (naming && names.size() <= Settings.MOST_COLUMNS) {
                    names.add(nameAt(item));
                }
                parser.skipChildren();
            }
        }
    }

    /** A name, or an object that describes a column and has its "name". Anything else is empty. */
    private String nameAt(JsonToken item) throws IOException {
        String name = item.isScalarValue() && item != JsonToken.VALUE_NULL ? parser.getText() : "";
        if (item == JsonToken.START_OBJECT) {
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                boolean text = parser.nextToken() == JsonToken.VALUE_STRING;
                name = text && key.equalsIgnoreCase("name") ? parser.getText() : name;
                parser.skipChildren();
            }
        }
        return name;
    }
}
