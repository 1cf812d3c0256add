package dev.pintle.index.embedded;

import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** The second thread of a load. It runs steps in order, and hands their failures back to the first. */
final class Worker implements AutoCloseable {
    @FunctionalInterface
    interface Step {
        void run() throws SQLException;
    }

    private final ExecutorService thread;
    private final Staging staging;
    private final Deque<Future<?>> pending = new ArrayDeque<>();

    Worker(ThreadFactory threads, Staging staging) {
        this.thread = Executors.newSingleThreadExecutor(threads);
        this.staging = staging;
    }

    void submit(Step step) {
        pending.add(thread.submit(() -> {
            step.run();
            return true;
        }));
    }

    /** Waits until at most this many steps are unfinished. */
    void awaitAllBut(int allowed) throws SQLException, InterruptedIOException {
        try {
            while (pending.size() > allowed) {
                pending.remove().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The load was stopped.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof SQLException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** Returns only when the thread has let go of the staging table, which is about to be closed. */
    @Override
    public void close() {
        pending.forEach(step -> step.cancel(false));
        submit(staging::closeAppender);
        thread.shutdown();
        boolean interrupted = Thread.interrupted();
        while (!thread.isTerminated()) {
            try {
                if (!thread.awaitTermination(100, TimeUnit.MILLISECONDS)) {
                    staging.interrupt();
                }
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (SQLException e) {
                // The statement ended just before it could be cancelled.
                continue;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
