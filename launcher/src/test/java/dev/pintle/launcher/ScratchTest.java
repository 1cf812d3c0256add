package dev.pintle.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
    @Test
    void removesWhatAKilledRunLeftAndNothingElse(@TempDir Path parent) throws IOException {
        Files.createDirectories(parent.resolve("pintle-run-killed/home/store"));
        Files.writeString(parent.resolve("pintle-run-killed/lock"), "x");
        Files.createFile(
                Files.createDirectory(parent.resolve("pintle-run-starting")).resolve("lock"));
        Files.createDirectory(parent.resolve("pintle-run-notes"));

        new Scratch(parent).delete();

        assertThat(parent.toFile().list()).containsOnly("pintle-run-starting", "pintle-run-notes");
    }
}
