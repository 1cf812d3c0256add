package dev.pintle.api.admin.access;

import static dev.pintle.access.Shop.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.access.Shop;
import dev.pintle.catalog.Shelf;
import dev.pintle.catalog.Snapshot;
import dev.pintle.json.JsonNode;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdminAccessTest {
    private static final ManualClock CLOCK = new ManualClock();
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Shop.start(home, CLOCK, """
                'Security': {'Roles': {'admin': {'Admin': true}, 'french': %s, 'a, b': %s},
                  'Authorization': {'Enabled': true}, 'Users': {'filed': {'Password': 'filed-secret', 'Roles': []}},
                  'Tokens': [{'Token': 'root-secret', 'Name': 'root', 'Roles': ['admin']},
                             {'Token': 'fr-secret', 'Name': 'fr', 'Roles': ['french']}]}
                """.formatted(
                        Shop.filtered("{'Field': 'Country', 'Include': ['FR']}"),
                        Shop.filtered("{'Field': 'Country', 'Include': {'Attribute': 'land'}}")));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestServer.Reply admin(String method, String path, String body) {
        return server.send(method, "/api/admin/" + path, "root-secret", body == null ? null : json(body));
    }

    private static String issue(String request) {
        TestServer.Reply reply = admin("POST", "tokens", request);
        assertThat(reply.status()).as(reply::text).isEqualTo(201);
        return reply.json().get("token").text();
    }

    private static List<String> trail(String query) {
        return admin("GET", "audit?" + query, null).ok().get("entries").items().stream()
                .map(entry -> Stream.of("actor", "action", "subject")
                        .map(key -> entry.get(key).text())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static String stored(Shelf shelf) {
        return server.pintle().catalog().documents(shelf).values().stream()
                .map(document -> document.name() + document.text())
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({
        "GET,roles",
        "PUT,roles/x",
        "DELETE,roles/x",
        "GET,users",
        "PUT,users/x",
        "DELETE,users/x",
        "GET,tokens",
        "POST,tokens",
        "DELETE,tokens/x",
        "GET,audit"
    })
    void everyRouteNeedsAnAdministrator(String method, String path) {
        String body = method.startsWith("P") ? "{}" : null;
        assertThat(server.send(method, "/api/admin/" + path, null, body).status())
                .isEqualTo(401);
        assertThat(server.send(method, "/api/admin/" + path, "fr-secret", body, "Pintle-View-As", "admin")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void eachChangeHoldsFromTheNextRequestAndIsAudited() {
        admin("PUT", "roles/west", Shop.filtered("{'Field': 'Country', 'Include': ['US']}"))
                .ok();
        String token = issue("{'name': 'portal', 'roles': ['west']}");
        assertThat(Shop.sum(server, token)).isEqualTo(1);
        admin("PUT", "roles/west", Shop.filtered("{'Field': 'Country', 'Include': ['DE']}"))
                .ok();
        assertThat(Shop.sum(server, token)).isEqualTo(4);
        assertThat(admin("GET", "tokens", null).text()).contains("portal").doesNotContain(token, "secret", "hash");
        assertThat(stored(Shelf.TOKENS) + admin("GET", "audit", null).text())
                .contains("portal")
                .doesNotContain(token.substring(7));
        assertThat(admin("POST", "tokens", "{'name': 'portal', 'roles': []}").status())
                .isEqualTo(409);
        assertThat(admin("DELETE", "roles/west", null).text()).contains("CONFLICT", "portal");
        assertThat(Shop.sum(server, token)).isEqualTo(4);
        assertThat(admin("DELETE", "tokens/portal", null).status()).isEqualTo(204);
        assertThat(server.get("/api/me", token).status()).isEqualTo(401);
        assertThat(admin("DELETE", "roles/west", null).status()).isEqualTo(204);
        assertThat(trail("kind=change&limit=5"))
                .containsExactly(
                        "root (token) role.delete west",
                        "root (token) token.revoke portal",
                        "root (token) role.save west",
                        "root (token) token.issue portal",
                        "root (token) role.save west");
        Object next =
                admin("GET", "audit?kind=change&limit=3", null).ok().get("next").value();
        assertThat(trail("kind=change&limit=1&before=" + next)).containsExactly("root (token) token.issue portal");
    }

    @Test
    void aTokenExpires() {
        String token = issue("{'name': 'brief', 'roles': ['a, b'], 'attributes': {'land': 'DE'}, 'expires': '"
                + CLOCK.instant().plusSeconds(60).atOffset(ZoneOffset.ofHours(2)) + "'}");
        CLOCK.advance(Duration.ofSeconds(59));
        assertThat(Shop.sum(server, token)).isEqualTo(4);
        CLOCK.advance(Duration.ofSeconds(1));
        assertThat(server.get("/api/me", token).text()).contains("UNAUTHENTICATED", "expired");
    }

    @Test
    void aUserFollowsItsChanges() {
        admin("PUT", "users/mara", "{'password': 'first-secret', 'roles': ['french']}")
                .ok();
        String session = server.post("/api/sign-in", null, json("{'name': 'mara', 'password': 'first-secret'}"))
                .ok()
                .get("token")
                .text();
        String first = Shop.basic("mara", "first-secret");
        assertThat(Shop.sum(server, null, "Authorization", first)).isEqualTo(2);
        admin("PUT", "users/mara", "{'roles': ['a, b'], 'attributes': {'land': ['US']}}")
                .ok();
        assertThat(Shop.sum(server, session)).isEqualTo(1);
        assertThat(Shop.sum(server, null, "Authorization", first)).isEqualTo(1);
        admin("PUT", "users/mara", "{'password': 'second-secret'}").ok();
        assertThat(server.get("/api/me", session).status()).isEqualTo(401);
        assertThat(server.send("GET", "/api/me", null, null, "Authorization", first)
                        .status())
                .isEqualTo(401);
        assertThat(stored(Shelf.USERS))
                .contains("pbkdf2-sha256:600000:", "a, b")
                .doesNotContain("-secret");
        assertThat(admin("GET", "users", null).text()
                        + admin("GET", "audit", null).text())
                .contains("mara", "filed")
                .doesNotContain("-secret", "pbkdf2");
        assertThat(admin("DELETE", "users/mara", null).status()).isEqualTo(204);
        assertThat(admin("GET", "users", null).text()).doesNotContain("mara");
    }

    @Test
    void aRoleComesBackInOneSpellingWithItsProblems() {
        JsonNode role = admin(
                        "PUT",
                        "roles/%C3%BC%20x",
                        "{'indexes': {'sales': {'filters': [{'field': 'Tenant', 'include':"
                                + " [9007199254740993, 1, null]}], 'hiddenfields': ['Cots']}, 'payrol': {}}}")
                .ok();
        assertThat(role.get("name").text()).isEqualTo("ü x");
        assertThat(role.get("definition").get("Indexes").get("sales"))
                .hasToString(
                        json(
                                "{'Filters':[{'Field':'Tenant','Include':['9007199254740993',1,null]}],'HiddenFields':['Cots']}"));
        assertThat(role.get("problems").texts())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("Did you mean \"Cost\"?"),
                        problem -> assertThat(problem).contains("Did you mean \"payroll\"?"));
        assertThat(admin("GET", "roles/%C3%BC%20x", null).text()).isEqualTo(role.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PUT    | roles/french | {}                                            | 409 | configuration file
            DELETE | roles/french |                                               | 409 | configuration file
            PUT    | users/filed  | {'roles': []}                                 | 409 | configuration file
            DELETE | users/filed  |                                               | 409 | configuration file
            POST   | tokens       | {'name': 'fr', 'roles': []}                   | 409 | configuration file
            DELETE | tokens/fr    |                                               | 409 | configuration file
            GET    | roles/x      |                                               | 404 | no role
            DELETE | roles/x      |                                               | 404 | no role
            DELETE | users/x      |                                               | 404 | no user
            DELETE | tokens/x     |                                               | 404 | no token
            PUT    | roles/x      | {'Indexes': {'sales': {'Hidden': ['Cost']}}}  | 400 | unknown key
            PUT    | roles/x      | []                                            | 400 | an object
            PUT    | roles/x%0Ay  | {}                                            | 400 | cannot name
            PUT    | users/x      | {'roles': []}                                 | 400 | password is missing
            PUT    | users/x      | {'password': 'short', 'roles': []}            | 400 | 8 to 1000
            PUT    | users/x:y    | {}                                            | 400 | colon
            POST   | tokens       | {'name': '..', 'roles': []}                   | 400 | cannot name
            POST   | tokens       | {'name': 'x', 'roles': ['frensh']}            | 400 | french
            POST   | tokens       | {'name': 'x', 'roles': [], 'expires': 'soon'} | 400 | with a zone
            POST   | tokens       | {'name': 'x', 'roles': [], 'expires': '2001-01-01T00:00:00Z'} | 400 | past
            POST   | tokens       | {'name': 'x', 'roles': [], 'attributes': {'a': ['']}}         | 400 | not empty
            POST   | tokens       | {'name': 'x', 'roles': [], 'attributes': {'$name': 'a'}}      | 400 | built-in
            GET    | audit?limit=0 |                                              | 400 | from 1 to 1000
            GET    | audit?kind=x |                                               | 400 | change or denial
            """)
    void aRefusalNamesItsCauseAndChangesNothing(String method, String path, String body, int status, String cause) {
        Snapshot before = server.pintle().catalog().snapshot();
        TestServer.Reply reply = admin(method, path, body);
        assertThat(reply.text()).contains(cause);
        assertThat(reply.status()).isEqualTo(status);
        assertThat(server.pintle().catalog().snapshot()).isSameAs(before);
    }

    @Test
    void anAdministratorViewsAsOtherRoles() {
        assertThat(Shop.sum(server, Shop.OPERATOR, "Pintle-View-As", "french")).isEqualTo(2);
        assertThat(Shop.sum(
                        server,
                        "root-secret",
                        "Pintle-View-As",
                        "french, a%2C%20b",
                        "Pintle-View-As-Attributes",
                        "land=US&land=DE"))
                .isEqualTo(7);
        assertThat(server.send("GET", "/api/me", Shop.OPERATOR, null, "Pintle-View-As", "french")
                        .text())
                .contains(json("'roles':['french'],'admin':false"));
        assertThat(server.send("GET", "/api/me", "fr-secret", null, "Pintle-View-As", "admin")
                        .status())
                .isEqualTo(403);
        assertThat(server.send("GET", "/api/me", "fr-secret", null, "Pintle-View-As-Attributes", "land=US")
                        .status())
                .isEqualTo(403);
        for (String wrong : List.of("frensh", "%zz")) {
            assertThat(server.send("GET", "/api/me", "root-secret", null, "Pintle-View-As", wrong)
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    void denialsAreAuditedWithoutSecrets() {
        server.get("/api/admin/roles/path-secret", "fr-secret");
        server.get("/api/me", "mistyped-secret");
        server.post("/api/sign-in", null, json("{'name': 'misplaced-secret', 'password': 'x'}"));
        server.get("/api/indexes/payroll", "fr-secret");
        assertThat(trail("kind=denial"))
                .contains(
                        "fr (token) FORBIDDEN GET /api/admin/roles/{name}",
                        "unknown UNAUTHENTICATED GET /api/me",
                        "unknown UNAUTHENTICATED POST /api/sign-in",
                        "fr (token) UNKNOWN_INDEX payroll");
        assertThat(admin("GET", "audit", null).text()).doesNotContain("-secret");
    }
}
