package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One attempt to load an index, from the wish for it to its end. */
final class Load {
    private final Trigger trigger;
    private final LoadRecorder recorder;
    private final CompletableFuture<IndexVersion> result = new CompletableFuture<>();
    private @Nullable Thread thread;
    private boolean abandoned;

    Load(Trigger trigger, IndexDefinition definition, Clock clock, Executor threads) {
        this.trigger = trigger;
        recorder = new LoadRecorder(trigger, definition, clock, threads);
    }

    Trigger trigger() {
        return trigger;
    }

    LoadRecorder recorder() {
        return recorder;
    }

    CompletableFuture<IndexVersion> result() {
        return result;
    }

    void fail(String message) {
        result.completeExceptionally(new PintleException(ErrorCode.LOAD_FAILED, message));
    }

    /** Does a part of the work on this thread, which {@link #abandon} then interrupts. */
    void perform(Runnable work) {
        synchronized (this) {
            if (abandoned) {
                return;
            }
            thread = Thread.currentThread();
        }
        try {
            recorder.begin();
            work.run();
        } finally {
            synchronized (this) {
                if (Thread.currentThread().equals(thread)) {
                    thread = null;
                }
            }
        }
    }

    synchronized void abandon() {
        abandoned = true;
        if (thread != null) {
            thread.interrupt();
        }
    }

    synchronized boolean isAbandoned() {
        return abandoned;
    }
}
