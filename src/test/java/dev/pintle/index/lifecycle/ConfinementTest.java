package dev.pintle.index.lifecycle;

import static dev.pintle.index.lifecycle.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.config.AdminSettings;
import dev.pintle.config.Configuration;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.parser.Plugins;
import dev.pintle.testing.MemoryParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only the checks run here, so nothing that a definition names is ever opened. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making symbolic links needs a privilege there")
class ConfinementTest {
    private static final String ADMIN = """
            {'Folders': ['data'], 'Addresses': ['http://127.0.0.1:1/exports'],
             'Connections': {'shop': 'jdbc:postgresql://127.0.0.1:1/shop?password=hunter22'}}""";

    @TempDir
    static Path home;

    @BeforeAll
    static void layOut() throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("data/mixed")).resolve("a.csv"), "N\n1");
        Path secret = Files.writeString(
                Files.createDirectories(home.resolve("data-private")).resolve("pay.csv"), "N\n99");
        Files.createSymbolicLink(home.resolve("data/mixed/link.csv"), secret);
        Files.createSymbolicLink(home.resolve("data/door"), secret.getParent());
        Files.createSymbolicLink(home.resolve("data/broken.csv"), home.resolve("data-private/later.csv"));
        Files.createSymbolicLink(home.resolve("data/inside.csv"), home.resolve("data/mixed/a.csv"));
    }

    private static Source check(String admin, String definition) throws IOException {
        Files.writeString(home.resolve("pintle.json"), json("{'Admin': " + admin + "}"));
        Configuration configuration = Configuration.read(home, Map.of(), Plugins::keysOf);
        try (Plugins plugins = new Plugins(configuration.parsers(), List.of(new NumbersParser(), new MemoryParser()))) {
            Source source = new Confinement(
                            configuration, AdminSettings.of(configuration), plugins, new Uploads(configuration, 1))
                    .admit("x", SavedDefinition.read(Json.parseRequest(json(definition))));
            source.guard().check();
            return source;
        }
    }

    private static String numbers(String path) {
        return "{'type': 'numbers', 'settings': {'Path': '" + path + "'}}";
    }

    private static void forbidden(String admin, String definition) {
        assertThatThrownBy(() -> check(admin, definition)).isInstanceOfSatisfying(PintleException.class, failure -> {
            assertThat(failure.code()).as(failure.getMessage()).isEqualTo(ErrorCode.FORBIDDEN);
            assertThat(failure.getMessage()).doesNotContain("hunter22");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data-private/pay.csv",
                "data-private/absent.csv",
                "data/../data-private/pay.csv",
                "data/{..,x}/*.csv",
                "data/mixed/link.csv",
                "data/door/pay.csv",
                "data/door/*.csv",
                "data/broken.csv",
                "data*/pay.csv",
                "**/pay.csv",
                "",
                "a\\u0000b",
                "file:data/mixed/a.csv",
                "jar:file:data/a.zip!/a.csv",
                "http://127.0.0.1:1/other/a.csv",
                "http://127.0.0.1:1/exports-private/a.csv",
                "http://127.0.0.1:1/exports/%2e%2e/a.csv",
                "http://127.0.0.1:11/exports/a.csv",
                "https://127.0.0.1:1/exports/a.csv",
                "http://127.0.0.1:1@127.0.0.1:2/exports/a.csv",
                "http://127.0.0.1:1/exports/a.csv?token=hunter22",
                "data/${env:HOME}"
            })
    void aPathOutsideIsRefused(String path) {
        forbidden(ADMIN, numbers(path));
    }

    @ParameterizedTest
    @ValueSource(strings = {"data/mixed/a.csv", "data/inside.csv", "./data/not/yet..csv"})
    void aPathInsideIsAllowed(String path) throws IOException {
        assertThat(check(ADMIN, numbers(path)).definition().get("Path")).contains(path);
    }

    @Test
    void nothingIsAllowedByDefaultAndTheServersOwnFilesNever() {
        forbidden("{}", numbers("data/mixed/a.csv"));
        Stream.of("pintle.json", "store/catalog/secret", "parsers/a.jar")
                .forEach(path -> forbidden("{'Folders': ['.']}", numbers(path)));
    }

    @Test
    void aPluginIsHeldToTheFilesThatItNamesUnlessItIsTrusted() throws IOException {
        forbidden(ADMIN, "{'type': 'numbers', 'settings': {'File': 'data-private/absent.csv'}}");
        forbidden(
                ADMIN,
                "{'type': 'numbers', 'settings': {'Path': 'data/inside.csv', 'Layout': 'data-private/pay.csv'}}");
        forbidden(ADMIN, "{'type': 'numbers', 'settings': {'Path': 'data/inside.csv', 'Password': 'hunter22'}}");
        String unknown = "{'type': 'memory', 'settings': {'Region': 'EU'}}";
        forbidden(ADMIN, unknown);
        assertThat(check("{'PluginTypes': ['Memory']}", unknown).definition().get("region"))
                .contains("EU");
        assertThat(check("{}", "{'type': 'memory', 'settings': {'RefreshTime': 2}}")
                        .definition()
                        .refresh())
                .hasMinutes(2);
    }

    @Test
    void aLinkThatIsRedirectedLaterFailsTheNextLoad() throws IOException {
        Path link = Files.createSymbolicLink(home.resolve("data/moving.csv"), home.resolve("data/mixed/a.csv"));
        Source source = check(ADMIN, numbers("data/moving.csv"));
        Files.delete(link);
        Files.createSymbolicLink(link, home.resolve("data-private/pay.csv"));
        assertThatThrownBy(source.guard()::check).hasMessageContaining("Admin.Folders");
    }

    @Test
    void aDatabaseIsOneThatTheFileNames() throws IOException {
        assertThat(check(ADMIN, "{'type': 'database', 'connection': 'shop', 'settings': {'Query': 'select 1'}}")
                        .definition()
                        .get("ConnectionString"))
                .contains("jdbc:postgresql://127.0.0.1:1/shop?password=hunter22");
        forbidden(ADMIN, "{'type': 'database', 'connection': 'other'}");
        forbidden(
                ADMIN,
                "{'type': 'database', 'connection': 'shop', 'settings': {'connectionSTRING': 'jdbc:h2:./data/x'}}");
        forbidden(ADMIN, "{'type': 'database', 'settings': {'ConnectionString': 'jdbc:duckdb:'}}");
        assertThatThrownBy(() -> check("{'Connections': {'local': ' JDBC:duckdb:'}}", "{}"))
                .hasMessageContaining("Admin.Connections.local must be of");
    }
}
