package dev.pintle.catalog;

import dev.pintle.config.CatalogSettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * What administrators and users have saved. Requests read a snapshot in memory, which follows this node's changes at
 * once and other nodes' at the next poll. Safe for many threads.
 */
public final class Catalog implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Catalog.class.getName());
    private static final int PATIENCE_SECONDS = 30;

    private final CatalogSettings settings;
    private final Clock clock;
    private final Database database;
    private final Audit audit;
    private final Secret secret;
    private final ScheduledExecutorService poller;
    private final ScheduledFuture<?> polling;
    private final ReentrantLock writing = new ReentrantLock(true);
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Queue<Runnable> news = new ConcurrentLinkedQueue<>();
    private volatile Snapshot snapshot = Snapshot.EMPTY;
    private volatile Instant confirmed;
    private boolean failing;

    private record Listener(Shelf shelf, Consumer<String> changed) {}

    /** @throws PintleException with BAD_CONFIGURATION if the database cannot be opened */
    public Catalog(CatalogSettings settings, Path store, ThreadFactory threads, Clock clock) throws IOException {
        this.settings = settings;
        this.clock = clock;
        Path folder = store.resolve("catalog").toAbsolutePath();
        if (!isShared() && folder.toString().contains(";")) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "The embedded catalog cannot lie in " + folder + ". Move the home to a path without a semicolon.");
        }
        database = new Database(settings.connectionString(), folder, threads);
        audit = new Audit(database, clock, settings.auditEntries());
        confirmed = clock.instant();
        try {
            secret = isShared() ? Secret.in(database) : Secret.in(folder);
            if (!database.isUnused()) {
                catchUp();
            }
        } catch (PintleException e) {
            database.close();
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "The catalog cannot be opened: " + Database.reason(e)
                            + (isShared()
                                    ? " Check Catalog.ConnectionString, and that the database is running."
                                    : " Check that no other server uses " + folder + "."));
        }
        poller = Executors.newSingleThreadScheduledExecutor(threads);
        long period = settings.poll().toMillis();
        polling = poller.scheduleWithFixedDelay(this::poll, period, period, TimeUnit.MILLISECONDS);
    }

    /** Whether other nodes may use it too. */
    public boolean isShared() {
        return settings.connectionString() != null;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** A shelf's documents, in the order of their names. */
    public Map<String, Document> documents(Shelf shelf) {
        return snapshot.documents(shelf);
    }

    /** Whether the database has been out of reach for so long that the snapshot must not grant anything. */
    public boolean isStale() {
        return isShared() && clock.instant().isAfter(confirmed.plus(settings.stale()));
    }

    /** @throws PintleException with SOURCE_UNAVAILABLE if it {@linkplain #isStale is stale} */
    public void requireFresh() {
        if (isStale()) {
            throw new PintleException(
                    ErrorCode.SOURCE_UNAVAILABLE,
                    "The catalog's database has not answered for longer than Catalog.StaleSeconds, so its tokens,"
                            + " users, roles and reports cannot be trusted. Try again when it is back.");
        }
    }

    /**
     * Makes one change, wholly or not at all. When this returns, the change is on disk and in the snapshot.
     *
     * @param actor who the audit trail says made it
     * @throws PintleException with SOURCE_UNAVAILABLE, or whatever the work throws
     */
    public void change(String actor, Consumer<Edit> work) {
        lock();
        try {
            snapshot = database.transaction(manager -> {
                StateRow state = Database.lock(manager);
                adopt(snapshot.caughtUp(manager, state));
                Edit edit = new Edit(manager, state, snapshot, audit, actor);
                work.accept(edit);
                return edit.after();
            });
            database.force();
        } catch (PintleException e) {
            if (e.code() == ErrorCode.SOURCE_UNAVAILABLE) {
                LOG.warning(() -> "A change to the catalog failed: " + Database.reason(e));
            }
            throw e;
        } finally {
            writing.unlock();
        }
    }

    /**
     * Tells of each name that another node puts on the shelf or removes from it, once the snapshot has the change.
     * The listener runs on the polling thread, so it must be quick.
     */
    public void listen(Shelf shelf, Consumer<String> changed) {
        listeners.add(new Listener(shelf, changed));
    }

    public Audit audit() {
        return audit;
    }

    /** 32 secret bytes for one purpose, the same after a restart and on every node. */
    public byte[] secret(String purpose) {
        return secret.derive(purpose);
    }

    private void poll() {
        try {
            if (isShared()) {
                Instant asked = clock.instant();
                long revision = database.transaction(manager -> manager.find(StateRow.class, 1).revision);
                if (revision != snapshot.revision()) {
                    catchUp();
                }
                confirmed = asked;
            }
            for (Runnable item = news.poll(); item != null; item = news.poll()) {
                tell(item);
            }
            audit.flush();
            if (failing) {
                LOG.info("The catalog answers again.");
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing && !poller.isShutdown()) {
                LOG.warning(() -> "The catalog does not answer: " + Database.reason(e));
            }
            failing = true;
        }
    }

    private static void tell(Runnable item) {
        try {
            item.run();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "Another node's change could not be applied", e);
        }
    }

    private void catchUp() {
        lock();
        try {
            adopt(database.transaction(manager -> snapshot.caughtUp(manager, Database.lock(manager))));
        } finally {
            writing.unlock();
        }
    }

    private void adopt(Snapshot next) {
        Snapshot previous = snapshot;
        snapshot = next;
        if (next.revision() != previous.revision()) {
            for (Listener listener : listeners) {
                next.changedSince(previous, listener.shelf())
                        .forEach(name -> news.add(() -> listener.changed().accept(name)));
            }
        }
    }

    // With a limit, so that changes do not pile up behind a database that hangs.
    private void lock() {
        try {
            if (writing.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new PintleException(ErrorCode.SOURCE_UNAVAILABLE, "The catalog is busy. Try again shortly.");
    }

    @Override
    public void close() {
        polling.cancel(false);
        poller.shutdown();
        try {
            if (!poller.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                poller.shutdownNow();
            } else if (!failing && !database.isUnused()) {
                // A container that is undeploying may refuse the threads and classes that a first opening needs.
                audit.flush();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (PintleException e) {
            LOG.warning(() -> "The last denials are not in the audit trail: " + Database.reason(e));
        } finally {
            database.close();
        }
    }
}
