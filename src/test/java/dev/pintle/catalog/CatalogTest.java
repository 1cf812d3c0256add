package dev.pintle.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.config.CatalogSettings;
import dev.pintle.json.Json;
import dev.pintle.testing.Databases;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same behaviour on the embedded database and on PostgreSQL. */
class CatalogTest {
    private static final String ODD = "i'ı\"%_\\/日本😀";

    @TempDir
    Path store;

    private Databases.Database database;
    private String settings = "{\"AuditEntries\": 60}";

    /** Saves 20 documents, prints the number of each once it is acknowledged, and waits to be killed. */
    public static void main(String[] arguments) throws IOException {
        Catalog catalog = open(Path.of(arguments[0]), arguments[1]);
        for (int i = 0; i < 20; i++) {
            String name = "index " + i;
            catalog.change("child", edit -> edit.put(Shelf.INDEXES, name, "{}"));
            System.out.println(i);
        }
        // Returns only if the test's process has gone.
        System.exit(System.in.read());
    }

    private static Catalog open(Path store, String settings) throws IOException {
        return new Catalog(
                CatalogSettings.read(Json.parseSettings("Catalog", settings)),
                store,
                Executors.defaultThreadFactory(),
                Clock.systemUTC());
    }

    private Catalog open() throws IOException {
        return open(store, settings);
    }

    private void use(String kind) {
        if (kind.equals("PostgreSQL")) {
            database = Databases.postgresql().execute("CREATE TABLE of_another_application (id INTEGER)");
            settings = Json.text(Map.of("AuditEntries", 60, "ConnectionString", database.url()));
        }
    }

    @AfterEach
    void drop() {
        if (database != null) {
            database.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"H2", "PostgreSQL"})
    void changesAreWholeAndOutliveARestart(String kind) throws IOException {
        use(kind);
        String text = ODD.repeat(20_000);
        byte[] secret;
        try (Catalog catalog = open()) {
            secret = catalog.secret("one");
            catalog.change(
                    "ann", edit -> Stream.of(ODD, "gone", "again").forEach(name -> edit.put(Shelf.INDEXES, name, "1")));
            catalog.change("bob\n\0", edit -> {
                edit.put(Shelf.INDEXES, ODD, text);
                edit.remove(Shelf.INDEXES, "gone");
                edit.remove(Shelf.INDEXES, "again");
                edit.put(Shelf.INDEXES, "again", "2");
                edit.audit("index.save", ODD);
            });
            assertThatThrownBy(() -> catalog.change("eve", edit -> {
                        edit.remove(Shelf.INDEXES, "again");
                        edit.audit("index.delete", "again");
                        edit.put(Shelf.INDEXES, "no\0name", "3");
                    }))
                    .hasMessageContaining("not well-formed");
            assertThat(catalog.documents(Shelf.INDEXES)).containsOnlyKeys(ODD, "again");
        }
        try (Catalog catalog = open()) {
            assertThat(catalog.documents(Shelf.INDEXES).values())
                    .containsExactly(new Document("again", "2", 2), new Document(ODD, text, 2));
            assertThat(catalog.audit().read(Long.MAX_VALUE, null, 10))
                    .map(entry -> entry.actor() + " " + entry.subject())
                    .containsExactly("bob\\u000a\\u0000 " + ODD);
            assertThat(catalog.secret("one")).hasSize(32).isEqualTo(secret).isNotEqualTo(catalog.secret("two"));
        }
        try (Catalog other = open(store.resolve("other"), "{}")) {
            assertThat(other.secret("one")).isNotEqualTo(secret);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"H2", "PostgreSQL"})
    void anAcknowledgedChangeSurvivesAKill(String kind) throws IOException, InterruptedException {
        use(kind);
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        CatalogTest.class.getName(),
                        store.toString(),
                        settings)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            BufferedReader output =
                    new BufferedReader(new InputStreamReader(child.getInputStream(), StandardCharsets.UTF_8));
            assertThat(output.lines().anyMatch("19"::equals)).isTrue();
        } finally {
            child.destroyForcibly().waitFor();
        }
        try (Catalog catalog = open()) {
            assertThat(catalog.documents(Shelf.INDEXES).keySet())
                    .containsAll(
                            IntStream.range(0, 20).mapToObj(i -> "index " + i).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"H2", "PostgreSQL"})
    void aFloodOfDenialsIsCountedAndPushesOutNoChange(String kind) throws IOException {
        use(kind);
        try (Catalog catalog = open(store, settings.replaceFirst("\\{", "{\"PollSeconds\": 3600, "))) {
            Audit audit = catalog.audit();
            catalog.change("ann", edit -> edit.audit("role.save", "kept"));
            IntStream.range(0, 10_000).forEach(i -> audit.denied("eve " + i % 100, "FORBIDDEN", "x", ""));
            List<AuditEntry> denials = audit.read(Long.MAX_VALUE, true, 1000);
            assertThat(denials).hasSize(51);
            assertThat(denials.stream().mapToLong(AuditEntry::count).sum()).isEqualTo(10_000);
            IntStream.range(0, 40).forEach(i -> audit.denied("later " + i, "FORBIDDEN", "x", ""));
            assertThat(audit.read(Long.MAX_VALUE, true, 1000))
                    .hasSize(60)
                    .first()
                    .extracting(AuditEntry::actor)
                    .isEqualTo("later 39");
            assertThat(audit.read(Long.MAX_VALUE, false, 1000))
                    .map(AuditEntry::subject)
                    .containsExactly("kept");
        }
    }

    @Test
    void aCatalogFromALaterReleaseIsRefused() throws IOException {
        use("PostgreSQL");
        try (Catalog catalog = open()) {
            catalog.change("ann", edit -> edit.put(Shelf.ROLES, "x", "{}"));
        }
        database.execute("UPDATE pintle_document SET format = 2");
        assertThatThrownBy(this::open).hasMessageContaining("later release");
    }

    @Test
    void thePasswordStaysOutOfErrorsAndTheLog() throws IOException {
        use("PostgreSQL");
        StringBuffer said = new StringBuffer();
        Handler listener = new Handler() {
            @Override
            public void publish(LogRecord line) {
                said.append(new SimpleFormatter().format(line));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        String password = "password=" + database.password();
        Logger.getLogger("").addHandler(listener);
        try {
            open().close();
            for (String address : List.of(
                    database.url().replace(database.name(), "absent"),
                    database.url().replace("/" + database.name(), ""),
                    database.url().replace(":" + database.port(), ":99999"),
                    database.url() + "%")) {
                assertThatThrownBy(() -> open(store, Json.text(Map.of("ConnectionString", address))))
                        .hasMessageContaining("ConnectionString")
                        .hasMessageNotContaining(password);
            }
        } finally {
            Logger.getLogger("").removeHandler(listener);
        }
        assertThat(said.toString()).contains("pintle-catalog").doesNotContain(password);
    }
}
