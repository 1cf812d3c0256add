package dev.pintle.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.config.CatalogSettings;
import dev.pintle.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
    @TempDir
    Path store;

    static Catalog open(Path store, String settings, Clock clock) throws IOException {
        return new Catalog(
                CatalogSettings.read(Json.parseSettings("Catalog", settings)),
                store,
                Executors.defaultThreadFactory(),
                clock);
    }

    @Test
    void keepsChangesOverARestart() throws IOException {
        try (Catalog catalog = open(store, "{\"AuditEntries\": 1}", Clock.systemUTC())) {
            catalog.change("a", edit -> {
                edit.put(Shelf.INDEXES, "x", "1");
                edit.put(Shelf.INDEXES, "y", "1");
                edit.audit("a", "b");
            });
            catalog.change("a", edit -> {
                edit.put(Shelf.INDEXES, "x", "2");
                edit.remove(Shelf.INDEXES, "y");
                edit.audit("c", "b");
            });
        }
        try (Catalog catalog = open(store, "{}", Clock.systemUTC())) {
            assertThat(catalog.documents(Shelf.INDEXES).values()).containsExactly(new Document("x", "2", 2));
            assertThat(catalog.audit().read(100, null, 10))
                    .extracting(AuditEntry::action)
                    .containsExactly("c");
        }
    }
}
