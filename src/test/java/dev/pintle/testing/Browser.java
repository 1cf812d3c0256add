package dev.pintle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Runs a {@code node --test} file from src/test/browser against a server, in headless Chromium. The browser is the one
 * that PINTLE_TEST_CHROMIUM names, or else is found on the PATH. Where a tool is missing the test is skipped, unless
 * PINTLE_TEST_REQUIRE_ALL is true.
 */
public final class Browser {
    private static final Path SCRIPTS = Path.of("test", "browser").toAbsolutePath();
    private static final String CHROMIUM = "PINTLE_TEST_CHROMIUM";
    private static final int MINUTES_ALLOWED = 6;

    private Browser() {}

    public static void run(TestServer server, String script) throws IOException, InterruptedException {
        run(server, script, Map.of());
    }

    /** @param environment further variables for the script */
    public static void run(TestServer server, String script, Map<String, String> environment)
            throws IOException, InterruptedException {
        Path node = require(onPath("node", "node.exe"), "Node.js is not on the PATH");
        require(packages(), "the Node packages are missing; run `npm ci` in the project's root");
        Path chromium = require(chromium(), "Chromium was not found; put it on the PATH or set " + CHROMIUM);
        Path log = Files.createTempFile("pintle-browser", ".log");
        ProcessBuilder command = new ProcessBuilder(node.toString(), "--test", "--test-reporter=tap", script)
                .directory(SCRIPTS.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(environment);
        command.environment().put(CHROMIUM, chromium.toString());
        command.environment().put("PINTLE_TEST_SERVER", server.address("").toString());
        Process process = command.start();
        try {
            boolean ended = process.waitFor(MINUTES_ALLOWED, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended).as("%s did not end:%n%s", script, output).isTrue();
            assertThat(process.exitValue()).as("%s failed:%n%s", script, output).isZero();
            assertThat(output).as("%s passed no test", script).containsPattern("(?m)^# pass [1-9]");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.deleteIfExists(log);
        }
    }

    private static Path require(Optional<Path> found, String lack) {
        if (found.isEmpty() && !Boolean.parseBoolean(System.getenv("PINTLE_TEST_REQUIRE_ALL"))) {
            System.err.println("Skipped a browser test: " + lack);
            Assumptions.abort(lack);
        }
        return found.orElseThrow(() -> new AssertionError("A browser test cannot run: " + lack));
    }

    private static Optional<Path> chromium() {
        String named = System.getenv(CHROMIUM);
        return named == null || named.isEmpty()
                ? onPath("chromium", "chromium-browser", "google-chrome", "chrome.exe")
                : Optional.of(Path.of(named)).filter(Files::isExecutable);
    }

    /** Looks where Node does: in this folder and in each above it. */
    private static Optional<Path> packages() {
        return Stream.iterate(SCRIPTS, Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("node_modules").resolve("playwright-core"))
                .filter(Files::isDirectory)
                .findFirst();
    }

    private static Optional<Path> onPath(String... names) {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(folders).map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
