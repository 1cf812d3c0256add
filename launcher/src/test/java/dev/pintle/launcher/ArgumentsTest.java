package dev.pintle.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    @TempDir
    Path folder;

    @Test
    void nothingMeansTheDemoOnPort9500() throws LaunchException {
        assertThat(Arguments.parse()).isEqualTo(new Arguments(null, 9500, List.of(), false, false));
    }

    @Test
    void optionsAndFilesComeInAnyOrderAndAFileCountsOnce() throws IOException, LaunchException {
        Path home = folder.toRealPath();
        Path file = Files.createFile(home.resolve("a b.csv"));

        assertThat(Arguments.parse(file.toString(), "--port=81", "--home", home.toString(), home + "/./a b.csv"))
                .isEqualTo(new Arguments(home, 81, List.of(file), false, false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --port              | --port needs a value
            --home=             | --home needs a value
            --port 65536        | up to 65535, not "65536"
            --port -1           | up to 65535, not "-1"
            --prot 1            | There is no option --prot
            --home nowhere      | There is no folder
            nothing.csv         | There is no file
            -- --port           | There is no file
            .                   | is a folder
            """)
    void aMistakeIsNamed(String line, String message) {
        assertThatThrownBy(() -> Arguments.parse(line.split(" ")))
                .isInstanceOf(LaunchException.class)
                .hasMessageContaining(message);
    }
}
