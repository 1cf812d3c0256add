package dev.pintle.catalog;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.time.DateTimeException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A shelf's documents as objects, each parsed once. Safe for many threads. */
public final class ParsedShelf<T> {
    private static final Logger LOG = Logger.getLogger(ParsedShelf.class.getName());

    private final Shelf shelf;
    private final Function<Document, T> parser;
    private volatile Parsed<T> last = new Parsed<>(Map.of(), Map.of());

    private record Parsed<T>(Map<String, Document> documents, Map<String, T> values) {}

    public ParsedShelf(Shelf shelf, Function<Document, T> parser) {
        this.shelf = shelf;
        this.parser = parser;
    }

    /** By name. A document that cannot be parsed is logged and left out, so it allows nothing. */
    public Map<String, T> in(Snapshot snapshot) {
        Map<String, Document> documents = snapshot.documents(shelf);
        Parsed<T> known = last;
        // Between changes these are the same object, and the comparison is immediate.
        if (documents.equals(known.documents())) {
            return known.values();
        }
        Map<String, T> values = new LinkedHashMap<>();
        documents.forEach((name, document) -> {
            T value = document.equals(known.documents().get(name))
                    ? known.values().get(name)
                    : parse(document);
            if (value != null) {
                values.put(name, value);
            }
        });
        Parsed<T> fresh = new Parsed<>(documents, Collections.unmodifiableMap(values));
        last = fresh;
        return fresh.values();
    }

    private @Nullable T parse(Document document) {
        try {
            return parser.apply(document);
        } catch (PintleException | DateTimeException | IllegalArgumentException e) {
            LOG.warning(() -> "The catalog's document " + Messages.quote(document.name()) + " among " + shelf
                    + " is damaged, and is ignored. " + Messages.oneLine(String.valueOf(e.getMessage())));
            return null;
        }
    }
}
