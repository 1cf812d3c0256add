package dev.pintle.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a home is open, when it is closed, and when it refuses to start. */
class HomesTest {
    @TempDir
    Path home;

    private TestServer start(String security) throws IOException {
        return Shop.start(home, Clock.systemUTC(), "'Security': {" + security + "}");
    }

    @Test
    void anOpenHomeHasReadersAnOperatorAndNoRoles() throws IOException {
        try (TestServer server = start("")) {
            assertThat(Shop.sum(server, null)).isEqualTo(31);
            assertThat(server.get("/api/me", null).text())
                    .isEqualTo(
                            Shop.json(
                                    "{'name':null,'kind':'anonymous','roles':[],'admin':false,'open':true,'maySaveReports':true}"));
            assertThat(server.get("/api/me", "wrong").status()).isEqualTo(401);
            assertThat(server.get("/api/admin/roles", null).status()).isEqualTo(401);
            assertThat(server.get("/api/admin/roles", Shop.OPERATOR).text()).isEqualTo("{\"roles\":[]}");
            TestServer.Reply role = server.send("PUT", "/api/admin/roles/x", Shop.OPERATOR, "{}");
            assertThat(role.status()).isEqualTo(409);
            assertThat(role.text()).contains("open to all");
            assertThat(server.post("/api/admin/tokens", Shop.OPERATOR, Shop.json("{'name': 'x', 'roles': []}"))
                            .status())
                    .isEqualTo(409);
            server.post("/api/reports", null, Shop.json("{'name': 'x', 'index': 'sales', 'definition': {}}"));
            assertThat(server.get("/api/reports", null).ok().get("reports").items())
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'Roles': {}                        | UNAUTHENTICATED
            'Roles': null                      | UNAUTHENTICATED
            'Authorization': {'Enabled': true} | UNAUTHENTICATED
            'Roles': {'all': {'Indexes': {'*': {}}}}, 'AnonymousRoles': ['all'], 'RequiredServerFilters': ['a.Gone'] | FORBIDDEN
            """)
    void theseHomesGiveAStrangerNothing(String security, ErrorCode code) throws IOException {
        try (TestServer server = start(security)) {
            Access access = server.pintle().access();
            assertThatThrownBy(() -> server.pintle()
                            .engine()
                            .open(
                                    access.grant(access.identities().identify(Headers.NONE, null), Headers.NONE),
                                    "sales"))
                    .isInstanceOfSatisfying(
                            PintleException.class, e -> assertThat(e.code()).isEqualTo(code));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'Tokens': [{'Token': 'hunter2', 'Roles': []}]                                | Tokens would protect nothing
            'Container': {'Enabled': true}                                               | Container would protect nothing
            'JWT': {'Issuer': 'a', 'Audience': 'b', 'KeyFile': 'k'}                      | JWT would protect nothing
            'Users': {'a': {'Password': 'hunter2', 'Roles': []}}                         | Users needs
            'Roles': {}, 'Tokens': [{'Token': 'hunter2', 'Roles': ['x']}]                | role "x"
            'Roles': {}, 'JWT': {'Issuer': 'a', 'Audience': 'b', 'Secret': 'hunter2'}    | at least 32
            'Roles': {}, 'JWT': {'Issuer': 'a', 'KeyFile': 'k'}                          | Audience is missing
            'Roles': {}, 'JWT': {'Issuer': 'a', 'Audience': 'b', 'KeyFile': 'pintle.json'} | KeyFile
            'Roles': {}, 'JWT': {'Issuer': 'a', 'Audience': 'b', 'KeySetUrl': 'file:///k'} | https
            'Authorization': {'Enabled': true}, 'Users': {'a': {'PasswordHash': 'hunter2', 'Roles': []}} | pbkdf2
            'Roles': {'a': {'Indexes': {'sales': {'Filter': []}}}}                       | Did you mean "Filters"?
            'Roles': {'a': {'Indexes': {'sales': {'Filters': [{'Field': 'x', 'Include': 'US'}]}}}} | must be an array
            """)
    void aDoubtfulSectionStopsStartUp(String security, String reason) {
        assertThatThrownBy(() -> start(security))
                .isInstanceOf(PintleException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("hunter2");
    }
}
