package dev.pintle.parser.file;

import dev.pintle.spi.IndexOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What an index's {@code Path} names, as plain files for a reader that must seek. A download or a gzip file becomes a
 * copy in the store, which {@link #close} deletes.
 */
public final class LocalFiles implements Closeable {
    /** The options that are read here. */
    public static final Set<String> KEYS = Set.of("Path", "TimeoutSeconds", "Headers");

    private final List<Path> paths = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Path> copies = new ArrayList<>();

    private LocalFiles() {}

    /** The folder for files that last no longer than a load. Each start empties it, so a kill leaves no litter. */
    public static Path scratch(Path home) {
        return home.resolve("store").resolve("indexes").resolve("scratch");
    }

    static Path newScratchFile(Path home) throws IOException {
        return Files.createTempFile(Files.createDirectories(scratch(home)), "source", ".copy");
    }

    /** The answer to {@link FileParser#files}: globs expanded and sorted, and nothing for an address. */
    public static List<Path> watched(IndexOptions options) throws IOException {
        return Sources.files(options);
    }

    /** At least one file, or a failure that says why there is none. */
    public static LocalFiles open(IndexOptions options) throws IOException {
        try (Sources sources = Sources.open(new Settings(options))) {
            return of(sources.all(), options.home());
        }
    }

    static LocalFiles of(List<Source> sources, Path home) throws IOException {
        LocalFiles files = new LocalFiles();
        try {
            for (Source source : sources) {
                Path plain = source.plainFile();
                files.paths.add(plain == null ? files.copy(source, home) : plain);
                files.names.add(source.name);
            }
            return files;
        } catch (IOException e) {
            files.close();
            throw e;
        }
    }

    private Path copy(Source source, Path home) throws IOException {
        Path copy = newScratchFile(home);
        copies.add(copy);
        try (InputStream input = source.open();
                OutputStream output = Files.newOutputStream(copy)) {
            input.transferTo(output);
        }
        return copy;
    }

    public List<Path> paths() {
        return List.copyOf(paths);
    }

    /** What messages should call each of the paths: in quotes, and without an address's password or query. */
    public List<String> names() {
        return List.copyOf(names);
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }
}
