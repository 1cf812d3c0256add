package dev.pintle.engine;

import dev.pintle.access.Caller;
import dev.pintle.config.Limits;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** Gives queries their sessions, within the limits on concurrency and time. */
final class Runner implements AutoCloseable {
    private static final long CANCEL_AGAIN_MILLIS = 200;

    @FunctionalInterface
    interface Work<T, E extends Exception> {
        T run(Session session) throws E;
    }

    private final Limits limits;
    private final Admission admission;
    private final ScheduledThreadPoolExecutor timer;
    private final LongAdder queries = new LongAdder();

    Runner(Limits limits, ThreadFactory threads) {
        this.limits = limits;
        this.admission = new Admission(limits.concurrentQueries(), limits.queuedQueries());
        this.timer = new ScheduledThreadPoolExecutor(1, threads);
        timer.setRemoveOnCancelPolicy(true);
    }

    Admission admission() {
        return admission;
    }

    Limits limits() {
        return limits;
    }

    long queries() {
        return queries.sum();
    }

    /** @param export the work streams to a reader, and gets the longer time limit */
    <T, E extends Exception> T run(IndexVersion version, Caller caller, boolean export, Work<T, E> work) throws E {
        Table table = version.table();
        Duration allowed = export ? limits.exportTime() : limits.queryTime();
        try (Admission.Place place = admission.enter(String.valueOf(caller.id()), limits.queryTime());
                IndexVersion.Lease lease = version.lease();
                Connection connection = table.connect(allowed);
                Statement statement = connection.createStatement()) {
            queries.increment();
            table.dialect().stream(statement);
            Session session = new Session(table, statement, limits.resultCells(), () -> timeout(export, allowed));
            Future<?> alarm = timer.scheduleWithFixedDelay(
                    session::cancel, allowed.toMillis(), CANCEL_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
            try {
                return work.run(session);
            } finally {
                alarm.cancel(false);
            }
        } catch (SQLException e) {
            throw table.explain(e);
        }
    }

    private static PintleException timeout(boolean export, Duration allowed) {
        return new PintleException(
                ErrorCode.QUERY_TIMEOUT,
                "The query was stopped after " + allowed.toSeconds() + " s, the limit Limits."
                        + (export ? "ExportSeconds" : "QuerySeconds") + ". Ask for less, or raise the limit.");
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
