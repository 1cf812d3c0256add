package dev.pintle.catalog;

import static dev.pintle.access.Shop.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.access.Shop;
import dev.pintle.testing.Databases;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two servers, each with a home of its own, on one PostgreSQL catalog. */
class TwoNodesTest {
    private static final ManualClock CLOCK = new ManualClock();
    private static Databases.Database database;
    private static TestServer one;
    private static TestServer two;

    @BeforeAll
    static void start(@TempDir Path first, @TempDir Path second) throws IOException {
        database = Databases.postgresql();
        String sections = """
                'Catalog': {'ConnectionString': '%s', 'PollSeconds': 1},
                'Security': {'Roles': {'all': {'Indexes': {'*': {}}}}, 'Tokens': [{'Token': 'filed', 'Roles': ['all']}]}
                """.formatted(database.url());
        one = Shop.start(first, CLOCK, sections);
        two = Shop.start(second, CLOCK, sections);
    }

    @AfterAll
    static void stop() {
        Stream.of(one, two).filter(Objects::nonNull).forEach(TestServer::close);
        Optional.ofNullable(database).ifPresent(Databases.Database::close);
    }

    private static void soon(ThrowingRunnable assertion) {
        Awaitility.await().atMost(Duration.ofMinutes(1)).untilAsserted(assertion);
    }

    private static String issue(String name, String role) {
        return one.post("/api/admin/tokens", Shop.OPERATOR, json("{'name': '" + name + "', 'roles': ['" + role + "']}"))
                .json()
                .get("token")
                .text();
    }

    private static void allow(TestServer node, String role, String country) {
        node.send(
                        "PUT",
                        "/api/admin/roles/" + role,
                        Shop.OPERATOR,
                        json(Shop.filtered("{'Field': 'Country', 'Include': ['" + country + "']}")))
                .ok();
    }

    @Test
    void rolesReportsAndRevocationsReachTheOtherNode() {
        allow(one, "west", "US");
        String token = issue("portal", "west");
        String report = one.post("/api/reports", token, json("{'name': 'x', 'index': 'sales', 'definition': {}}"))
                .json()
                .get("id")
                .text();
        soon(() -> two.get("/api/reports/" + report, token).ok());
        assertThat(Shop.sum(two, token)).isEqualTo(1);
        allow(two, "west", "DE");
        soon(() -> assertThat(Shop.sum(one, token)).isEqualTo(4));
        one.send("DELETE", "/api/admin/tokens/portal", Shop.OPERATOR, null);
        soon(() -> assertThat(two.get("/api/me", token).status()).isEqualTo(401));
        assertThat(one.pintle().secret("any")).isEqualTo(two.pintle().secret("any"));
    }

    @Test
    void listenersHearOfEveryChangeButTheirOwnNodes() {
        List<String> heard = new CopyOnWriteArrayList<>();
        two.pintle().catalog().listen(Shelf.RELOADS, heard::add);
        two.pintle().catalog().change("two", edit -> edit.put(Shelf.RELOADS, "own", "{}"));
        one.pintle().catalog().change("one", edit -> edit.put(Shelf.RELOADS, "other", "{}"));
        soon(() -> assertThat(heard).contains("other"));
        one.pintle().catalog().change("one", edit -> edit.remove(Shelf.RELOADS, "other"));
        soon(() -> assertThat(heard).filteredOn(name -> name.startsWith("o")).containsExactly("other", "other"));
    }

    @Test
    void changesFromBothNodesAtOnceLoseNothing() {
        Consumer<Edit> count = edit -> {
            Document counter = edit.documents(Shelf.RELOADS).get("counter");
            edit.put(
                    Shelf.RELOADS,
                    "counter",
                    String.valueOf(counter == null ? 1 : Integer.parseInt(counter.text()) + 1));
        };
        Consumer<TestServer> work = node ->
                IntStream.range(0, 25).forEach(i -> node.pintle().catalog().change("test", count));
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> work.accept(two));
        work.accept(one);
        other.join();
        soon(() -> assertThat(one.pintle()
                        .catalog()
                        .documents(Shelf.RELOADS)
                        .get("counter")
                        .text())
                .isEqualTo("50"));
    }

    @Test
    void whatTheCatalogGrantsEndsAfterALongOutageAndComesBack() {
        allow(one, "east", "FR");
        String token = issue("kiosk", "east");
        try (Databases.Database elsewhere = Databases.postgresql()) {
            elsewhere.execute(
                    "ALTER DATABASE " + database.name() + " ALLOW_CONNECTIONS false",
                    "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '" + database.name()
                            + "'");
            try {
                CLOCK.advance(Duration.ofSeconds(59));
                assertThat(Shop.sum(one, token)).isEqualTo(2);
                CLOCK.advance(Duration.ofSeconds(2));
                assertThat(one.get("/api/me", token).status()).isEqualTo(503);
                assertThat(one.get("/api/reports", "filed").status()).isEqualTo(503);
                assertThatThrownBy(() -> one.view("sales", "east")).hasMessageContaining("StaleSeconds");
                assertThat(Shop.sum(one, "filed")).isEqualTo(31);
                assertThat(one.send("PUT", "/api/admin/roles/lost", Shop.OPERATOR, "{}")
                                .status())
                        .isEqualTo(503);
            } finally {
                elsewhere.execute("ALTER DATABASE " + database.name() + " ALLOW_CONNECTIONS true");
            }
        }
        soon(() -> assertThat(Shop.sum(one, token) + Shop.sum(two, token)).isEqualTo(4));
        assertThat(one.pintle().access().roles()).doesNotContainKey("lost");
    }
}
