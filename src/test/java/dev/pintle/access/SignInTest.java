package dev.pintle.access;

import static dev.pintle.access.Shop.basic;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.Pintle;
import dev.pintle.api.http.ErrorMapper;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.api.security.MeResource;
import dev.pintle.json.Json;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.Principal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tokens, passwords, sessions and the container's principal, over HTTP. */
class SignInTest {
    private static final String PASSWORD = "pä:ss wörd";
    // From Python's hashlib, with few iterations so that the test is quick.
    private static final String HASH = "pbkdf2-sha256:1000:000102030405060708090a0b0c0d0e0f:"
            + "d7eb5edfd33f440404d3864d00bc47f633b9b29d47b99aad74da7b5598d85c93";
    private static final ManualClock CLOCK = new ManualClock();
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Shop.start(home, CLOCK, """
                'Security': {
                  'Roles': {'admin': {'Admin': true}, 'public': %s, 'own': %s, 'french': %s},
                  'AnonymousRoles': ['public'],
                  'Tokens': [{'Token': 'shown', 'Name': 'Demo', 'Roles': ['french'], 'Demo': true},
                             {'Token': 'hidden', 'Roles': ['own'], 'Attributes': {'land': ['US', 'DE']}}],
                  'Authorization': {'Enabled': true}, 'Container': {'Enabled': true},
                  'CORS': {'AllowOrigin': 'https://staff.example'},
                  'Users': {'zoë': {'PasswordHash': 'HASH', 'Roles': ['own'], 'Attributes': {'land': 'DE'}},
                            'guessed': {'PasswordHash': 'HASH', 'Roles': []},
                            'hounded': {'PasswordHash': 'HASH', 'Roles': []},
                            'crowd': {'PasswordHash': 'HASH', 'Roles': []},
                            'boss': {'PasswordHash': 'HASH', 'Roles': ['admin']},
                            'plain': {'Password': 'letters', 'Roles': ['french']}}}
                """.replace("HASH", HASH).formatted(
                Shop.filtered("{'Field': 'Product', 'Include': ['Rum']}"),
                Shop.filtered("{'Field': 'Country', 'Include': {'Attribute': 'land'}}"),
                Shop.filtered("{'Field': 'Country', 'Include': ['FR']}")));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestServer.Reply me(String... headers) {
        return server.send("GET", "/api/me", null, null, headers);
    }

    private static int attempt(String name, String password) {
        return me("Authorization", basic(name, password)).status();
    }

    @Test
    void eachWayGivesItsOwnRows() {
        assertThat(Shop.sum(server, null)).isEqualTo(8);
        assertThat(Shop.sum(server, "hidden")).isEqualTo(5);
        assertThat(Shop.sum(server, null, "Authorization", "bearer shown")).isEqualTo(2);
        assertThat(Shop.sum(server, "shown", "Authorization", "Bearer shown")).isEqualTo(2);
        assertThat(Shop.sum(server, null, "Authorization", basic("zoë", PASSWORD)))
                .isEqualTo(4);
        assertThat(Shop.sum(server, null, "Authorization", basic("plain", "letters")))
                .isEqualTo(2);
        assertThat(Shop.sum(server, Shop.OPERATOR)).isEqualTo(31);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Bearer show",
                "Bearer shown2",
                "Bearer SHOWN",
                "Bearer",
                "shown",
                "Digest shown",
                "Basic !",
                "Basic YQ==",
                "Bearer pintle_0",
                "Bearer session1.",
                "Bearer a.b.c"
            })
    void wrongCredentialsNeverFallBackToAnonymous(String authorization) {
        assertThat(me("Authorization", authorization).status()).isEqualTo(401);
    }

    @Test
    void twoCredentialsAreRefused() {
        assertThat(me("UserToken", "shown", "Authorization", "Bearer hidden").status())
                .isEqualTo(401);
        assertThat(me("UserToken", "shown", "Authorization", basic("zoë", PASSWORD))
                        .status())
                .isEqualTo(401);
    }

    @Test
    void anUnknownNameAnswersLikeAWrongPassword() {
        TestServer.Reply known = me("Authorization", basic("plain", "letter"));
        assertThat(known.status()).isEqualTo(401);
        assertThat(me("Authorization", basic("nobody", "letters")).text()).isEqualTo(known.text());
    }

    @Test
    void guessingIsThrottledEvenWhileTheOwnerKeepsSigningIn() {
        for (int i = 0; i < 5; i++) {
            assertThat(attempt("guessed", PASSWORD)).isEqualTo(200);
            assertThat(attempt("guessed", "guess " + i)).isEqualTo(401);
        }
        TestServer.Reply closed = me("Authorization", basic("guessed", PASSWORD));
        assertThat(closed.status()).isEqualTo(429);
        assertThat(closed.headers().allValues("Retry-After")).containsExactly("2");
        assertThat(attempt("zoë", PASSWORD)).isEqualTo(200);
        CLOCK.advance(Duration.ofSeconds(2));
        assertThat(attempt("guessed", "one more")).isEqualTo(401);
        assertThat(me("Authorization", basic("guessed", "x")).headers().allValues("Retry-After"))
                .containsExactly("4");
        CLOCK.advance(Duration.ofMinutes(16));
        assertThat(attempt("guessed", "a slip")).isEqualTo(401);
        assertThat(attempt("guessed", PASSWORD)).isEqualTo(200);
    }

    @Test
    void aStrangersGuessesDoNotShutOutABrowserThatHasSignedIn() {
        String set = signIn("hounded", PASSWORD, "none=1")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(set).contains("HttpOnly", "SameSite=Strict");
        String own = "other=1; " + set.split(";")[0];
        String anothers = signIn("boss", PASSWORD, own)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
        IntStream.range(0, 5)
                .forEach(i -> assertThat(attempt("hounded", "guess " + i)).isEqualTo(401));
        assertThat(signIn("hounded", PASSWORD, anothers).status()).isEqualTo(429);
        assertThat(signIn("hounded", PASSWORD, own).status()).isEqualTo(200);
        assertThat(me("Authorization", basic("hounded", PASSWORD), "Cookie", own)
                        .status())
                .isEqualTo(200);
        assertThat(attempt("hounded", PASSWORD))
                .as("the stranger's wait goes on")
                .isEqualTo(429);

        assertThat(me("Cookie", own).ok().get("kind").text()).isEqualTo("anonymous");
        IntStream.range(0, 5)
                .forEach(i ->
                        assertThat(signIn("hounded", "slip " + i, own).status()).isEqualTo(401));
        assertThat(signIn("hounded", PASSWORD, own).status()).isEqualTo(429);
    }

    private static TestServer.Reply signIn(String name, String password, String cookies) {
        return server.send(
                "POST", "/api/sign-in", null, Json.text(Map.of("name", name, "password", password)), "Cookie", cookies);
    }

    @Test
    void manyClientsWithOnePasswordLockNobodyOut() {
        ExecutorService clients = Executors.newFixedThreadPool(12);
        try {
            for (String password : List.of("an outdated one", PASSWORD)) {
                List<CompletableFuture<Integer>> answers = IntStream.range(0, 12)
                        .mapToObj(i -> CompletableFuture.supplyAsync(() -> attempt("crowd", password), clients))
                        .toList();
                assertThat(answers).map(CompletableFuture::join).containsOnly(password.equals(PASSWORD) ? 200 : 401);
            }
        } finally {
            clients.shutdownNow();
        }
    }

    @Test
    void aPasswordThatWasRightIsNotHashedAgain() {
        Attempts attempts = new Attempts();
        CompletableFuture<Boolean> first = new CompletableFuture<>();
        assertThat(attempts.begin("right", first, CLOCK.instant(), "a")).isSameAs(first);
        attempts.wasRight("right");
        assertThat(attempts.begin("right", new CompletableFuture<>(), CLOCK.instant(), "a"))
                .isCompletedWithValue(true);
    }

    @Test
    void aSessionStandsForItsUserForTwelveHours() {
        assertThat(server.post("/api/sign-in", null, Shop.json("{'name': 'zoë', 'password': 'no'}"))
                        .status())
                .isEqualTo(401);
        String token = server.post("/api/sign-in", null, Json.text(Map.of("name", "zoë", "password", PASSWORD)))
                .ok()
                .get("token")
                .text();
        assertThat(Shop.sum(server, token)).isEqualTo(4);
        String[] parts = token.split("\\.");
        String boss = HexFormat.of().formatHex("boss".getBytes(StandardCharsets.UTF_8));
        assertThat(server.get("/api/me", token.replace(parts[1], boss)).status())
                .isEqualTo(401);
        assertThat(server.get("/api/me", token.replace(parts[2], "9" + parts[2]))
                        .status())
                .isEqualTo(401);
        CLOCK.advance(Duration.ofHours(12));
        assertThat(server.get("/api/me", token).status()).isEqualTo(401);
    }

    @Test
    void onlyDemoTokensAreShown() {
        assertThat(server.get("/api/sign-in", "wrong").text())
                .isEqualTo(Shop.json("{'open':false,'anonymous':true,'password':true,'jwt':false,'container':true,"
                        + "'demoTokens':[{'name':'Demo','roles':['french'],'token':'shown'}]}"));
    }

    @Test
    void aPageWithItsOwnFormGetsNoPasswordBox() {
        Function<String[], String> challenges =
                headers -> me(headers).headers().allValues("WWW-Authenticate").toString();
        String wrong = basic("zoë", "no");
        assertThat(challenges.apply(new String[] {"Authorization", wrong})).contains("Basic", "Bearer");
        for (String[] headers : List.of(
                new String[] {"Authorization", wrong, "X-Requested-With", "fetch"},
                new String[] {"Authorization", wrong, "Sec-Fetch-Site", "same-origin", "Sec-Fetch-Mode", "cors"},
                new String[] {"UserToken", "wrong"})) {
            assertThat(challenges.apply(headers)).contains("Bearer").doesNotContain("Basic");
        }
    }

    @Test
    void anotherSiteCannotUseARememberedPasswordForChanges() {
        Function<String, Integer> from = origin -> server.send(
                        "PUT",
                        "/api/admin/roles/new",
                        null,
                        "{}",
                        "Authorization",
                        basic("boss", PASSWORD),
                        "Origin",
                        origin)
                .status();
        assertThat(from.apply("https://other.example")).isEqualTo(403);
        assertThat(from.apply("https://staff.example")).isEqualTo(200);
        assertThat(from.apply(server.address("").toString())).isEqualTo(200);

        String session =
                "Bearer " + signIn("boss", PASSWORD, "none=1").ok().get("token").text();
        server.send(
                        "PUT",
                        "/api/admin/roles/new",
                        null,
                        "{}",
                        "Authorization",
                        session,
                        "Origin",
                        "https://other.example")
                .ok();
    }

    @Test
    void theContainersPrincipalCountsWhateverItsOwnHeaderSays() {
        ResourceConfig routes = new ResourceConfig(GrantFilter.class, MeResource.class, ErrorMapper.class)
                .register(new Container())
                .register(new AbstractBinder() {
                    @Override
                    protected void configure() {
                        bind(server.pintle()).to(Pintle.class);
                    }
                });
        HttpServer http = GrizzlyHttpServerFactory.createHttpServer(URI.create("http://127.0.0.1:0/"), routes);
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                            + http.getListeners().iterator().next().getPort() + "/me"))
                    .header("Authorization", basic("ida", "the server's"));
            assertThat(TestServer.send(request.build()).text())
                    .startsWith(Shop.json("{'name':'ida','kind':'container','roles':['french'],'admin':false"));
            assertThat(TestServer.send(request.header("UserToken", "wrong").build())
                            .status())
                    .isEqualTo(401);
        } finally {
            http.shutdownNow();
        }
    }

    /** Stands for an application server that has authenticated every request. */
    @PreMatching
    private static final class Container implements ContainerRequestFilter, SecurityContext {
        @Override
        public void filter(ContainerRequestContext request) {
            request.setSecurityContext(this);
        }

        @Override
        public Principal getUserPrincipal() {
            return () -> "ida";
        }

        @Override
        public boolean isUserInRole(String role) {
            return role.equals("french");
        }

        @Override
        public boolean isSecure() {
            return false;
        }

        @Override
        public String getAuthenticationScheme() {
            return BASIC_AUTH;
        }
    }
}
