package dev.pintle.index.lifecycle;

import static dev.pintle.index.lifecycle.Fixtures.eventually;
import static dev.pintle.index.lifecycle.Fixtures.json;
import static dev.pintle.index.lifecycle.Fixtures.numbers;
import static dev.pintle.index.lifecycle.Fixtures.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.engine.IndexView;
import dev.pintle.index.lifecycle.IndexStatus.State;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefreshTest {
    private final NumbersParser parser = new NumbersParser();
    private final ManualClock clock = new ManualClock(Instant.now());
    private final Fixtures.Log log = new Fixtures.Log();

    @TempDir
    Path home;

    private TestServer server;
    private Indexes indexes;

    private void start(String configuration) throws IOException {
        write("4\n6");
        server = TestServer.start(home, configuration, clock, parser);
        indexes = server.pintle().indexes();
    }

    @AfterEach
    void stop() {
        server.close();
        log.close();
    }

    private void write(String lines) throws IOException {
        Files.writeString(home.resolve("a.txt"), lines);
    }

    private long sum() {
        return NumbersParser.sum(server.view("a"));
    }

    @Test
    void theOldVersionServesUntilTheNewIsWholeAndALaterRequestSeesLaterRows() throws Exception {
        start(numbers("'a': {'Path': 'a.txt', 'Watch': false}"));
        IndexView first = server.view("a");
        CountDownLatch read = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        parser.afterRows(options -> {
            read.countDown();
            release.await();
        });
        write("4\n6\n5");
        var second = indexes.reload("a");
        read.await();
        write("4\n6\n5\n100");
        var third = indexes.reload("a");
        var fourth = indexes.reload("a");
        assertThat(sum()).isEqualTo(10);
        release.countDown();

        assertThat(third.join()).isSameAs(fourth.join()).isNotSameAs(second.join());
        assertThat(sum()).isEqualTo(115);
        assertThat(indexes.status("a").history().get(1).warnings())
                .singleElement()
                .asString()
                .contains("changed while");
        assertThat(indexes.statistics()).isEqualTo(new LoadStatistics(3, 0, 0, Duration.ZERO, 2 + 3 + 4));
        assertThat(indexes.memoryInUse()).isPositive();
        assertThat(indexes.version("a", first.version())).isPresent();
        assertThat(NumbersParser.sum(first)).isEqualTo(10);

        clock.advance(Duration.ofSeconds(121));
        eventually(() -> assertThat(stored(home, "indexes", "")).hasSize(2));
        assertThat(indexes.version("a", first.version())).isEmpty();
    }

    @Test
    void idsFollowTheRowsAndManyReloadsKeepFewCopies() throws Exception {
        start(numbers("'a': {'Path': 'a.txt', 'Watch': false}, 'b': {'Path': 'a.txt', 'Watch': false}"));
        String first = server.view("a").version();
        assertThat(first).matches("[0-9a-f]{32}").isNotEqualTo(server.view("b").version());
        assertThat(indexes.reload("a").join().id()).isEqualTo(first);
        write("6\n4");
        for (int i = 0; i < 10; i++) {
            assertThat(indexes.reload("a").join().id()).isNotEqualTo(first);
        }
        eventually(() -> assertThat(stored(home, "indexes", ".duckdb")).hasSize(2 + 8));
        assertThat(indexes.version("a", first)).isPresent();
    }

    @Test
    void aFailedReloadKeepsTheOldVersionWhateverWasThrown() throws Exception {
        start(numbers("'a': {'Path': 'a.txt', 'Watch': false, 'KeyField': 'N'}"));
        parser.afterRows(options -> {
            throw new NoClassDefFoundError("gone/Library");
        });
        assertThatThrownBy(() -> indexes.reload("a").join()).hasMessageContaining("NoClassDefFoundError: gone/Library");
        parser.afterRows(options -> {});
        write("7\n8\n7");
        assertThatThrownBy(() -> indexes.reload("a").join()).hasMessageContaining("same value in rows 1 and 3");

        assertThat(sum()).isEqualTo(10);
        assertThat(indexes.status("a").state()).isEqualTo(State.STALE);
        assertThat(indexes.statistics().failures()).isEqualTo(2);
        assertThat(stored(home, "indexes", "")).hasSize(2);
        write("7\n8");
        indexes.reload("a").join();
        assertThat(indexes.status("a").state()).isEqualTo(State.READY);
    }

    @Test
    void hungSourcesHoldUpNoOtherAndAreGivenUpInTheEnd() throws Exception {
        start(numbers("abcde"
                .chars()
                .mapToObj(name -> "'" + (char) name + "': {'Path': 'a.txt', 'Watch': false}")
                .collect(Collectors.joining(","))));
        Semaphore deaf = new Semaphore(0);
        parser.afterRows(options -> {
            if (!options.indexName().equals("a")) {
                options.reporter().progress(1, 4);
                deaf.acquireUninterruptibly();
            }
        });
        var hung = Stream.of("b", "c", "d", "e").map(indexes::reload).toList();
        eventually(() -> assertThat(deaf.getQueueLength()).isEqualTo(3));
        write("1");
        var quick = indexes.reload("a");
        assertThat(indexes.status("a").running().outcome()).isEqualTo(LoadReport.Outcome.WAITING);
        clock.advance(Duration.ofSeconds(6));
        quick.join();
        assertThat(sum()).isEqualTo(1);
        eventually(() -> assertThat(deaf.getQueueLength()).isEqualTo(4));
        clock.advance(Duration.ofSeconds(6));
        eventually(() -> assertThat(log.text()).contains("\"e\" is loading: 1 rows, 25%"));

        assertThat(server.pintle().indexAdministration().cancel("b")).isTrue();
        assertThatThrownBy(hung.get(0)::join).hasMessageContaining("cancelled");
        clock.advance(Duration.ofMinutes(61));
        hung.subList(1, 4)
                .forEach(load -> assertThatThrownBy(load::join).hasMessageContaining("Admin.StalledLoadMinutes"));
        parser.afterRows(options -> {});
        write("77");
        indexes.reload("c").join();
        deaf.release(4);
        clock.advance(Duration.ofMinutes(3));
        eventually(() -> assertThat(stored(home, "indexes", "")).hasSize(10));
        assertThat(NumbersParser.sum(server.view("c"))).isEqualTo(77);
    }

    @Test
    void changedFilesAndTheTimerReloadAndATornReadIsNotServed() throws Exception {
        start(numbers("'a': {'Path': 'a.txt', 'RefreshTime': 600}"));
        parser.afterRows(options -> {
            parser.afterRows(unused -> {});
            write("1\n2\n3");
        });
        write("1");
        eventually(() -> {
            clock.advance(Duration.ofSeconds(1));
            assertThat(sum()).isEqualTo(6);
        });
        assertThat(indexes.status("a").history().get(1).error()).contains("changed while they were read");
        clock.advance(Duration.ofMinutes(600));
        eventually(() -> assertThat(indexes.status("a").history())
                .extracting(LoadReport::trigger)
                .containsExactly(Trigger.TIMER, Trigger.FILES, Trigger.FILES, Trigger.START));
    }

    @Test
    void reportsCountAndSampleAndHoldNoPassword() throws Exception {
        parser.afterRows(options -> {
            options.reporter().detected("Delimiter", ";");
            options.reporter().warning("Signed in with p@ss word\nSEVERE: forged");
            IntStream.range(0, 1000).forEach(row -> options.reporter().skippedRow("Line " + row));
        });
        start(numbers(
                "'a': {'Path': 'a.txt', 'ApiToken': 'hunter22', 'Url': 'https://me:p%40ss+word@files.example/x'}"));
        LoadReport report = indexes.status("a").history().get(0);
        assertThat(report.rows()).isEqualTo(2);
        assertThat(report.detected()).isEqualTo(Map.of("Delimiter", ";"));
        assertThat(report.skippedRows()).isEqualTo(1000);
        assertThat(report.skippedSamples()).hasSize(20).startsWith("Line 0");

        parser.afterRows(options -> {
            throw new IllegalStateException("Refused " + options.require("Url") + " and hunter22");
        });
        assertThatThrownBy(() -> indexes.reload("a").join())
                .hasMessageContaining("Refused https://me:********@files.example/x and ********");
        String manifest = Files.readString(stored(home, "indexes", ".json").get(0));
        assertThat(List.of(log.text(), manifest, indexes.status("a").toString()))
                .allSatisfy(text ->
                        assertThat(text).contains("Signed in with ********").doesNotContain("hunter22", "ss+word"));
        assertThat(log.text()).doesNotContain("\nSEVERE: forged");
    }

    @Test
    void rulesThatDoNotFitAndMisplacedLiveModeAreTold() throws Exception {
        start(json("""
                {'DataSources': [{'Type': 'numbers', 'Path': 'a.txt', 'Indexes': {'a': {}, 'b': {'Mode': 'live'}}}],
                 'Security': {'Roles': {'eu': {'Indexes': {'a': {'Filters': [{'Field': 'Country', 'Include': ['FR']}]}}}}}}"""));
        assertThat(indexes.status("a").ruleProblems())
                .singleElement()
                .asString()
                .contains("\"eu\"", "Country");
        eventually(() -> assertThat(log.text()).contains(indexes.status("a").ruleProblems()));
        assertThat(indexes.status("b").state()).isEqualTo(State.FAILED);
        assertThat(indexes.status("b").error()).contains("needs the type \"database\"");
    }
}
