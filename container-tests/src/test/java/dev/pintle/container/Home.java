package dev.pintle.container;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The home that the pom points both servers at. */
final class Home {
    static final Path FOLDER = Path.of("target/home");

    private Home() {}

    /** Lays it out anew from src/test/home, with the sample plug-in dropped in. */
    static void create() throws IOException {
        if (Files.exists(FOLDER)) {
            for (Path path :
                    walk(FOLDER).stream().sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
        Path template = Path.of("src/test/home");
        for (Path path : walk(template)) {
            Files.copy(path, FOLDER.resolve(template.relativize(path)));
        }
        Path parsers = Files.createDirectories(FOLDER.resolve("parsers"));
        Files.copy(Path.of("../launcher/target/pintle-sample-parsers.jar"), parsers.resolve("samples.jar"));
    }

    /** The files under store/ that another process has locked, as DuckDB and H2 do while they have one open. */
    static List<Path> lockedFiles() throws IOException {
        List<Path> locked = new ArrayList<>();
        for (Path file : walk(FOLDER.resolve("store")).stream()
                .filter(Files::isRegularFile)
                .toList()) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                if (channel.tryLock() == null) {
                    locked.add(file);
                }
            } catch (NoSuchFileException e) {
                // A retired version was removed meanwhile.
            }
        }
        return locked;
    }

    private static List<Path> walk(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.toList();
        }
    }
}
