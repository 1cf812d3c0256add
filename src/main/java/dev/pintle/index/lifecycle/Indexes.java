package dev.pintle.index.lifecycle;

import dev.pintle.config.AdminSettings;
import dev.pintle.config.Configuration;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexLookup;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.embedded.Warehouse;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import dev.pintle.parser.Plugins;
import dev.pintle.parser.file.LocalFiles;
import dev.pintle.query.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All indexes. Loading runs in the background, and a reload swaps in a whole new version. Safe for many threads. */
public final class Indexes implements IndexLookup, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Indexes.class.getName());
    private static final long TICK_MILLISECONDS = 200;
    private static final long STOP_SECONDS = 10;

    private final Fingerprints fingerprints;
    private final Copies copies;
    private final Warehouse warehouse;
    private final ExecutorService workers;
    private final ScheduledExecutorService ticker;
    private final Slot.Services services;
    private final Map<String, Slot> trials = new ConcurrentHashMap<>();
    private final List<Runnable> chores = new CopyOnWriteArrayList<>();
    // Replaced whole at each change, so that queries read it without a lock.
    private volatile Map<String, Slot> slots = Map.of();
    private volatile @Nullable List<Slot> firstLoads;
    private boolean closed;

    /**
     * The caller holds the {@link StoreLock}.
     *
     * @param secret keys version ids and fingerprints; stored copies are served only under the one they were made with
     */
    public Indexes(Configuration configuration, Plugins plugins, ThreadFactory threads, Clock clock, byte[] secret)
            throws IOException {
        Duration stalled = AdminSettings.of(configuration).stalledLoad();
        Path folder = configuration.store().resolve("indexes");
        fingerprints = new Fingerprints(secret);
        copies = new Copies(folder);
        warehouse = new Warehouse(
                folder,
                LocalFiles.scratch(configuration.home()),
                configuration.limits().engineMemoryMegabytes(),
                threads);
        workers = Executors.newCachedThreadPool(threads);
        ticker = Executors.newSingleThreadScheduledExecutor(threads);
        Loader loader = new Loader(configuration.home(), plugins, warehouse, copies, fingerprints, threads, clock);
        services = new Slot.Services(loader, new LoadQueue(workers), new Journal(), workers, clock, stalled);
        configuration.indexes().forEach(definition -> define(Source.declared(definition)));
    }

    /** Sets what names the access rules that do not fit an index, for the log and the status. */
    public void checkRulesWith(BiFunction<String, Schema, List<String>> problems) {
        services.journal().checkRulesWith(problems);
    }

    /** Begins the first loads, and returns at once. */
    @SuppressWarnings("FutureReturnValueIgnored") // A tick throws nothing.
    public synchronized void start() {
        for (Slot slot : slots.values()) {
            copies.claim(fingerprints.settings(slot.source().definition()))
                    .ifPresentOrElse(slot::resume, () -> slot.ask(Trigger.START));
        }
        copies.dropUnclaimed();
        firstLoads = List.copyOf(slots.values());
        ticker.scheduleWithFixedDelay(this::tick, TICK_MILLISECONDS, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    /**
     * Whether every index that there was at the start has ended its first load, well or badly. One that is added later
     * does not count, or adding it would take every node out of service.
     */
    public boolean settled() {
        List<Slot> first = firstLoads;
        return first != null && first.stream().allMatch(Slot::isSettled);
    }

    /**
     * Reloads on this node, and sees all that was written before the call. It ends when the load has; after a failure,
     * with a {@link PintleException}.
     *
     * @throws PintleException with UNKNOWN_INDEX
     */
    public CompletableFuture<IndexVersion> reload(String name) {
        return slot(name).request(Trigger.REQUEST);
    }

    /** @throws PintleException with UNKNOWN_INDEX */
    public IndexStatus status(String name) {
        return slot(name).status();
    }

    public List<IndexStatus> statuses() {
        return slots.values().stream().map(Slot::status).toList();
    }

    public LoadStatistics statistics() {
        return services.journal().statistics();
    }

    /** The bytes that the embedded engine now holds, outside the Java heap. */
    public long memoryInUse() {
        return warehouse.memoryInUse();
    }

    @Override
    public List<String> names() {
        return List.copyOf(slots.keySet());
    }

    @Override
    public Optional<IndexVersion> current(String name) {
        return find(name).flatMap(slot -> slot.versions().current()).map(Loaded::version);
    }

    @Override
    public Optional<IndexVersion> version(String name, String id) {
        return find(name).flatMap(slot -> slot.versions().find(id));
    }

    @Override
    public Optional<String> failure(String name) {
        return find(name).flatMap(Slot::failure);
    }

    Optional<Slot> find(String name) {
        return Optional.ofNullable(slots.get(name));
    }

    Slot slot(String name) {
        return find(name)
                .orElseThrow(() -> new PintleException(
                        ErrorCode.UNKNOWN_INDEX,
                        "There is no index " + Messages.quote(name) + "." + Messages.suggestion(name, names())));
    }

    Slot.Services services() {
        return services;
    }

    /** Runs a quick action a few times a second. */
    void onTick(Runnable chore) {
        chores.add(chore);
    }

    /** Adds or replaces an index. It cannot be queried until it has loaded. */
    synchronized void define(Source source) {
        Slot slot = new Slot(source, services);
        install(slot);
        if (firstLoads != null) {
            slot.ask(Trigger.DEFINITION);
        }
    }

    /** A slot that loads out of the callers' sight. {@link #endTrial} must follow. */
    synchronized Slot beginTrial(Source source) {
        Slot slot = new Slot(source, services);
        if (closed) {
            slot.close(true);
        } else if (trials.putIfAbsent(source.name(), slot) != null) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "Another definition of the index " + Messages.quote(source.name())
                            + " is loading. Wait for it, or cancel it.");
        }
        return slot;
    }

    Map<String, Slot> trials() {
        return Map.copyOf(trials);
    }

    /** Drops the slot, unless it has been installed. */
    synchronized void endTrial(Slot slot) {
        trials.remove(slot.source().name(), slot);
        if (!slots.containsValue(slot)) {
            slot.close(false);
        }
    }

    /** Versions of an earlier definition go at once, since the new one may hide what they show. */
    synchronized void install(Slot slot) {
        if (closed) {
            slot.close(true);
            return;
        }
        Map<String, Slot> changed = new LinkedHashMap<>(slots);
        Slot old = changed.put(slot.source().name(), slot);
        slots = changed;
        if (old != null) {
            slot.inherit(old.history());
            old.close(false);
        }
    }

    synchronized void remove(String name) {
        Map<String, Slot> changed = new LinkedHashMap<>(slots);
        Slot old = changed.remove(name);
        slots = changed;
        if (old != null) {
            old.close(false);
        }
    }

    /** Before the start it does nothing, since the first load is still to come. */
    synchronized void reloadIfPresent(String name) {
        if (firstLoads != null) {
            find(name).ifPresent(slot -> slot.ask(Trigger.REQUEST));
        }
    }

    /** Reloads the indexes that have failed, or whose parser is now another. */
    synchronized Map<String, CompletableFuture<IndexVersion>> reloadAfterRescan() {
        Map<String, CompletableFuture<IndexVersion>> loads = new LinkedHashMap<>();
        slots.forEach((name, slot) -> {
            if (slot.dependsOnRescan()) {
                loads.put(name, slot.request(Trigger.RESCAN));
            }
        });
        return loads;
    }

    private void tick() {
        List<Runnable> all = new ArrayList<>(chores);
        all.add(services.queue()::admit);
        everySlot().forEach(slot -> all.add(slot::tick));
        for (Runnable each : all) {
            try {
                each.run();
            } catch (RejectedExecutionException e) {
                LOG.log(Level.FINE, "The server is stopping", e);
            } catch (Throwable e) {
                // Anything that escaped would end all timers for good.
                LOG.log(Level.SEVERE, "A timed task failed", e);
            }
        }
    }

    private List<Slot> everySlot() {
        return Stream.concat(slots.values().stream(), trials.values().stream())
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        ticker.shutdownNow();
        synchronized (this) {
            closed = true;
            everySlot().forEach(slot -> slot.close(slots.containsValue(slot)));
        }
        workers.shutdownNow();
        try {
            if (!ticker.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)
                    || !workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
                LOG.warning("A load ignores its interrupt. Its thread is left to end by itself.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        warehouse.close();
    }
}
