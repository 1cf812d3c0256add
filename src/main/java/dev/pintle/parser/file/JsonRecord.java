package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pintle.error.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one record, an object or an array, into cells. Nested objects become dotted names, and arrays JSON text. */
final class JsonRecord {
    /** A key, with the keys that have been seen under it. */
    private static final class Key {
        final String name;
        final Map<String, Key> children = new HashMap<>();
        int position = -1;
        boolean holdsObjects;

        Key(String name) {
            this.name = name;
        }
    }

    private final Survey survey;
    private final String source;
    private final Mapping inline;
    private final boolean trims;
    private final Key root = new Key("");
    private @Nullable Header header;
    private @Nullable Object[] cells = new Object[0];
    private long size;
    private int keys;
    /** What is wrong with the record that was read last. */
    @Nullable
    String problem;
    /** What the file calls the columns of its arrays, if it says so outside them. */
    List<String> names = List.of();

    JsonRecord(Survey survey, String source, @Nullable Mapping mapping) throws IOException {
        this.survey = survey;
        this.source = source;
        inline = mapping == null ? Mapping.NONE : mapping;
        trims = survey.settings.node("Trim").flagOr(false);
        if (mapping != null) {
            header = new Header(mapping.fields().keySet().toArray(), false, mapping, survey, source);
        }
    }

    /** Null for the array that names the columns. */
    @Nullable
    Object @Nullable [] read(JsonParser parser) throws IOException {
        problem = null;
        size = 0;
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            cells = new Object[survey.columns.size()];
            readObject(parser, root);
            return cells;
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            return readArray(parser);
        }
        problem = "is the value " + Messages.quote(parser.getText()) + ", but a record must be an object or an array.";
        return new Object[0];
    }

    private void readObject(JsonParser parser, Key parent) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            Key key = parent.children.get(name);
            if (key == null) {
                key = add(parent, name);
            }
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                key.holdsObjects = true;
                readObject(parser, key);
            } else {
                put(key, value(parser));
            }
            if (key.holdsObjects && key.position >= 0) {
                // A null in place of an object makes no column of its own.
                survey.columns.get(key.position).dispensable = true;
            }
        }
    }

    private Key add(Key parent, String name) throws IOException {
        if (++keys > 2 * Settings.MOST_COLUMNS) {
            throw tooWide();
        }
        String own = name.isEmpty() ? "Column " + (parent.children.size() + 1) : Texts.composed(name);
        Key key = new Key(parent.name.isEmpty() ? own : parent.name + "." + own);
        parent.children.put(name, key);
        return key;
    }

    private void put(Key key, @Nullable Object value) throws IOException {
        if (key.position < 0) {
            key.position = survey.position(key.name, inline.field(key.name), source);
        }
        if (key.position >= cells.length) {
            cells = Arrays.copyOf(cells, survey.columns.size());
        }
        if (cells[key.position] != null) {
            problem = "has the key " + Messages.quote(key.name) + " twice.";
        }
        cells[key.position] = value;
    }

    private @Nullable Object @Nullable [] readArray(JsonParser parser) throws IOException {
        List<@Nullable Object> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            values.add(value(parser));
            if (values.size() > Settings.MOST_COLUMNS) {
                throw tooWide();
            }
        }
        if (header == null && !names.isEmpty() && !survey.settings.has("HeaderRow")) {
            header = new Header(names.toArray(), false, inline, survey, source);
            if (values.equals(names)) {
                return null;
            }
        } else if (header == null) {
            int headerRow = (int) survey.settings.node("HeaderRow").integerOr(-1, 0, 1);
            if (headerRow < 0 && values.stream().anyMatch(each -> each != null && !(each instanceof String))) {
                throw new IOException("The first array in " + source + " should name the columns, but is not all text."
                        + " Set \"HeaderRow\" to 1 if it is the header, or to 0 if there is none.");
            }
            header = new Header(
                    headerRow == 0 ? new Object[values.size()] : values.toArray(), false, inline, survey, source);
            if (headerRow != 0) {
                return null;
            }
        }
        if (values.size() > header.size()) {
            problem = header.excess(values.toArray());
        }
        return header.arrange(values.toArray());
    }

    private IOException tooWide() {
        return new IOException(source + " has more than " + Settings.MOST_COLUMNS + " columns, which is the limit.");
    }

    private @Nullable Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_STRING -> text(trims ? Texts.trim(parser.getText()) : parser.getText());
            case VALUE_NUMBER_INT ->
                parser.getTextLength() <= 18 ? (Object) parser.getLongValue() : parser.getDecimalValue();
            case VALUE_NUMBER_FLOAT -> parser.isNaN() ? parser.getText() : decimal(parser);
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            case START_ARRAY, START_OBJECT -> text(JsonInput.copy(parser, Settings.LONGEST_CELL));
            default -> null;
        };
    }

    private static Object decimal(JsonParser parser) throws IOException {
        try {
            return parser.getDecimalValue();
        } catch (NumberFormatException e) {
            // Its exponent is beyond any number.
            return parser.getText();
        }
    }

    private @Nullable String text(String text) throws IOException {
        size += text.length();
        if (size > Settings.LONGEST_ROW) {
            throw new IOException(source + " has a record of more than "
                    + Texts.count(Settings.LONGEST_ROW, "character") + ", which is the limit.");
        }
        return text.isEmpty() ? null : text;
    }
}
