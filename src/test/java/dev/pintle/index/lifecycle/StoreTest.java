package dev.pintle.index.lifecycle;

import static dev.pintle.index.lifecycle.Fixtures.numbers;
import static dev.pintle.index.lifecycle.Fixtures.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.index.lifecycle.LoadReport.Outcome;
import dev.pintle.parser.file.LocalFiles;
import dev.pintle.spi.IndexOptions;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final String ONE = numbers("'a': {'Path': 'a.txt'}");

    private final NumbersParser parser = new NumbersParser();

    @TempDir
    Path home;

    @BeforeEach
    void writeSource() throws IOException {
        Files.writeString(home.resolve("a.txt"), "4\n6");
    }

    /** Runs a server once, which must serve this sum and leave one copy. */
    private IndexStatus run(String configuration, long sum) throws IOException {
        IndexStatus status;
        try (TestServer server = TestServer.start(home, configuration, parser)) {
            assertThat(NumbersParser.sum(server.view("a"))).isEqualTo(sum);
            status = server.pintle().indexes().status("a");
        }
        assertThat(stored(home, "indexes", "")).hasSize(2);
        return status;
    }

    @Test
    void aRestartParsesOnlyWhatHasChanged() throws IOException {
        String version = run(ONE, 10).version();
        IndexStatus again = run(numbers("'a': {'path': 'a.txt', 'RefreshTime': 5}"), 10);
        assertThat(parser.parses()).isEqualTo(1);
        assertThat(again.version()).isEqualTo(version);
        assertThat(again.history()).extracting(LoadReport::outcome).containsExactly(Outcome.RESTORED, Outcome.LOADED);

        Path file = home.resolve("a.txt");
        FileTime modified = Files.getLastModifiedTime(file);
        Files.writeString(file, "5\n6");
        if (file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            Files.setLastModifiedTime(file, modified);
        }
        run(ONE, 11);
        run(numbers("'a': {'Path': 'a.txt', 'Other': 1}"), 11);
        assertThat(parser.parses()).isEqualTo(3);
        TestServer.start(home, numbers(""), parser).close();
        assertThat(stored(home, "indexes", "")).isEmpty();
    }

    @Test
    void otherSourcesAreReadAgainAndTheCopyOutlivesItsSource() throws IOException {
        String remote = numbers("'a': {'Path': 'a.txt', 'Remote': true}");
        run(remote, 10);
        Files.writeString(home.resolve("a.txt"), "1");
        run(remote, 1);
        run(ONE, 1);
        Files.delete(home.resolve("a.txt"));
        IndexStatus status = run(ONE, 1);
        assertThat(status.state()).isEqualTo(IndexStatus.State.STALE);
        assertThat(status.error()).contains("There is no file", "a.txt");
    }

    private interface Damage {
        void apply(Path data, Path manifest) throws IOException;
    }

    @Test
    void damageOfAnyKindCostsOneParse() throws IOException {
        List<Damage> damages = List.of(
                (data, manifest) -> {
                    byte[] bytes = Files.readAllBytes(data);
                    bytes[bytes.length - 1000] ^= 1;
                    Files.write(data, bytes);
                },
                (data, manifest) -> Files.write(data, Arrays.copyOf(Files.readAllBytes(data), 9000)),
                (data, manifest) -> Files.delete(data),
                (data, manifest) -> Files.write(manifest, new byte[300]),
                (data, manifest) ->
                        Files.writeString(manifest, Files.readString(manifest).replace("\"rows\":2", "\"rows\":3")),
                (data, manifest) ->
                        Files.writeString(manifest, Files.readString(manifest).replace("\"format\":1", "\"format\":2")),
                (data, manifest) -> {
                    Files.move(manifest, Path.of(manifest + ".part"));
                    Files.writeString(Path.of(data + ".wal"), "half");
                    Files.writeString(
                            Files.createDirectories(home.resolve("store/uploads"))
                                    .resolve("part-a.csv"),
                            "half");
                    Files.writeString(
                            Files.createDirectories(data.resolveSibling("scratch"))
                                    .resolve("spill.tmp"),
                            "half");
                });
        run(ONE, 10);
        for (Damage damage : damages) {
            int before = parser.parses();
            damage.apply(
                    stored(home, "indexes", ".duckdb").get(0),
                    stored(home, "indexes", ".json").get(0));
            run(ONE, 10);
            assertThat(parser.parses()).isEqualTo(before + 1);
        }
        assertThat(stored(home, "indexes/scratch", "")).isEmpty();
        assertThat(stored(home, "uploads", "")).isEmpty();
    }

    @Test
    void aSecondServerOnTheSameStoreIsRefused() throws IOException {
        try (TestServer server = TestServer.start(home, ONE, parser)) {
            assertThatThrownBy(() -> TestServer.start(home, ONE, parser))
                    .hasMessageContaining("Another Pintle server is using");
            assertThat(NumbersParser.sum(server.view("a"))).isEqualTo(10);
        }
        run(ONE, 10);
        assertThat(parser.parses()).isEqualTo(1);
    }

    @Test
    void aStartDeletesTheCopyThatAKilledLoadWasReading() throws IOException {
        try (var packed = new GZIPOutputStream(Files.newOutputStream(home.resolve("b.gz")))) {
            packed.write(1);
        }
        try (LocalFiles files = LocalFiles.open(IndexOptions.of("b", home, Map.of("Path", "b.gz")))) {
            assertThat(files.paths().get(0)).exists();
            run(ONE, 10);
            assertThat(files.paths().get(0)).doesNotExist();
        }
    }
}
