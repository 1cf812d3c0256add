package dev.pintle.engine;

import dev.pintle.access.Caller;
import dev.pintle.config.Limits;
import dev.pintle.engine.plan.Plan;
import dev.pintle.engine.plan.Probe;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs statements within the limits on concurrency, time and size. */
final class Runner implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Runner.class.getName());
    private static final long CANCEL_AGAIN_MILLIS = 200;

    private final Limits limits;
    private final Admission admission;
    private final ScheduledThreadPoolExecutor timer;
    private final LongAdder statements = new LongAdder();

    Runner(Limits limits, ThreadFactory threads) {
        this.limits = limits;
        this.admission = new Admission(limits.concurrentQueries(), limits.queuedQueries());
        this.timer = new ScheduledThreadPoolExecutor(1, threads);
        timer.setRemoveOnCancelPolicy(true);
    }

    Admission admission() {
        return admission;
    }

    long statements() {
        return statements.sum();
    }

    /** All the rows, which must be within the limit on cells. */
    List<@Nullable Object[]> fetch(IndexVersion version, Caller caller, Function<Probe, Plan> plan) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        try {
            run(version, caller, false, plan, row -> {
                if ((rows.size() + 1L) * Math.max(1, row.length) > limits.resultCells()) {
                    throw new PintleException(
                            ErrorCode.LIMIT_EXCEEDED,
                            "The answer has more than " + limits.resultCells()
                                    + " cells, the limit Limits.ResultCells. Filter it, or ask for a part at a time.");
                }
                rows.add(row);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    void stream(IndexVersion version, Caller caller, Function<Probe, Plan> plan, Cursor.Sink<@Nullable Object[]> sink)
            throws IOException {
        run(version, caller, true, plan, sink);
    }

    private void run(
            IndexVersion version,
            Caller caller,
            boolean streamed,
            Function<Probe, Plan> planning,
            Cursor.Sink<@Nullable Object[]> sink)
            throws IOException {
        Table table = version.table();
        Duration allowed = streamed ? limits.exportTime() : limits.queryTime();
        AtomicBoolean late = new AtomicBoolean();
        try (Admission.Place place = admission.enter(String.valueOf(caller.name()), limits.queryTime());
                IndexVersion.Lease lease = version.lease();
                Connection connection = table.connect();
                Statement statement = connection.createStatement()) {
            // A cancel that falls between two statements is lost, so it is repeated.
            Future<?> alarm = timer.scheduleWithFixedDelay(
                    () -> cancel(statement, late), allowed.toMillis(), CANCEL_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
            try {
                Plan plan = planning.apply(sql -> probe(statement, sql));
                LOG.finest(plan::sql);
                statements.increment();
                table.dialect().stream(statement);
                try (ResultSet rows = statement.executeQuery(plan.sql())) {
                    while (rows.next() && !late.get()) {
                        sink.accept(plan.read(rows));
                    }
                }
            } catch (ProbeFailure e) {
                throw e.failure;
            } finally {
                alarm.cancel(false);
            }
        } catch (SQLException e) {
            throw late.get() ? timeout(streamed, allowed) : table.explain(e);
        }
        // A cancelled stream can end as if it were whole.
        if (late.get()) {
            throw timeout(streamed, allowed);
        }
    }

    private static int[] probe(Statement statement, String sql) {
        try (ResultSet rows = statement.executeQuery(sql)) {
            IntStream.Builder codes = IntStream.builder();
            while (rows.next()) {
                codes.add(rows.getInt(1));
            }
            return codes.build().toArray();
        } catch (SQLException e) {
            throw new ProbeFailure(e);
        }
    }

    private static void cancel(Statement statement, AtomicBoolean late) {
        late.set(true);
        try {
            statement.cancel();
        } catch (SQLException e) {
            LOG.log(Level.FINE, "A late query could not be cancelled", e);
        }
    }

    private static PintleException timeout(boolean streamed, Duration allowed) {
        return new PintleException(
                ErrorCode.QUERY_TIMEOUT,
                "The query was stopped after " + allowed.toSeconds() + " s, the limit Limits."
                        + (streamed ? "ExportSeconds" : "QuerySeconds") + ". Ask for less, or raise the limit.");
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private static final class ProbeFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final SQLException failure;

        ProbeFailure(SQLException failure) {
            super(failure);
            this.failure = failure;
        }
    }
}
