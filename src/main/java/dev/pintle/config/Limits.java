package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.time.Duration;

/**
 * What one request may ask of the server. Each is a key of the section {@code Limits}.
 *
 * @param resultCells the most values in one answer that is not streamed
 * @param exportTime the time for a streamed answer, which includes the time that its reader takes
 */
public record Limits(
        int requestBytes,
        int filterDepth,
        long resultCells,
        Duration queryTime,
        Duration exportTime,
        int concurrentQueries,
        int queuedQueries,
        long engineMemoryMegabytes) {
    private static final int MOST = Integer.MAX_VALUE - 16;

    static Limits read(JsonNode limits) {
        limits.allowOnly(
                "RequestBytes",
                "FilterDepth",
                "ResultCells",
                "QuerySeconds",
                "ExportSeconds",
                "ConcurrentQueries",
                "QueuedQueries",
                "EngineMemoryMegabytes");
        return new Limits(
                (int) limits.get("RequestBytes").integerOr(16 << 20, 100, MOST),
                (int) limits.get("FilterDepth").integerOr(100, 2, 200),
                limits.get("ResultCells").integerOr(2_000_000, 1, MOST),
                Duration.ofSeconds(limits.get("QuerySeconds").integerOr(60, 1, MOST)),
                Duration.ofSeconds(limits.get("ExportSeconds").integerOr(900, 1, MOST)),
                (int) limits.get("ConcurrentQueries")
                        .integerOr(Math.max(4, Runtime.getRuntime().availableProcessors()), 1, 1000),
                (int) limits.get("QueuedQueries").integerOr(128, 0, MOST),
                limits.get("EngineMemoryMegabytes").integerOr(4096, 32, MOST));
    }
}
