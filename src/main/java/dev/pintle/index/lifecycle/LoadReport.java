package dev.pintle.index.lifecycle;

import dev.pintle.json.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What happened in one load, or has happened so far. It holds no password, but may quote the source's values.
 *
 * @param rows read so far; 0 for a live index
 * @param progress from 0 to 1, or null if the parser does not say
 * @param detected the settings that the parser worked out, by the options that override them
 * @param warnings the first few of {@code warningCount}
 * @param skippedSamples the reasons for the first few of {@code skippedRows}
 */
public record LoadReport(
        Trigger trigger,
        Outcome outcome,
        Instant started,
        Duration duration,
        long rows,
        @Nullable Double progress,
        Map<String, String> detected,
        List<String> warnings,
        long warningCount,
        long skippedRows,
        List<String> skippedSamples,
        @Nullable String error) {
    /** Why a load began. */
    public enum Trigger {
        START,
        REQUEST,
        TIMER,
        FILES,
        RETRY,
        DEFINITION,
        RESCAN
    }

    /** How a load stands. */
    public enum Outcome {
        WAITING,
        RUNNING,
        LOADED,
        /** The stored copy was up to date, so nothing was parsed. */
        RESTORED,
        FAILED
    }

    /** The form in the admin API and in the store. */
    public Map<String, @Nullable Object> toJson() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("trigger", trigger.name().toLowerCase(Locale.ROOT));
        json.put("outcome", outcome.name().toLowerCase(Locale.ROOT));
        json.put("started", started);
        json.put("milliseconds", duration.toMillis());
        json.put("rows", rows);
        json.put("progress", progress);
        json.put("detected", detected);
        json.put("warnings", warnings);
        json.put("warningCount", warningCount);
        json.put("skippedRows", skippedRows);
        json.put("skippedSamples", skippedSamples);
        json.put("error", error);
        return json;
    }

    static LoadReport fromJson(JsonNode json) {
        Map<String, String> detected = new LinkedHashMap<>();
        json.get("detected").properties().forEach((option, value) -> detected.put(option, value.text()));
        return new LoadReport(
                Trigger.valueOf(json.get("trigger").text().toUpperCase(Locale.ROOT)),
                Outcome.valueOf(json.get("outcome").text().toUpperCase(Locale.ROOT)),
                Instant.parse(json.get("started").text()),
                Duration.ofMillis(json.get("milliseconds").number().longValue()),
                json.get("rows").number().longValue(),
                json.get("progress").isPresent() ? json.get("progress").number().doubleValue() : null,
                Collections.unmodifiableMap(detected),
                json.get("warnings").texts(),
                json.get("warningCount").number().longValue(),
                json.get("skippedRows").number().longValue(),
                json.get("skippedSamples").texts(),
                json.get("error").optionalText().orElse(null));
    }

    /** The findings of this load, as those of a restart that served its stored copy. */
    LoadReport restored(Instant at, Duration taken) {
        return new LoadReport(
                Trigger.START,
                Outcome.RESTORED,
                at,
                taken,
                rows,
                progress,
                detected,
                warnings,
                warningCount,
                skippedRows,
                skippedSamples,
                null);
    }
}
