package dev.pintle.api.connectreport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.config.Configuration;
import dev.pintle.config.ConnectReportSettings;
import dev.pintle.index.lifecycle.Fixtures;
import dev.pintle.parser.Plugins;
import dev.pintle.testing.TestServer;
import dev.pintle.testing.TestServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets in, as whom, and what is written down about it. */
class GateTest {
    private static final List<String> ROUTES =
            List.of("getMetadata", "getFieldValues", "getTable", "loadVisualization?vizId=bar");
    private static final String OPTIONS =
            "\"options\": {\"field\": {\"fieldDef\": \"Valley\"}, \"fields\": [{\"fieldDef\": \"Valley\"}]}";
    private static final String SOURCES = "\"DataSources\": [{\"Type\": \"memory\", \"Indexes\": {\"harvest\": null}}]";
    private static Harvest client;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        client = new Harvest(home);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    private static Reply ask(TestServer server, String key, String route, String user) {
        String path = "/api/connectreport/" + key + "/" + route;
        String json = user.replace('\'', '"');
        return route.startsWith("load")
                ? server.send("GET", path, null, null, "X-CR-USER", json)
                : server.post(path, null, "{\"user\": " + json + ", " + OPTIONS + "}");
    }

    private static List<String> valleys(TestServer server, String user) {
        return Harvest.texts(
                ask(server, Harvest.KEY, "getFieldValues", user).ok().get("fieldValues"));
    }

    @Test
    void aWrongKeyAndNoKeyAnswerAlike(@TempDir Path home) throws IOException {
        try (TestServer off = TestServer.start(
                home, "{" + SOURCES + ", \"ConnectReport\": {\"Users\": {\"ann\": []}}}", Harvest.tables())) {
            for (String route : ROUTES) {
                Reply closed = ask(off, Harvest.KEY, route, "{'username': 'ann'}");
                assertThat(closed.status()).isEqualTo(404);
                assertThat(closed.json().get("disableRetry").value()).isEqualTo(true);
                for (String key : List.of(
                        "x", Harvest.KEY + "x", Harvest.KEY.substring(1), Harvest.KEY.toUpperCase(Locale.ROOT))) {
                    // The body is not even read.
                    Reply wrong = ask(client.server, key, route, "{broken");
                    assertThat(wrong.status()).isEqualTo(404);
                    assertThat(wrong.text()).isEqualTo(closed.text());
                }
            }
        }
    }

    @Test
    void usersAreFoundByNameThenIdThenAddress() {
        assertThat(valleys(client.server, "{'username': 'mara', 'id': '7f3a-id'}"))
                .containsExactly("East");
        assertThat(valleys(client.server, "{'username': 'x', 'id': '7f3a-id'}")).containsExactly("West");
        assertThat(valleys(client.server, "{'username': 'x', 'email': 'wes@example.ORG'}"))
                .containsExactly("West");
        assertThat(valleys(client.server, "{'username': 'zo\u00eb'}")).containsExactly("West");
        Reply byHeader = client.server.send(
                "POST", Harvest.BASE + "getFieldValues", null, "{" + OPTIONS + "}", "X-CR-USER", "mara");
        assertThat(Harvest.texts(byHeader.ok().get("fieldValues"))).containsExactly("East");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'username': 'eve'}; 403
            {'username': 'ANN'}; 403
            {'username': 'eve', 'email': 'ann'}; 403
            {'username': 'barred', 'id': '7f3a-id'}; 403
            {'username': 'stale'}; 403
            {'username': ''}; 401
            {}; 401
            {'username': ['ann']}; 400
            """)
    void othersGetNothingOnAnyRoute(String user, int status) {
        for (String route : ROUTES) {
            Reply reply = ask(client.server, Harvest.KEY, route, user);
            assertThat(reply.status()).as(route).isEqualTo(status);
            assertThat(reply.text()).contains("\"disableRetry\":true").doesNotContain("East", "harvest");
        }
    }

    @Test
    void aTokenDoesNotReplaceTheUser() {
        assertThat(client.server
                        .post(Harvest.BASE + "getMetadata", "AdminToken", "{}")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void anOpenHomeStillRefusesUnlistedUsersAndLargeBodies(@TempDir Path home) throws IOException {
        try (TestServer open = TestServer.start(home, """
                {%s, "Limits": {"RequestBytes": 200}, "ConnectReport": {"Key": "%s", "Users": {"ann": []}}}
                """.formatted(SOURCES, Harvest.KEY), Harvest.tables())) {
            assertThat(valleys(open, "{'username': 'ann'}")).containsExactly("East", "West");
            assertThat(ask(open, Harvest.KEY, "getTable", "{'username': 'eve'}").status())
                    .isEqualTo(403);
            assertThat(ask(open, Harvest.KEY, "getTable", "{'username': 'ann'}" + " ".repeat(200))
                            .status())
                    .isEqualTo(413);
        }
    }

    @Test
    void defaultRolesAttributesAndCatalogRolesApply(@TempDir Path home) throws IOException {
        try (TestServer server = TestServer.start(home, """
                {%s, "Security": {"Tokens": [{"Token": "AdminToken", "Roles": ["admin"]}], "Roles": {"admin": {"Admin": true},
                   "own": {"Indexes": {"*": {"Filters": [{"Field": "Orchard", "Include": {"Attribute": "$name"}}]}}},
                   "local": {"Indexes": {"*": {"Filters": [{"Field": "Valley", "Include": {"Attribute": "valley"}}]}}}}},
                 "ConnectReport": {"Key": "%s", "DefaultRoles": ["own"], "PublicUrl": "https://pivot.example/app",
                   "Users": {"Hilltop": [], "wes": {"Roles": ["local"], "Attributes": {"valley": "West"}}, "new": ["later"]},
                   "Charts": {"c": {"Type": "Line", "Index": "harvest", "Category": "Day", "Values": ["Crates"]}}}}
                """.formatted(SOURCES, Harvest.KEY), Harvest.tables())) {
            assertThat(valleys(server, "{'username': 'Brookside'}")).containsExactly("East");
            assertThat(valleys(server, "{'username': 'Dunes'}")).containsExactly("West");
            assertThat(valleys(server, "{'username': 'wes'}")).containsExactly("West");
            assertThat(ask(server, Harvest.KEY, "getTable", "{'username': 'Hilltop'}")
                            .status())
                    .isEqualTo(403);
            assertThat(ask(server, Harvest.KEY, "getTable", "{}").status()).isEqualTo(401);
            assertThat(ask(server, Harvest.KEY, "getTable", "{'username': 'new'}")
                            .status())
                    .isEqualTo(403);
            assertThat(server.send("PUT", "/api/admin/roles/later", "AdminToken", "{\"Indexes\": {\"*\": {}}}")
                            .status())
                    .isLessThan(300);
            assertThat(valleys(server, "{'username': 'new'}")).containsExactly("East", "West");
            assertThat(ask(server, Harvest.KEY, "getMetadata", "{'username': 'new'}")
                            .text())
                    .contains("\"https://pivot.example/app/connectreport/line.svg\"");
        }
    }

    @Test
    void neitherKeyNorUserIsWrittenDown() {
        List<String> written = new CopyOnWriteArrayList<>();
        try (Fixtures.Log log = new Fixtures.Log()) {
            for (String route : ROUTES) {
                for (String name : List.of("'mara'", "'private-name'", "private")) {
                    String user =
                            "{'username': " + name + ", 'email': 'private@example.org', 'qsApiKey': 'private-key'}";
                    written.add(ask(client.server, Harvest.KEY, route, user).text());
                    written.add(
                            ask(client.server, Harvest.KEY + "x", route, user).text());
                }
            }
            String audit =
                    client.server.get("/api/admin/audit", "AdminToken").ok().toString();
            assertThat(audit).contains("connectreport/{key}/getTable");
            assertThat(audit + written + log.text()).doesNotContain(Harvest.KEY, "private");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            'Key': 'a/b'; must fit in an address
            'DefaultRole': []; Did you mean "DefaultRoles"
            'Users': {'a@b': [], 'A@b': []}; repeats an earlier
            'Users': {'a': 'east'}; must be an array
            'PublicUrl': 'pivot.example'; begins with https://
            'Charts': {'c': {'Type': 'donut'}}; must be one of [bar, line, area, pie, scatter]
            'Charts': {'c': {'Type': 'scatter', 'Values': ['a']}}; two values
            'Charts': {'c': {'Type': 'bar', 'Series': 's', 'Values': ['a', 'b']}}; one value
            'Charts': {'c': {'Type': 'bar', 'Values': ['a']}}; ConnectReport.Charts.c.Index is missing
            """)
    void mistakenSettingsAreNamed(String section, String complaint, @TempDir Path home) throws IOException {
        Files.writeString(home.resolve("pintle.json"), "{\"ConnectReport\": {" + section.replace('\'', '"') + "}}");
        assertThatThrownBy(() -> ConnectReportSettings.read(Configuration.read(home, Map.of(), Plugins::keysOf)))
                .hasMessageContaining(complaint);
    }
}
