package dev.pintle.engine;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Decides whose query runs next. No caller may take the last place or more than half the queue, and a free place goes
 * to the waiting caller with the fewest running, so that one heavy caller cannot starve the rest.
 */
final class Admission {
    /** The right to run one statement. Close it once. */
    interface Place extends AutoCloseable {
        @Override
        void close();
    }

    private static final class Waiter {
        private final String caller;
        private final CountDownLatch admitted = new CountDownLatch(1);

        Waiter(String caller) {
            this.caller = caller;
        }
    }

    private final int places;
    private final int queueLength;
    private final Map<String, Integer> runningByCaller = new HashMap<>();
    private final List<Waiter> queue = new ArrayList<>();
    private int running;

    Admission(int places, int queueLength) {
        this.places = places;
        this.queueLength = queueLength;
    }

    /** @throws PintleException with OVERLOADED if the queue is full, or no place comes free in time */
    Place enter(String caller, Duration patience) {
        Waiter waiter = join(caller);
        boolean interrupted = false;
        try {
            if (waiter.admitted.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                return () -> leave(caller);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        giveUp(waiter);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        throw new PintleException(
                ErrorCode.OVERLOADED,
                "The query waited " + patience.toSeconds() + " s for one of the " + places
                        + " places of Limits.ConcurrentQueries. Try again later.");
    }

    synchronized int running() {
        return running;
    }

    synchronized int queued() {
        return queue.size();
    }

    private synchronized Waiter join(String caller) {
        Waiter waiter = new Waiter(caller);
        queue.add(waiter);
        admit();
        long own = queue.stream().filter(each -> each.caller.equals(caller)).count();
        if ((queue.size() > queueLength || own > (queueLength + 1) / 2) && queue.remove(waiter)) {
            throw new PintleException(
                    ErrorCode.OVERLOADED,
                    "Too many queries are waiting: Limits.QueuedQueries allows " + queueLength
                            + ", and half of them to one caller. Try again later.");
        }
        return waiter;
    }

    private synchronized void giveUp(Waiter waiter) {
        if (!queue.remove(waiter)) {
            leave(waiter.caller);
        }
    }

    private synchronized void leave(String caller) {
        running--;
        runningByCaller.computeIfPresent(caller, (unused, count) -> count == 1 ? null : count - 1);
        admit();
    }

    private void admit() {
        while (running < places) {
            Waiter next = null;
            int fewest = Math.max(1, places - 1);
            for (Waiter waiter : queue) {
                int own = runningByCaller.getOrDefault(waiter.caller, 0);
                if (own < fewest) {
                    next = waiter;
                    fewest = own;
                }
            }
            if (next == null) {
                return;
            }
            queue.remove(next);
            running++;
            runningByCaller.merge(next.caller, 1, Integer::sum);
            next.admitted.countDown();
        }
    }
}
