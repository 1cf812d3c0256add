package dev.pintle.index.lifecycle;

import static dev.pintle.index.lifecycle.Fixtures.eventually;
import static dev.pintle.index.lifecycle.Fixtures.json;
import static dev.pintle.index.lifecycle.Fixtures.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.testing.TestServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server in a process of its own, whose writes fail and which is then killed. */
class CrashTest {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");
    private static final String CONFIGURATION = json("""
            {'DataSources': [{'Type': 'numbers', 'Indexes': {'a': {'Path': 'a.txt', 'Watch': false}}}],
             'Admin': {'Folders': ['.']}}""");

    @TempDir
    Path home;

    private Process child;
    private BufferedReader answers;

    /** Obeys one command on each line, and answers each with the sum of the index "a". */
    public static final class Child {
        public static void main(String[] arguments) throws IOException {
            NumbersParser parser = new NumbersParser();
            Path home = Path.of(arguments[0]);
            TestServer server = TestServer.start(home, CONFIGURATION, parser);
            BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String command = commands.readLine(); command != null; command = commands.readLine()) {
                String outcome = "done";
                try {
                    switch (command) {
                        case "reload" ->
                            IndexAdministration.await(server.pintle().indexes().reload("a"));
                        case "create" ->
                            server.pintle()
                                    .indexAdministration()
                                    .create(
                                            "test",
                                            "b",
                                            SavedDefinition.read(Json.parseRequest(
                                                    json("{'type': 'numbers', 'settings': {'Path': 'b.txt'}}"))));
                        case "halt while writing" -> haltWhileWriting(server, home);
                        default -> outcome = "up";
                    }
                } catch (PintleException e) {
                    outcome = e.code().name();
                }
                System.out.println("answer " + outcome + " " + NumbersParser.sum(server.view("a")));
            }
            server.close();
        }

        /** Halting runs no clean-up of any kind, and unlike a signal it can be placed while the new file is open. */
        private static void haltWhileWriting(TestServer server, Path home) throws IOException {
            int before = stored(home, "indexes", ".duckdb").size();
            var load = server.pintle().indexes().reload("a");
            while (!load.isDone()) {
                if (stored(home, "indexes", ".duckdb").size() > before) {
                    Runtime.getRuntime().halt(9);
                }
                java.util.concurrent.locks.LockSupport.parkNanos(200_000);
            }
        }
    }

    private void launch() throws IOException {
        Files.writeString(home.resolve("a.txt"), "4\n6");
        child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        // DuckDB unpacks its library there, and a killed process cannot delete it.
                        "-Djava.io.tmpdir=" + Files.createDirectories(home.resolve("temporary")),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        home.toString())
                .redirectErrorStream(true)
                .start();
        answers = child.inputReader(StandardCharsets.UTF_8);
        assertThat(ask("hello")).isEqualTo("up 10");
    }

    @AfterEach
    void kill() throws InterruptedException {
        if (child != null) {
            child.destroyForcibly().waitFor();
        }
    }

    private String ask(String command) throws IOException {
        child.getOutputStream().write((command + "\n").getBytes(StandardCharsets.UTF_8));
        child.getOutputStream().flush();
        StringBuilder log = new StringBuilder("ended\n");
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.startsWith("answer ")) {
                return line.substring("answer ".length());
            }
            log.append(line).append('\n');
        }
        return log.toString();
    }

    /** Writes numbers that do not compress, and returns their sum. */
    private long writeMany() throws IOException {
        long[] values = new SplittableRandom(7).longs(200_000, 0, 1L << 40).toArray();
        Files.write(
                home.resolve("a.txt"),
                Arrays.stream(values).mapToObj(Long::toString).toList());
        return Arrays.stream(values).sum();
    }

    private void limitFiles(String bytes) throws Exception {
        assertThat(new ProcessBuilder(PRLIMIT.toString(), "--pid", "" + child.pid(), "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void aDiskThatTakesNoMoreFailsTheLoadAndNothingElse() throws Exception {
        assumeTrue(Files.isExecutable(PRLIMIT), "prlimit is needed to make writes fail");
        launch();
        long sum = writeMany();
        for (String room : List.of("0", "20000", "600000")) {
            limitFiles(room);
            assertThat(ask("reload")).as("with room for " + room).isEqualTo("LOAD_FAILED 10");
            eventually(() -> assertThat(stored(home, "indexes", "")).hasSize(2));
        }
        limitFiles("unlimited");
        assertThat(ask("reload")).isEqualTo("done " + sum);

        assertThat(ask("halt while writing")).startsWith("ended");
        assertThat(stored(home, "indexes", ".duckdb")).hasSize(3);
        NumbersParser parser = new NumbersParser();
        try (TestServer server = TestServer.start(home, CONFIGURATION, parser)) {
            assertThat(NumbersParser.sum(server.view("a"))).isEqualTo(sum);
            assertThat(parser.parses()).isZero();
            assertThat(stored(home, "indexes", "")).hasSize(2);
        }
    }

    @Test
    void anAcknowledgedIndexOutlivesAKillInTheMiddleOfALoad() throws Exception {
        launch();
        NumbersParser parser = new NumbersParser();
        assertThatThrownBy(() -> TestServer.start(home, CONFIGURATION, parser))
                .hasMessageContaining("Another Pintle server is using");
        Files.writeString(home.resolve("b.txt"), "42");
        long sum = writeMany();
        assertThat(ask("create\nreload")).isEqualTo("done 10");
        kill();

        try (TestServer server = TestServer.start(home, CONFIGURATION, parser)) {
            assertThat(NumbersParser.sum(server.view("a"))).isEqualTo(sum);
            assertThat(NumbersParser.sum(server.view("b"))).isEqualTo(42);
            assertThat(server.pintle().indexes().status("b").history().get(0).outcome())
                    .isEqualTo(LoadReport.Outcome.RESTORED);
        }
        assertThat(stored(home, "indexes", "")).hasSize(4);
    }
}
