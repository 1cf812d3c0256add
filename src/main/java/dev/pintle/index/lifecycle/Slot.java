package dev.pintle.index.lifecycle;

import dev.pintle.index.IndexVersion;
import dev.pintle.index.lifecycle.LoadReport.Outcome;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The life of one definition of an index. It runs one load at a time. Safe for many threads. */
final class Slot {
    private static final int HISTORY = 20;
    private static final Duration PROGRESS_LINES = Duration.ofSeconds(5);

    /** What all slots share. */
    record Services(Loader loader, LoadQueue queue, Journal journal, Executor threads, Clock clock, Duration stalled) {}

    private final Source source;
    private final Services services;
    private final Schedule schedule;
    private final Versions versions = new Versions();
    private final List<LoadReport> history = new ArrayList<>();
    private @Nullable Load running;
    private @Nullable Load next;
    private @Nullable String failure;
    private Duration logged = Duration.ZERO;
    private boolean settled;
    private boolean closed;

    Slot(Source source, Services services) {
        this.source = source;
        this.services = services;
        schedule = new Schedule(source.definition());
    }

    Source source() {
        return source;
    }

    Versions versions() {
        return versions;
    }

    synchronized boolean isSettled() {
        return settled || closed;
    }

    synchronized Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    synchronized List<LoadReport> history() {
        return List.copyOf(history);
    }

    /** Puts the loads of an earlier run, or an earlier definition, behind its own. */
    synchronized void inherit(List<LoadReport> earlier) {
        earlier.stream().limit(HISTORY - history.size()).forEach(history::add);
    }

    /** Serves the stored copy, and reads the source unless its files are as they were. Call it before any request. */
    synchronized void resume(Copies.Found copy) {
        Load load = new Load(Trigger.START, source.definition(), services.clock(), services.threads());
        running = load;
        inherit(copy.manifest().history());
        services.threads().execute(() -> load.perform(() -> attempt(load, () -> restore(load, copy))));
    }

    /** A load that begins after this call. Those who ask while one is running share the next. */
    CompletableFuture<IndexVersion> request(Trigger trigger) {
        return ask(trigger).result().copy();
    }

    /** The same, for a caller that does not wait. */
    synchronized Load ask(Trigger trigger) {
        Load load = next == null ? new Load(trigger, source.definition(), services.clock(), services.threads()) : next;
        if (closed) {
            load.fail("The index has been changed or deleted, or the server is stopping.");
        } else {
            next = load;
            advance();
        }
        return load;
    }

    /** Whether other plug-ins may make a load end otherwise than the last did. */
    boolean dependsOnRescan() {
        return failure().isPresent()
                || schedule.usedOtherParserThan(services.loader().parser(source.definition()));
    }

    /** Fails the running load at once, whether or not its thread stops. False if there is none. */
    boolean abandon(String reason) {
        Load load = runningLoad();
        return load != null && abandon(load, reason);
    }

    /** Does what is due. It calls no plug-in and waits for nothing, since one thread serves all slots. */
    void tick() {
        Instant now = services.clock().instant();
        versions.takeExpired(now).forEach(version -> services.threads().execute(version::retire));
        if (schedule.beginLook(now)) {
            services.threads().execute(() -> schedule.saw(services.loader().stamp(source.definition()), now));
        }
        Load load = runningLoad();
        if (load != null && !services.stalled().isZero() && load.recorder().isSilentFor(services.stalled())) {
            abandon(
                    load,
                    "The source gave no sign of life for " + services.stalled().toSeconds()
                            + " s, so the load was given up. Check the source, or raise Admin.StalledLoadMinutes.");
        }
        synchronized (this) {
            if (running != null) {
                logProgress(running.recorder().soFar());
            } else if (!closed) {
                schedule.due(now).ifPresent(this::ask);
            }
        }
    }

    IndexStatus status() {
        Optional<Loaded> loaded;
        String error;
        LoadReport soFar;
        List<LoadReport> ended;
        synchronized (this) {
            loaded = versions.current();
            error = failure;
            soFar = running == null ? null : running.recorder().soFar();
            ended = history();
        }
        Optional<IndexVersion> version = loaded.map(Loaded::version);
        boolean live = source.definition().isLive();
        return new IndexStatus(
                source.name(),
                source.definition().type(),
                source.declared(),
                live,
                version.map(IndexVersion::id).orElse(null),
                loaded.filter(unused -> !live).map(each -> each.report().rows()).orElse(null),
                version.map(each -> each.table().columns()).orElse(List.of()),
                loaded.map(each -> each.report().started()).orElse(null),
                schedule.next().orElse(null),
                error,
                version.map(services.journal()::ruleProblems).orElse(List.of()),
                soFar,
                ended);
    }

    /** @param keepCopy true when the server stops, and false when the definition is gone */
    void close(boolean keepCopy) {
        List<Load> unfinished;
        synchronized (this) {
            closed = true;
            unfinished = Stream.of(running, next).filter(Objects::nonNull).toList();
            running = null;
            next = null;
        }
        for (Load load : unfinished) {
            load.abandon();
            load.fail(keepCopy ? "The server is stopping." : "The index was changed or deleted during the load.");
        }
        versions.takeAll(keepCopy).forEach(IndexVersion::retire);
    }

    private synchronized @Nullable Load runningLoad() {
        return running;
    }

    private boolean abandon(Load load, String reason) {
        boolean ended = end(load, null, load.recorder().failed(reason));
        if (ended) {
            load.abandon();
        }
        return ended;
    }

    private void logProgress(LoadReport report) {
        if (report.outcome() == Outcome.RUNNING && report.duration().compareTo(logged.plus(PROGRESS_LINES)) >= 0) {
            // The lines of a long load grow rarer.
            logged = report.duration().plus(report.duration().dividedBy(10));
            services.journal().progress(source.name(), report);
        }
    }

    private synchronized void advance() {
        Load load = next;
        if (running == null && load != null) {
            running = load;
            next = null;
            logged = Duration.ZERO;
            enqueue(load);
        }
    }

    private void enqueue(Load load) {
        services.queue().submit(load, () -> attempt(load, () -> read(load)));
    }

    private interface Step {
        void run() throws IOException;
    }

    /** Whatever a plug-in throws, an Error too, fails this load and no more. */
    private void attempt(Load load, Step step) {
        String reason = null;
        try {
            step.run();
        } catch (Throwable e) {
            reason = "The load failed with " + e.getClass().getName() + ".";
            reason = load.recorder().explain(e);
        } finally {
            if (reason != null) {
                end(load, null, load.recorder().failed(reason));
            }
        }
    }

    private void restore(Load load, Copies.Found copy) {
        Loaded stored = services.loader().restore(source, copy).orElse(null);
        if (stored == null) {
            enqueue(load);
            return;
        }
        synchronized (this) {
            if (running != load) {
                stored.version().retire();
                return;
            }
            versions.swap(stored, services.clock().instant());
        }
        Loader.Stamp stamp = stamp();
        if (stamp.local() && stamp.files().equals(copy.manifest().files())) {
            LoadReport soFar = load.recorder().soFar();
            end(load, null, stored.report().restored(soFar.started(), soFar.duration()));
        } else {
            enqueue(load);
        }
    }

    private void read(Load load) throws IOException {
        boolean strict = load.trigger() == Trigger.FILES;
        Loaded loaded = services.loader().load(source, stamp(), strict, load.recorder(), history());
        if (!end(load, loaded, loaded.report())) {
            loaded.discard();
        }
    }

    private Loader.Stamp stamp() {
        Loader.Stamp stamp = services.loader().stamp(source.definition());
        schedule.attempt(stamp, services.clock().instant());
        return stamp;
    }

    /** False if the load has ended already, by being abandoned. */
    private boolean end(Load load, @Nullable Loaded loaded, LoadReport report) {
        String error = report.error();
        boolean repeated;
        Optional<IndexVersion> serving;
        synchronized (this) {
            if (running != load) {
                return false;
            }
            Instant now = services.clock().instant();
            if (loaded != null) {
                versions.swap(loaded, now);
            }
            serving = versions.current().map(Loaded::version);
            // Retries against a database that stays down must flood neither the history nor the log.
            repeated = load.trigger() == Trigger.RETRY && error != null && error.equals(failure);
            if (history.size() == HISTORY || (repeated && history.get(0).trigger() == Trigger.RETRY)) {
                history.remove(repeated && history.get(0).trigger() == Trigger.RETRY ? 0 : HISTORY - 1);
            }
            history.add(0, report);
            services.journal().count(report);
            schedule.ended(error, now);
            failure = error;
            settled = true;
            running = null;
            advance();
        }
        announce(load, report, serving, repeated);
        return true;
    }

    private void announce(Load load, LoadReport report, Optional<IndexVersion> serving, boolean repeated) {
        String error = report.error();
        try {
            if (error == null) {
                services.journal().loaded(serving.orElseThrow(), report);
            } else if (!repeated) {
                services.journal().failed(source.name(), report, serving.isPresent());
            }
        } finally {
            if (error == null) {
                load.result().complete(serving.orElseThrow());
            } else {
                load.fail(error);
            }
        }
    }
}
