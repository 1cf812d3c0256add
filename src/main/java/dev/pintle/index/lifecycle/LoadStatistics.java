package dev.pintle.index.lifecycle;

import java.time.Duration;

/**
 * Totals since start-up, over all indexes.
 *
 * @param loads those that read a source and have ended, well or badly
 * @param failures those of them that failed
 * @param restored indexes that were served from the store without a load
 * @param time spent in the loads
 * @param rows read by the loads that went well
 */
public record LoadStatistics(long loads, long failures, long restored, Duration time, long rows) {
    static final LoadStatistics NONE = new LoadStatistics(0, 0, 0, Duration.ZERO, 0);

    LoadStatistics plus(LoadReport report) {
        return switch (report.outcome()) {
            case LOADED ->
                new LoadStatistics(loads + 1, failures, restored, time.plus(report.duration()), rows + report.rows());
            case FAILED -> new LoadStatistics(loads + 1, failures + 1, restored, time.plus(report.duration()), rows);
            case RESTORED -> new LoadStatistics(loads, failures, restored + 1, time, rows);
            case WAITING, RUNNING -> this;
        };
    }
}
