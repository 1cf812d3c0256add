package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import dev.pintle.error.Messages;
import dev.pintle.error.Secrets;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.Schemas;
import dev.pintle.index.Table;
import dev.pintle.index.embedded.EmbeddedTable;
import dev.pintle.index.embedded.Warehouse;
import dev.pintle.index.live.LiveTables;
import dev.pintle.parser.Plugins;
import dev.pintle.query.Schema;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Makes versions, from sources or from stored copies. It keeps no state of any index. */
final class Loader {
    private static final Logger LOG = Logger.getLogger(Loader.class.getName());

    /**
     * How a source stood at one moment.
     *
     * @param local whether its rows depend on nothing but the files
     */
    record Stamp(String parser, String files, boolean local) {}

    private final Path home;
    private final Plugins plugins;
    private final Warehouse warehouse;
    private final Copies copies;
    private final Fingerprints fingerprints;
    private final ThreadFactory threads;
    private final Clock clock;

    Loader(
            Path home,
            Plugins plugins,
            Warehouse warehouse,
            Copies copies,
            Fingerprints fingerprints,
            ThreadFactory threads,
            Clock clock) {
        this.home = home;
        this.plugins = plugins;
        this.warehouse = warehouse;
        this.copies = copies;
        this.fingerprints = fingerprints;
        this.threads = threads;
        this.clock = clock;
    }

    /** Never fails: a source that cannot be looked at has a stamp too, and the load will say what is wrong. */
    Stamp stamp(IndexDefinition definition) {
        String parser = parser(definition);
        try {
            List<Path> files =
                    definition.isLive() ? List.of() : plugins.files(definition.type(), definition.options(home));
            return new Stamp(parser, fingerprints.files(files), !files.isEmpty());
        } catch (Throwable e) {
            return new Stamp(parser, "unknown", false);
        }
    }

    String parser(IndexDefinition definition) {
        return plugins.fingerprint(definition.type());
    }

    /**
     * Reads the source. After a failure nothing is left of the attempt.
     *
     * @param before the source's stamp, taken just now
     * @param strict whether to fail if the files change meanwhile
     * @param earlier the index's history, to be stored with the copy
     */
    Loaded load(Source source, Stamp before, boolean strict, LoadRecorder recorder, List<LoadReport> earlier)
            throws IOException {
        IndexDefinition definition = source.definition();
        IndexOptions options = definition.options(home).withReporter(recorder);
        source.guard().check();
        if (definition.isLive()) {
            return new Loaded(connect(definition, options), null, recorder.loaded());
        }
        long generation = copies.nextGeneration();
        Copies.Place place = copies.newPlace();
        EmbeddedTable table = null;
        Loaded loaded = null;
        try {
            warehouse.build(
                    recorder.follow(plugins.parse(definition.type(), options)),
                    place.data(),
                    options.timeZone(),
                    recorder::rowsRead);
            source.guard().check();
            if (!stamp(definition).files().equals(before.files())) {
                changedMeanwhile(strict, recorder);
            }
            Disk.sync(place.data());
            String checksum = Disk.checksum(place.data());
            table = warehouse.open(place.data());
            IndexVersion version = version(definition, table);
            definition.get("KeyField").ifPresent(table::requireKey);
            LoadReport report = recorder.loaded();
            List<LoadReport> history =
                    Stream.concat(Stream.of(report), earlier.stream()).toList();
            new Manifest(
                            generation,
                            definition.name(),
                            fingerprints.settings(definition),
                            before.parser(),
                            before.files(),
                            checksum,
                            history)
                    .write(place.manifest());
            loaded = new Loaded(version, place, report);
            return loaded;
        } finally {
            if (loaded == null) {
                if (table != null) {
                    table.close();
                }
                place.delete();
            }
        }
    }

    /** Opens a stored copy, or deletes it if it may not be served. */
    Optional<Loaded> restore(Source source, Copies.Found copy) {
        Manifest manifest = copy.manifest();
        EmbeddedTable table = null;
        try {
            if (!manifest.parser().equals(parser(source.definition()))) {
                throw new IOException("Its parser has changed.");
            }
            checkAllowed(source);
            if (!Files.isRegularFile(copy.place().data())
                    || !Disk.checksum(copy.place().data()).equals(manifest.checksum())) {
                throw new IOException("It is damaged.");
            }
            table = warehouse.open(copy.place().data());
            return Optional.of(new Loaded(
                    version(source.definition(), table),
                    copy.place(),
                    manifest.history().get(0)));
        } catch (IOException | RuntimeException e) {
            if (table != null) {
                table.close();
            }
            // A server that is stopped while it starts has found no fault in the copy.
            if (!Thread.currentThread().isInterrupted()) {
                LOG.warning(() -> "The stored copy of the index " + Messages.quote(source.name()) + " is dropped. "
                        + Messages.oneLine(
                                new Secrets(source.definition().settings()).scrub(String.valueOf(e.getMessage()))));
                copy.place().delete();
            }
            return Optional.empty();
        }
    }

    private static void checkAllowed(Source source) {
        try {
            source.guard().check();
        } catch (IOException e) {
            LOG.fine(() -> "The source of " + Messages.quote(source.name())
                    + " is out of reach, so its copy is all there is.");
        }
    }

    private static void changedMeanwhile(boolean strict, LoadRecorder recorder) throws IOException {
        if (strict) {
            throw new IOException(
                    "The source's files changed while they were read. They will be read again once they have stopped changing.");
        }
        recorder.warning("The source's files changed while they were read, so the latest rows may be missing.");
    }

    /** Fails as the load of a live index would. */
    void checkLive(IndexDefinition definition) throws IOException {
        openLive(definition, definition.options(home)).close();
    }

    private Table openLive(IndexDefinition definition, IndexOptions options) throws IOException {
        if (!definition.type().equals("database")) {
            throw new IOException("\"Mode\": \"live\" needs the type \"database\", not "
                    + Messages.quote(definition.type()) + ". Remove Mode.");
        }
        return LiveTables.open(options, plugins::drivers, threads, clock);
    }

    private IndexVersion connect(IndexDefinition definition, IndexOptions options) throws IOException {
        Table table = openLive(definition, options);
        try {
            return version(definition, table);
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
    }

    private IndexVersion version(IndexDefinition definition, Table table) {
        Schema schema = Schemas.of(table.columns(), definition.options(home));
        return new IndexVersion(definition.name(), fingerprints.version(definition, table), schema, table);
    }
}
