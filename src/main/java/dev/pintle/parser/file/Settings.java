package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.IndexOptions;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An index's options, read with complaints that name the key. */
record Settings(IndexOptions options) {
    /** The most columns in a source. */
    static final int MOST_COLUMNS = 5000;
    /** The most characters in a cell. */
    static final int LONGEST_CELL = 1_000_000;
    /** The most characters in a row. */
    static final int LONGEST_ROW = 16_000_000;

    boolean has(String key) {
        return options.get(key).isPresent();
    }

    /** A setting as text; numbers and truth values can be read from it too. */
    JsonNode node(String key) {
        return Json.parseSettings(name(key), Json.text(options.get(key).orElse(null)));
    }

    /** A setting that is an array or an object. */
    JsonNode json(String key) {
        return Json.parseSettings(name(key), options.get(key).orElse("null"));
    }

    <T> @Nullable T read(String key, Function<JsonNode, T> reader) {
        return has(key) ? reader.apply(node(key)) : null;
    }

    /** A count or a line's number; -1 if it is not set. */
    int count(String key) {
        return (int) node(key).integerOr(-1, 0, 10_000);
    }

    boolean skipsBadRows() {
        return node("SkipBadRows").flagOr(false);
    }

    private String name(String key) {
        return '"' + key + "\" of the index " + Messages.quote(options.indexName());
    }
}
