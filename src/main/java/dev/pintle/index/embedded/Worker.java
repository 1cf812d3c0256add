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

/** The two later stages of a load, encoding and storing, each on a thread. Their failures reach the first stage. */
final class Worker implements AutoCloseable {
    @FunctionalInterface
    interface Step {
        void run() throws SQLException;
    }

    private final ExecutorService encoder;
    private final ExecutorService storer;
    private final Staging staging;
    private final Deque<Future<?>> pending = new ArrayDeque<>();

    Worker(ThreadFactory threads, Staging staging) {
        this.encoder = Executors.newSingleThreadExecutor(threads);
        this.storer = Executors.newSingleThreadExecutor(threads);
        this.staging = staging;
    }

    /** Encodes the batch, and stores it after all that was submitted before. */
    void submit(Batch batch) {
        Future<Step> encoded = encoder.submit(() -> staging.encode(batch));
        pending.add(storer.submit(() -> {
            encoded.get().run();
            return true;
        }));
    }

    void submit(Step step) {
        pending.add(storer.submit(() -> {
            step.run();
            return true;
        }));
    }

    /** Waits until at most this many submissions are unfinished. */
    void awaitAllBut(int allowed) throws SQLException, InterruptedIOException {
        try {
            while (pending.size() > allowed) {
                pending.remove().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The load was stopped.");
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() instanceof ExecutionException encoding ? encoding.getCause() : e.getCause();
            if (cause instanceof SQLException failure) {
                throw failure;
            } else if (cause instanceof Error failure) {
                throw failure;
            }
            throw cause instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** Returns only when the threads have let go of the staging table, which is about to be closed. */
    @Override
    public void close() {
        pending.forEach(step -> step.cancel(false));
        submit(staging::closeAppender);
        encoder.shutdown();
        storer.shutdown();
        boolean interrupted = Thread.interrupted();
        while (!storer.isTerminated() || !encoder.isTerminated()) {
            try {
                if (!(storer.awaitTermination(100, TimeUnit.MILLISECONDS)
                        && encoder.awaitTermination(100, TimeUnit.MILLISECONDS))) {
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
