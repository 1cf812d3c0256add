package dev.pintle.reports;

import static dev.pintle.access.Shop.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.access.Shop;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Shop.start(home, Clock.systemUTC(), """
                'Security': {'AnonymousRoles': ['french'], 'Authorization': {'Enabled': true},
                  'Roles': {'all': {'Indexes': {'*': {}}}, 'french': {'Indexes': {'sales': {
                    'Filters': [{'Field': 'Country', 'Include': ['FR']}], 'HiddenFields': ['Cost']}}}},
                  'Users': {'ann': {'Password': 'letters', 'Roles': ['all']}},
                  'Tokens': [{'Token': 'ann', 'Name': 'ann', 'Roles': ['all']}, {'Token': 'bob', 'Roles': ['all']},
                             {'Token': 'eve', 'Roles': ['french']}, {'Token': 'fay', 'Roles': ['french']}]}
                """);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String body(String index, String sharing, String definition) {
        return json("{'name': 'Mine', 'index': '" + index + "', 'sharing': " + sharing + ", 'definition': " + definition
                + "}");
    }

    /** Returns the report's path. */
    private static String save(String token, String body) {
        TestServer.Reply reply = server.post("/api/reports", token, body);
        assertThat(reply.status()).as(reply::text).isEqualTo(201);
        return "/api/reports/" + reply.json().get("id").text();
    }

    private static boolean listed(String path, String token) {
        return server.get("/api/reports", token).ok().get("reports").items().stream()
                .anyMatch(report -> path.endsWith(report.get("id").text()));
    }

    private static void assertUnknown(String path, String token) {
        String id = path.substring("/api/reports/".length());
        String unknown = server.get("/api/reports/nothing", token).text().replace("nothing", id);
        assertThat(unknown).contains("NOT_FOUND");
        assertThat(server.get(path, token).text()).isEqualTo(unknown);
        assertThat(server.send("DELETE", path, token, null).text()).isEqualTo(unknown);
        assertThat(server.send("PUT", path, token, body("sales", "null", "{}")).text())
                .isEqualTo(unknown);
        assertThat(listed(path, token)).isFalse();
    }

    @Test
    void aPrivateReportIsItsOwnersAlone() {
        String definition = "{'n':0.10,'big':9007199254740993,'text':'\\u0000<b>é'}";
        String path = save("ann", body("sales", "null", definition));
        assertThat(server.get(path, "ann").ok().get("definition")).hasToString(json(definition));
        assertThat(listed(path, "ann")).isTrue();
        assertUnknown(path, "bob");
        assertThat(server.send("GET", path, null, null, "Authorization", Shop.basic("ann", "letters"))
                        .status())
                .as("a user with the token's name")
                .isEqualTo(404);
        assertThat(server.get("/api/reports?all=true", Shop.OPERATOR).text()).contains(path.substring(13));
        assertThat(server.get("/api/reports?all=true", "bob").status()).isEqualTo(403);
        assertThat(server.send("DELETE", path, "ann", null).status()).isEqualTo(204);
        assertUnknown(path, "ann");
    }

    @Test
    void sharingGivesReadingOnlyAndCanBeTakenBack() {
        String path = save("ann", body("sales", "'link'", "{}"));
        assertThat(server.get(path, null).text()).contains(json("'owner':'ann','mine':false,'editable':false"));
        assertThat(listed(path, "bob")).isFalse();
        assertThat(server.send("DELETE", path, "bob", null).status()).isEqualTo(403);
        assertThat(server.send("PUT", path, "bob", body("sales", "null", "{}")).status())
                .isEqualTo(403);
        server.send("PUT", path, "ann", body("sales", "'listed', 'roles': ['all']", "{}"))
                .ok();
        assertThat(listed(path, "bob")).isTrue();
        assertUnknown(path, "eve");
        server.send("PUT", path, Shop.OPERATOR, body("sales", "'private'", "{}"))
                .ok();
        assertUnknown(path, "bob");
        assertThat(server.get(path, "ann").text()).contains(json("'mine':true"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            payroll | {}
            sales   | {'measures': [{'uniqueName': 'Cost'}]}
            sales   | {'formula': 'sum(\\'Amount\\') - sum(\\'cost\\')'}
            sales   | {'widths': {'Cost': 80}}
            sales   | {'tuple': ['Cost.[71]']}
            """)
    void aReportOnAHiddenIndexOrFieldDoesNotExist(String index, String definition) {
        String path = save("ann", body(index, "'listed'", definition));
        assertUnknown(path, "eve");
        assertThat(listed(path, "bob")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'Country','filter':{'members':['US','FR']}                  | 'Country','filter':{'members':['FR']}
            'Country','filter':{'members':['country.[de]','Country.fr']} | 'Country','filter':{'members':['Country.fr']}
            'Country','filter':{'members':['US'],'negation':true}       | 'Country','filter':{'members':[],'negation':true}
            'Tenant','filter':{'members':[1,2],'quantity':1}            | 'Tenant','filter':{'members':[2],'quantity':1}
            'Day.Calendar','filter':{'members':[[2024],[2025]]}         | 'Day.Calendar','filter':{'members':[[2025]]}
            'Product','rows':[{'tuple':['Tea']},{'tuple':['Gin']}]      | 'Product','rows':[{'tuple':['Gin']}]
            'Product','column':{'type':'asc','tuple':['Product.Tea']}   | 'Product'
            'Country','filter':{'members':['US']}                       |
            'Country','filter':{'equal':'US'}                           |
            'Other','of':'Country','filter':{'members':['US','FR']}     |
            """)
    void hiddenMembersAreLeftOutOrTheReportIsRefused(String saved, String read) {
        String path = save("ann", body("sales", "'link'", "{'uniqueName':" + saved + "}"));
        assertThat(server.get(path, "bob").ok().get("definition")).hasToString(json("{'uniqueName':" + saved + "}"));
        TestServer.Reply reply = server.get(path, "eve");
        if (read == null) {
            assertThat(reply.text()).contains("FORBIDDEN").doesNotContain("US");
        } else {
            assertThat(reply.ok().get("definition")).hasToString(json("{'uniqueName':" + read + "}"));
        }
    }

    @Test
    void sharingGuessesTellsNothingAboutWhatIsHidden() {
        String guesses = "{'uniqueName':'Country','filter':{'members':['US','XX','FR']},'also':['Cost','Price']}";
        assertThat(server.get(save("eve", body("sales", "'link'", guesses)), "fay")
                        .ok()
                        .get("definition"))
                .hasToString(json(guesses));
    }

    @Test
    void badRequestsAreRefused() {
        assertThat(server.post("/api/reports", null, body("sales", "null", "{}"))
                        .status())
                .isEqualTo(401);
        assertThat(server.post("/api/reports", "eve", body("payroll", "null", "{}"))
                        .text())
                .contains("UNKNOWN_INDEX");
        for (String body : List.of(
                body("sales", "'public'", "{}"),
                body("sales", "'link', 'roles': ['all']", "{}"),
                body("sales", "null", "[]"),
                body("sales", "null", "{}").replace("Mine", " "),
                body("sales", "null", "{'a': '" + "x".repeat(300_000) + "'}"))) {
            assertThat(server.post("/api/reports", "eve", body).status()).isEqualTo(400);
        }
    }

    @Test
    void oneOwnerCannotFillTheServer() {
        String large = body("sales", "null", "{'a': '" + "x".repeat(250_000) + "'}");
        IntStream.range(0, 16).forEach(i -> save("fay", large));
        assertThat(server.post("/api/reports", "fay", large).text()).contains("LIMIT_EXCEEDED");
        assertThat(listed(save("eve", large), "eve")).isTrue();
    }
}
