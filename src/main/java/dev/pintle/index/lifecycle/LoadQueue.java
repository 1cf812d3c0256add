package dev.pintle.index.lifecycle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/**
 * Gives each load a thread. Only a few may work the machine at once, since each takes heap; one that is waiting for a
 * slow or hung source does not count, and so holds up no other.
 */
final class LoadQueue {
    private static final int MOST_BUSY = 3;

    private record Entry(Load load, Runnable work) {}

    private final Executor threads;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final Set<Load> running = new HashSet<>();

    LoadQueue(Executor threads) {
        this.threads = threads;
    }

    synchronized void submit(Load load, Runnable work) {
        waiting.add(new Entry(load, work));
        admit();
    }

    /** Starts the loads that there is room for now. */
    synchronized void admit() {
        running.removeIf(Load::isAbandoned);
        long busy = running.stream().filter(load -> load.recorder().isBusy()).count();
        for (; busy < MOST_BUSY && !waiting.isEmpty(); busy++) {
            Entry entry = waiting.element();
            entry.load().recorder().begin();
            try {
                threads.execute(() -> run(entry));
            } catch (RejectedExecutionException e) {
                // The server is stopping, or has no thread to give until later.
                return;
            }
            running.add(waiting.remove().load());
        }
    }

    private void run(Entry entry) {
        try {
            entry.load().perform(entry.work());
        } finally {
            synchronized (this) {
                running.remove(entry.load());
                admit();
            }
        }
    }
}
