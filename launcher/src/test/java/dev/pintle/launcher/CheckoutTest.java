package dev.pintle.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckoutTest {
    @TempDir
    Path root;

    @BeforeEach
    void layOutABuiltCheckout() throws IOException {
        for (String module : List.of(".", "parsers-spi", "sample-parsers", "src", "launcher")) {
            write(module + "/pom.xml");
            write(module + (module.equals("src") ? "" : "/src") + "/main/java/A.java");
        }
        write("src/target/pintle.war");
        for (String jar : List.of("pintle-launcher", "payara-micro", "pintle-sample-parsers")) {
            write("launcher/target/" + jar + ".jar");
        }
        try (Stream<Path> paths = Files.walk(root)) {
            paths.forEach(path -> path.toFile().setLastModified(1_000_000));
        }
    }

    @Test
    void testsAndDocsDoNotCount() throws IOException {
        write("src/test/java/ATest.java");
        write("docs/page.md");

        assertThat(Checkout.isStale(root)).isFalse();
    }

    @Test
    void aChangedSourceCounts() throws IOException {
        write("sample-parsers/src/main/java/A.java");

        assertThat(Checkout.isStale(root)).isTrue();
    }

    @Test
    void aDeletedSourceCounts() throws IOException {
        Files.delete(root.resolve("src/main/java/A.java"));

        assertThat(Checkout.isStale(root)).isTrue();
    }

    @Test
    void aMissingProductCounts() throws IOException {
        Files.delete(root.resolve("src/target/pintle.war"));

        assertThat(Checkout.isStale(root)).isTrue();
    }

    private void write(String name) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, name);
    }
}
