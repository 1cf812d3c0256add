package dev.pintle.api.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.testing.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Walks every registered route as each kind of caller. The walks that change the server come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RouteWalkTest {
    /** Listed here, and not read from the annotation, so that no route becomes open unnoticed. */
    private static final Set<String> OPEN = Set.of(
            "GET /health",
            "GET /health/live",
            "GET /health/ready",
            "GET /openapi.json",
            "GET /sign-in",
            "POST /sign-in");

    private static final List<String> WRONG_VALUES = List.of(
            "null",
            "true",
            "-1",
            "0.5",
            "1e400",
            "\"\"",
            "\"\\u0000'\\ud800\"",
            "[]",
            "[null]",
            "[[{}]]",
            "{}",
            "{\"x\":1}");
    private static final Pattern VALUE =
            Pattern.compile("(?<=[:\\[,])(\"(\\\\.|[^\"])*+\"(?!:)|\\w++)|\\{[^{}]*}|\\[[^\\[\\]]*]");
    private static final String WRONG_PASSWORD =
            Base64.getEncoder().encodeToString("nobody:SECRET-wrong".getBytes(StandardCharsets.UTF_8));

    private static final Logger PRODUCT = Logger.getLogger("dev.pintle");
    private static final ByteArrayOutputStream LOG = new ByteArrayOutputStream();
    private static final StreamHandler CAPTURE = new StreamHandler(LOG, new SimpleFormatter());
    private static final List<String> SECRETS = new ArrayList<>(List.of("SECRET", WRONG_PASSWORD));

    private static CanaryHome home;
    private final SoftAssertions softly = new SoftAssertions();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        PRODUCT.setLevel(Level.ALL);
        CAPTURE.setLevel(Level.ALL);
        Logger.getLogger("").addHandler(CAPTURE);
        home = new CanaryHome(folder, false);
    }

    @AfterEach
    void nothingFailedAndNoSecretWasLogged() {
        softly.assertAll();
        CAPTURE.flush();
        assertThat(LOG.toString(StandardCharsets.UTF_8))
                .contains("CanaryBroken")
                .doesNotContain(SECRETS);
    }

    @AfterAll
    static void stop() {
        Logger.getLogger("").removeHandler(CAPTURE);
        PRODUCT.setLevel(null);
        home.close();
    }

    @Test
    @Order(1)
    void everyRouteHasAProbe() {
        assertThat(Probes.ALL.stream().map(Probe::route).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Route.ALL.stream().map(Route::toString).toList());
    }

    @Test
    @Order(2)
    void noRouteGivesDataWithoutTheRightCredentials() {
        for (Probe probe : oneForEachRoute()) {
            if (probe.isConnector()) {
                expect(401, probe, home.send(probe, CanaryHome.KEY, "UserToken", "SECRET-admin"));
                expect(403, probe, home.send(probe, CanaryHome.KEY, "X-CR-USER", "stranger"));
                expect(404, probe, home.send(probe, "SECRET-wrong", "X-CR-USER", "admin"));
                continue;
            }
            int status = OPEN.contains(probe.route()) ? 200 : 401;
            expect(status, probe, home.send(probe, ""));
            expect(status, probe, home.send(probe, "", "UserToken", "SECRET-wrong"));
            expect(status, probe, home.send(probe, "", "Authorization", "Bearer SECRET.wrong.jwt"));
            expect(status, probe, home.send(probe, "", "Pintle-View-As", "admin", "X-CR-USER", "admin"));
        }
        Probe list = new Probe("GET /indexes", "/indexes", null, true);
        expect(401, list, home.send(list, "", "Authorization", "Basic " + WRONG_PASSWORD));
    }

    @Test
    @Order(3)
    void onlyAdministratorsReachAdminRoutesOrViewAsAnother() {
        for (Probe probe : oneForEachRoute()) {
            if (probe.isAdmin()) {
                expect(403, probe, home.ask(probe, "us"));
            }
            if (!OPEN.contains(probe.route())) {
                expect(
                        403,
                        probe,
                        home.send(
                                probe,
                                CanaryHome.KEY,
                                "UserToken",
                                "SECRET-us",
                                "X-CR-USER",
                                "us",
                                "Pintle-View-As",
                                "admin"));
            }
        }
    }

    /** Canaries catch what is shown. The twin also catches what is only counted, ranked, or refused in other words. */
    @Test
    @Order(4)
    void aRestrictedCallerIsAnsweredAsIfNothingHiddenExisted(@TempDir Path folder) throws IOException {
        try (CanaryHome twin = new CanaryHome(folder, true)) {
            for (Probe probe :
                    Probes.ALL.stream().filter(each -> !each.isAdmin()).toList()) {
                if (probe.sharp()) {
                    // First, so that the caches hold the whole answer.
                    TestServer.Reply whole = home.ask(probe, "admin");
                    softly.assertThat(CanaryHome.canaries(probe, whole))
                            .as("%s is blunt: %s", probe, whole.text())
                            .isNotEmpty();
                }
                TestServer.Reply reply = home.ask(probe, "us");
                softly.assertThat(reply.status()).as("%s", probe).isLessThan(500);
                softly.assertThat(CanaryHome.canaries(probe, reply))
                        .as("%s", probe)
                        .isEmpty();
                softly.assertThat(comparable(reply)).as("%s", probe).isEqualTo(comparable(twin.ask(probe, "us")));
            }
        }
    }

    @Test
    @Order(5)
    void aRuleAppliesToTheColumnBehindAByteOrderMark() {
        Probe records = new Probe("GET /indexes/{index}/records", "/indexes/sales/records", null, true);
        assertThat(home.ask(records, "us").ok().value())
                .isEqualTo(Json.parseRequest(
                                Probes.json(
                                        "[{'Region':'US','Product':'Tea','Amount':10},{'Region':'US','Product':'Jam','Amount':5}]"))
                        .value());
    }

    /** The property pintle.walk.bodies says how many bodies with one wrong value are made of each probe. */
    @Test
    @Order(7)
    void brokenBodiesAreRefusedAndNeverCrash() {
        Set<String> takingJson =
                Route.ALL.stream().filter(Route::takesJson).map(Route::toString).collect(Collectors.toSet());
        for (Probe probe : oneForEachRoute()) {
            if (takingJson.contains(probe.route()) || (probe.isConnector() && probe.body() != null)) {
                String cut = probe.body().substring(0, probe.body().length() - 1);
                for (String body : List.of(
                        "", "[1]", "7", "<a/>", cut, probe.body() + "x", "{\"a\":1,\"a\":2}", "[".repeat(5000))) {
                    softly.assertThat(home.ask(probe.withBody(body), "admin").status())
                            .as("%s with %.60s", probe.route(), body)
                            .isBetween(400, 499);
                }
            }
        }
        Random random = new Random(1);
        for (Probe probe : Probes.ALL.stream()
                .filter(each -> takingJson.contains(each.route()))
                .toList()) {
            List<String> bodies = new ArrayList<>();
            var values = VALUE.matcher(probe.body());
            for (int from = 0; values.find(from); from = values.start() + 1) {
                MatchResult value = values.toMatchResult();
                WRONG_VALUES.forEach(wrong -> bodies.add(probe.body().substring(0, value.start())
                        + wrong
                        + probe.body().substring(value.end())));
            }
            Collections.shuffle(bodies, random);
            for (String body :
                    bodies.subList(0, Math.min(bodies.size(), Integer.getInteger("pintle.walk.bodies", 4)))) {
                TestServer.Reply reply = home.ask(probe.withBody(body), "admin");
                softly.assertThat(reply.status())
                        .as("%s with %s: %s", probe.route(), body, reply.text())
                        .isLessThan(500);
                if (reply.status() >= 400) {
                    softly.assertThat(reply.json().properties()).containsKeys("code", "message");
                }
            }
        }
    }

    @Test
    @Order(6)
    void anAdministratorPassesWhereOthersWereRefused() {
        for (Probe probe : Probes.ALL.stream()
                .filter(each -> each.isAdmin() || !each.sharp())
                .toList()) {
            TestServer.Reply reply = home.ask(probe, "admin");
            softly.assertThat(reply.status()).as("%s: %s", probe, reply.text()).isBetween(200, 204);
            softly.assertThat(reply.text()).as("%s", probe).doesNotContain(SECRETS);
            softly.assertThat(
                            !probe.sharp() || !CanaryHome.canaries(probe, reply).isEmpty())
                    .as("%s is blunt", probe)
                    .isTrue();
            if (Set.of("POST /sign-in", "POST /admin/tokens").contains(probe.route())) {
                String issued = reply.json().get("token").text();
                SECRETS.add(issued);
                home.send(new Probe("GET /me", "/me", null, false), "", "UserToken", issued)
                        .ok();
            }
        }
    }

    private static Collection<Probe> oneForEachRoute() {
        return Probes.ALL.stream()
                .collect(Collectors.toMap(Probe::route, probe -> probe, (first, later) -> first, LinkedHashMap::new))
                .values();
    }

    private void expect(int status, Probe probe, TestServer.Reply reply) {
        softly.assertThat(reply.status()).as("%s: %s", probe, reply.text()).isEqualTo(status);
        softly.assertThat(CanaryHome.canaries(probe, reply)).as("%s", probe).isEmpty();
        softly.assertThat(reply.text()).as("%s", probe).doesNotContain("SECRET", "Tea");
    }

    /** Without what differs between any two servers: ids, versions, times and ports. */
    private static String comparable(TestServer.Reply reply) {
        return reply.status() + " "
                + CanaryHome.content(reply)
                        .replaceAll("\"(version|token)\":\"[^\"]*\"|\"pintle:id\":\"[^\"]*\"", "")
                        .replaceAll(
                                "\\p{XDigit}{8}-[\\p{XDigit}-]{27}|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z|127.0.0.1:\\d+", "");
    }
}
