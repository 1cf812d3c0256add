package dev.pintle.index.lifecycle;

import dev.pintle.error.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The folder of stored indexes. Each load writes files under a name of its own and touches no other's, so a crash at
 * any moment leaves the last whole copy as it was.
 */
final class Copies {
    private static final Logger LOG = Logger.getLogger(Copies.class.getName());
    private static final String MANIFEST = ".json";

    /** The two files of one copy, which need not exist yet. */
    record Place(Path folder, String name) {
        Path data() {
            return folder.resolve(name + ".duckdb");
        }

        Path manifest() {
            return folder.resolve(name + MANIFEST);
        }

        void delete() {
            Disk.delete(manifest());
            Disk.delete(data());
        }
    }

    /** A copy that an earlier run left. Its data file has not been checked yet. */
    record Found(Place place, Manifest manifest) {}

    private final Path folder;
    private final AtomicLong generations = new AtomicLong();
    private final Map<String, Found> found = new ConcurrentHashMap<>();

    /** Finds the latest copy for each definition, and deletes all else. */
    Copies(Path folder) throws IOException {
        if (Files.isRegularFile(folder)) {
            Files.delete(folder);
        }
        this.folder = Disk.folder(folder);
        List<Path> entries = Disk.list(folder);
        entries.stream().filter(entry -> entry.toString().endsWith(MANIFEST)).forEach(this::examine);
        Set<Path> kept = found.values().stream()
                .flatMap(each -> Stream.of(each.place().data(), each.place().manifest()))
                .collect(Collectors.toSet());
        entries.stream().filter(entry -> !kept.contains(entry)).forEach(Disk::delete);
    }

    private void examine(Path file) {
        String name = String.valueOf(file.getFileName());
        try {
            Manifest manifest = Manifest.read(file);
            generations.accumulateAndGet(manifest.generation(), Math::max);
            found.merge(
                    manifest.settings(),
                    new Found(new Place(folder, name.substring(0, name.length() - MANIFEST.length())), manifest),
                    (one, other) ->
                            one.manifest().generation() > other.manifest().generation() ? one : other);
        } catch (IOException e) {
            LOG.warning(() -> Messages.oneLine(
                    file + " is dropped, and its index will be read from the source, because " + e.getMessage()));
        }
    }

    /** Hands over the copy that was made with these settings, once. */
    Optional<Found> claim(String settings) {
        return Optional.ofNullable(found.remove(settings));
    }

    /** Deletes the copies of indexes that are gone, or whose settings have changed. */
    void dropUnclaimed() {
        found.values().forEach(each -> each.place().delete());
        found.clear();
    }

    long nextGeneration() {
        return generations.incrementAndGet();
    }

    Place newPlace() throws IOException {
        return new Place(Disk.folder(folder), UUID.randomUUID().toString());
    }
}
