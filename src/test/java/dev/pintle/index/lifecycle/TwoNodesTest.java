package dev.pintle.index.lifecycle;

import static dev.pintle.index.lifecycle.Fixtures.eventually;
import static dev.pintle.index.lifecycle.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.json.Json;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TwoNodesTest {
    @TempDir
    Path folder;

    private static SavedDefinition definition(String text) {
        return SavedDefinition.read(Json.parseRequest(json(text)));
    }

    @Test
    void definitionsAndReloadRequestsReachTheOtherNode() throws IOException {
        Path data = Files.createDirectories(folder.resolve("data"));
        Path file = Files.writeString(data.resolve("a.txt"), "4\n6");
        Path firstHome = Files.createDirectories(folder.resolve("first"));
        Path secondHome = Files.createDirectories(folder.resolve("second"));
        String settings = json("{'Path': '../data/a.txt', 'Watch': false}");
        try (Databases.Database database = Databases.postgresql()) {
            String configuration = json("""
                    {'DataSources': [{'Type': 'numbers', 'Indexes': {'fixed': %s}}], 'Admin': {'Folders': ['../data']},
                     'Catalog': {'ConnectionString': '%s', 'PollSeconds': 1}}""").formatted(settings, database.url());
            try (TestServer first = TestServer.start(firstHome, configuration, new NumbersParser());
                    TestServer second = TestServer.start(secondHome, configuration, new NumbersParser())) {
                IndexAdministration one = first.pintle().indexAdministration();
                IndexAdministration other = second.pintle().indexAdministration();
                one.create(
                        "test",
                        "made",
                        definition("{'type': 'numbers', 'settings': {'Path': " + Json.text(file.toString()) + "}}"));
                eventually(
                        () -> assertThat(NumbersParser.sum(second.view("made"))).isEqualTo(10));
                assertThat(second.view("made").version())
                        .isEqualTo(first.view("made").version());

                Files.writeString(file, "15");
                other.reload("test", "fixed").join();
                eventually(
                        () -> assertThat(NumbersParser.sum(first.view("fixed"))).isEqualTo(15));
                assertThat(second.view("fixed").version())
                        .isEqualTo(first.view("fixed").version());

                Upload upload = one.upload("test", "seven.txt", -1, new ByteArrayInputStream(new byte[] {'7'}));
                one.change("test", "made", definition("{'type': 'numbers', 'upload': '" + upload.id() + "'}"));
                eventually(() -> assertThatThrownBy(() -> {
                            second.view("made");
                            throw new IllegalStateException("The old definition still serves");
                        })
                        .hasMessageContaining("make that folder one that they share"));
                assertThat(second.pintle().indexes().settled()).isTrue();
                Files.createSymbolicLink(secondHome.resolve("store/uploads"), firstHome.resolve("store/uploads"));
                eventually(
                        () -> assertThat(NumbersParser.sum(second.view("made"))).isEqualTo(7));

                other.delete("test", "made");
                eventually(() -> assertThat(first.pintle().indexes().names()).containsExactly("fixed"));
                eventually(() ->
                        assertThat(Fixtures.stored(firstHome, "uploads", "")).isEmpty());
            }
        }
    }
}
