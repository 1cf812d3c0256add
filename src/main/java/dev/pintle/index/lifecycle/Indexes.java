package dev.pintle.index.lifecycle;

import dev.pintle.config.Configuration;
import dev.pintle.config.IndexDefinition;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexLookup;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.Schemas;
import dev.pintle.index.Table;
import dev.pintle.index.embedded.Warehouse;
import dev.pintle.index.live.LiveTables;
import dev.pintle.parser.Plugins;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/** All indexes. Loading runs in the background, and a reload swaps in a whole new version. Safe for many threads. */
public final class Indexes implements IndexLookup, AutoCloseable {
    private final Configuration configuration;
    private final Plugins plugins;
    private final ThreadFactory threads;
    private final Clock clock;
    private final Warehouse warehouse;
    private final ExecutorService loader;
    private final Map<String, IndexVersion> versions = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    public Indexes(Configuration configuration, Plugins plugins, ThreadFactory threads, Clock clock, byte[] secret)
            throws IOException {
        this.configuration = configuration;
        this.plugins = plugins;
        this.threads = threads;
        this.clock = clock;
        Path folder = configuration.store().resolve("indexes");
        warehouse = new Warehouse(
                folder, folder.resolve("scratch"), configuration.limits().engineMemoryMegabytes(), threads);
        loader = Executors.newSingleThreadExecutor(threads);
    }

    /** Begins the first loads, and returns at once. */
    public void start() {
        names().forEach(this::reload);
    }

    /** Whether every index has ended its first load, well or badly. */
    public boolean settled() {
        return names().stream().allMatch(name -> versions.containsKey(name) || failures.containsKey(name));
    }

    /** Ends when the load has; after a failure, with a {@link PintleException}. */
    public CompletableFuture<IndexVersion> reload(String name) {
        IndexDefinition definition = configuration.indexes().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return CompletableFuture.supplyAsync(() -> load(definition), loader);
    }

    private IndexVersion load(IndexDefinition definition) {
        try {
            IndexOptions options = definition.options(configuration.home());
            String id = UUID.randomUUID().toString();
            Table table;
            if (definition.isLive()) {
                table = LiveTables.open(options, plugins::drivers, threads, clock);
            } else {
                Path file = configuration.store().resolve("indexes").resolve(id + ".duckdb");
                warehouse.build(plugins.parse(definition.type(), options), file, options.timeZone(), rows -> {});
                table = warehouse.open(file);
            }
            IndexVersion version = new IndexVersion(definition.name(), id, Schemas.of(table.columns(), options), table);
            Optional.ofNullable(versions.put(definition.name(), version)).ifPresent(IndexVersion::retire);
            failures.remove(definition.name());
            return version;
        } catch (IOException | RuntimeException e) {
            failures.put(definition.name(), String.valueOf(e.getMessage()));
            throw new PintleException(ErrorCode.LOAD_FAILED, String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public List<String> names() {
        return configuration.indexes().stream().map(IndexDefinition::name).toList();
    }

    @Override
    public Optional<IndexVersion> current(String name) {
        return Optional.ofNullable(versions.get(name));
    }

    @Override
    public Optional<IndexVersion> version(String name, String id) {
        return current(name).filter(version -> version.id().equals(id));
    }

    @Override
    public Optional<String> failure(String name) {
        return Optional.ofNullable(failures.get(name));
    }

    @Override
    public void close() {
        loader.shutdownNow();
        versions.values().forEach(IndexVersion::retire);
        warehouse.close();
    }
}
