package dev.pintle.index.lifecycle;

import dev.pintle.spi.ColumnInfo;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one index stands on this node. It may quote the source's values, so it is for administrators.
 *
 * @param declared whether it comes from the configuration file, rather than through the admin API
 * @param rows null for a live index, or one with no version
 * @param loadedAt when the version began to be read from the source
 * @param nextLoad when the timer, or a retry, is due
 * @param error why the last load failed
 * @param ruleProblems the access rules that do not fit the version
 * @param history the loads that have ended, latest first
 */
public record IndexStatus(
        String name,
        String type,
        boolean declared,
        boolean live,
        @Nullable String version,
        @Nullable Long rows,
        List<ColumnInfo> columns,
        @Nullable Instant loadedAt,
        @Nullable Instant nextLoad,
        @Nullable String error,
        List<String> ruleProblems,
        @Nullable LoadReport running,
        List<LoadReport> history) {
    /** Whether it can be queried, and whether its last load went well. */
    public enum State {
        LOADING,
        READY,
        /** The last load failed, and an earlier version serves. */
        STALE,
        FAILED
    }

    public State state() {
        if (version == null) {
            return error == null ? State.LOADING : State.FAILED;
        }
        return error == null ? State.READY : State.STALE;
    }
}
