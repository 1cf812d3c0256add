package dev.pintle.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the release archive and runs it from another folder, as a user would. */
@Tag("release")
@EnabledOnOs({OS.LINUX, OS.MAC})
class ReleaseIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static Path run;

    @TempDir
    Path folder;

    private Process launcher;

    @BeforeAll
    static void unpack(@TempDir Path parent) throws IOException {
        String name = "pintle-" + System.getProperty("pintle.version");
        Path programs = parent.resolve("my programs");
        try (ZipFile zip = new ZipFile("../launcher/target/" + name + ".zip")) {
            for (ZipEntry entry :
                    zip.stream().filter(each -> !each.isDirectory()).toList()) {
                Path file = programs.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        run = programs.resolve(name).resolve("run");
    }

    @AfterEach
    void stop() throws InterruptedException {
        launcher.destroy();
        launcher.waitFor();
    }

    @Test
    void servesTheDemoAndStopsWhenAsked() throws IOException, InterruptedException {
        start("--port", "0");
        Client client = awaitAddress();

        assertThat(countries(client, "EuropeToken"))
                .containsExactly("France", "Germany", "Italy", "Spain", "United Kingdom");
        assertThat(countries(client, "AmericaToken")).containsExactly("Brazil", "Canada", "United States");
        assertThat(countries(client, "AustraliaToken")).containsExactly("Australia");
        assertThat(countries(client, "AdminToken")).hasSize(11);
        assertThat(output()).doesNotContain("SEVERE", "Exception");

        List<ProcessHandle> servers = launcher.children().toList();
        stop();
        assertThat(servers).singleElement().matches(server -> !server.isAlive());
        assertThat(temporary()).isEmptyDirectory();
    }

    @Test
    void servesAFileOfAnyNameAndStopsEvenWhenKilled() throws IOException {
        String name = "-Q1 [final] 100% ${env:HOME}";
        Files.writeString(folder.resolve(name + ".csv"), "Item;Price\nTea;0,10\nGin;0,20\n");

        start("--port", "0", "--", name + ".csv");
        Client client = awaitAddress();

        assertThat(client.total(name, "Price")).isEqualByComparingTo("0.3");
        client.get("api/admin/indexes").expect(401);
        client.with("UserToken", printed("Admin token: +(\\S+)"))
                .get("api/admin/indexes")
                .expect(200);
        assertThat(folder.toFile().list()).containsOnly(name + ".csv", "output.txt", "tmp");

        ProcessHandle server = launcher.children().findFirst().orElseThrow();
        launcher.destroyForcibly();
        // An orphan counts as alive until something reaps it, but it loses its command when it ends.
        await().atMost(PATIENCE).until(() -> server.info().command().isEmpty());
        assertThatThrownBy(() -> client.get("api/health")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aBadConfigurationStopsStartUp() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("pintle.json"), "{\"Securty\": {}}");

        start("--home", ".", "--port", "0");

        assertThat(awaitExit()).isEqualTo(1);
        assertThat(output()).contains("pintle.json", "Securty", "Security").doesNotContain("Exception");
    }

    @Test
    void aTakenPortIsSaidPlainly() throws IOException, InterruptedException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            start("--port", Integer.toString(taken.getLocalPort()));

            assertThat(awaitExit()).isEqualTo(2);
            assertThat(output()).contains("Port " + taken.getLocalPort() + " is already in use");
        }
    }

    private void start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", run.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        builder.environment()
                .put("JAVA_TOOL_OPTIONS", "\"-Djava.io.tmpdir=" + Files.createDirectory(temporary()) + "\"");
        launcher = builder.start();
    }

    private Path temporary() {
        return folder.resolve("tmp");
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output.txt"));
    }

    private String printed(String pattern) throws IOException {
        Matcher found = Pattern.compile(pattern).matcher(output());
        assertThat(found.find()).as(output()).isTrue();
        return found.group(1);
    }

    private Client awaitAddress() throws IOException {
        await().atMost(PATIENCE).until(() -> output().contains("Ctrl+C") || !launcher.isAlive());
        Client client = new Client(printed("running at (http://127\\.0\\.0\\.1:\\d+/)"));
        await().atMost(PATIENCE).untilAsserted(() -> client.get("api/health").expect(200));
        return client;
    }

    private int awaitExit() throws InterruptedException {
        assertThat(launcher.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        return launcher.exitValue();
    }

    private static List<String> countries(Client client, String token) {
        return client.with("UserToken", token)
                .post("api/flexmonster/members", "{\"index\": \"sales\", \"field\": {\"uniqueName\": \"Country\"}}")
                .at("/members")
                .asJsonArray()
                .getValuesAs(member -> member.asJsonObject().getString("value"));
    }
}
