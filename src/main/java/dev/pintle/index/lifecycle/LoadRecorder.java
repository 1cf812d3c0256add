package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import dev.pintle.error.PintleException;
import dev.pintle.error.Secrets;
import dev.pintle.index.lifecycle.LoadReport.Outcome;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import dev.pintle.parser.file.Background;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Gathers the report of one load, in bounded room and without passwords. Safe for many threads. */
final class LoadRecorder implements Background {
    private static final int SAMPLES = 20;
    private static final int WARNINGS = 100;
    private static final int DETECTIONS = 500;
    private static final int LONGEST = 2000;
    private static final int BUSY_ROWS = 5000;
    private static final Duration BUSY_TIME = Duration.ofSeconds(2);

    private final Trigger trigger;
    private final Secrets secrets;
    private final Clock clock;
    private final Executor threads;
    private final Map<String, String> detected = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> samples = new ArrayList<>();
    private Instant started;
    private Instant aliveAt;
    private Instant busyAt;
    private boolean begun;
    private long rows;
    private long rowsWhenBusy;
    private long warningCount;
    private long skipped;
    private @Nullable Double progress;

    LoadRecorder(Trigger trigger, IndexDefinition definition, Clock clock, Executor threads) {
        this.threads = threads;
        this.trigger = trigger;
        this.secrets = new Secrets(definition.settings());
        this.clock = clock;
        started = clock.instant();
        aliveAt = started;
        busyAt = started;
    }

    @Override
    public void start(Runnable work) {
        threads.execute(work);
    }

    synchronized void begin() {
        begun = true;
        started = clock.instant();
        aliveAt = started;
        busyAt = started;
    }

    synchronized void rowsRead(long count) {
        rows = count;
        aliveAt = clock.instant();
        if (Math.abs(count - rowsWhenBusy) >= BUSY_ROWS) {
            rowsWhenBusy = count;
            busyAt = aliveAt;
        }
    }

    /** Whether it works the machine, rather than waits for its source. */
    synchronized boolean isBusy() {
        return clock.instant().isBefore(busyAt.plus(BUSY_TIME));
    }

    synchronized boolean isSilentFor(Duration time) {
        return begun && clock.instant().isAfter(aliveAt.plus(time));
    }

    @Override
    public synchronized void progress(long done, long total) {
        aliveAt = clock.instant();
        progress = total > 0 ? Math.max(0, Math.min(1, (double) done / total)) : null;
    }

    @Override
    public synchronized void detected(String option, String value) {
        if (detected.size() < DETECTIONS || detected.containsKey(option)) {
            detected.put(clean(option), clean(value));
        }
    }

    @Override
    public synchronized void warning(String message) {
        if (warnings.size() >= WARNINGS || warnings.add(clean(message))) {
            warningCount++;
        }
    }

    @Override
    public synchronized void skippedRow(String reason) {
        if (skipped++ < SAMPLES) {
            samples.add(clean(reason));
        }
    }

    /** The same data, but rows that a correction skips a second time are counted once. */
    ParsedData follow(ParsedData data) {
        return data instanceof ProvisionalData provisional ? new Followed(provisional) : data;
    }

    synchronized LoadReport soFar() {
        return report(begun ? Outcome.RUNNING : Outcome.WAITING, null);
    }

    synchronized LoadReport loaded() {
        progress = 1.0;
        return report(Outcome.LOADED, null);
    }

    synchronized LoadReport failed(String error) {
        return report(Outcome.FAILED, error);
    }

    /** What an administrator is told of a failure. */
    String explain(Throwable failure) {
        Throwable cause =
                failure instanceof UncheckedIOException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof NoSuchFileException missing) {
            return clean("There is no file " + missing.getFile() + ". Put it there, or correct the index's settings.");
        } else if (cause instanceof AccessDeniedException denied) {
            return clean("The server's user may not use " + denied.getFile() + ". Change its permissions.");
        } else if (cause instanceof OutOfMemoryError) {
            return "The load ran out of memory. Give Java a larger heap with -Xmx.";
        }
        boolean foreseen = cause instanceof IOException || cause instanceof PintleException;
        if (foreseen && cause.getMessage() != null) {
            return clean(cause.getMessage());
        }
        // A whole stack trace stays out of the log, since the messages of its causes may hold a password.
        StackTraceElement[] stack = failure.getStackTrace();
        return clean("The load failed with " + failure + (stack.length == 0 ? "" : " at " + stack[0]) + ".");
    }

    private LoadReport report(Outcome outcome, @Nullable String error) {
        Duration taken = Duration.between(started, clock.instant());
        return new LoadReport(
                trigger,
                outcome,
                started,
                taken.isNegative() ? Duration.ZERO : taken,
                rows,
                progress,
                Collections.unmodifiableMap(new LinkedHashMap<>(detected)),
                List.copyOf(warnings),
                warningCount,
                skipped,
                List.copyOf(samples),
                error);
    }

    private String clean(@Nullable String text) {
        String clean = Uploads.withOwnNames(secrets.scrub(String.valueOf(text)));
        String cut = clean.length() > LONGEST ? clean.substring(0, LONGEST) + "..." : clean;
        // Half of a surrogate pair would not come back from the store as it went in.
        return new String(cut.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }

    private synchronized long skippedRows() {
        return skipped;
    }

    private synchronized void forgetSkipped(long count) {
        samples.subList(0, (int) Math.min(count, samples.size())).clear();
        skipped -= count;
    }

    private final class Followed implements ProvisionalData {
        private final ProvisionalData data;

        Followed(ProvisionalData data) {
            this.data = data;
        }

        @Override
        public List<ColumnInfo> columns() {
            return data.columns();
        }

        @Override
        public @Nullable Object @Nullable [][] nextBatch() throws IOException {
            return data.nextBatch();
        }

        @Override
        public Optional<ParsedData> correction() throws IOException {
            long before = skippedRows();
            Optional<ParsedData> correction = data.correction();
            if (correction.isPresent()) {
                forgetSkipped(before);
            }
            return correction.map(LoadRecorder.this::follow);
        }

        @Override
        public void close() throws IOException {
            data.close();
        }
    }
}
