package dev.pintle.parser.file;

import dev.pintle.spi.LoadReporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one reading of a source has to report. Warnings wait for its end, since a reading that is corrected must leave
 * no trace.
 */
final class Notes {
    private static final int KEPT = 100;

    private final LoadReporter reporter;
    private final boolean skipsBadRows;
    private final Map<String, Set<String>> detections = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> reasons = new ArrayList<>();
    private long skipped;

    Notes(Settings settings) {
        reporter = settings.options().reporter();
        skipsBadRows = settings.skipsBadRows();
    }

    /** The files of one index may differ, and then each finding is listed. */
    void detected(String option, String value) {
        Set<String> values = detections.computeIfAbsent(option, unused -> new LinkedHashSet<>());
        if (values.size() < KEPT && values.add(value)) {
            reporter.detected(option, String.join(" and ", values));
        }
    }

    void warn(String message) {
        if (warnings.size() < KEPT) {
            warnings.add(message);
        }
    }

    boolean skipsBadRows() {
        return skipsBadRows;
    }

    /** Fails the load, unless the user has chosen to skip such rows. */
    void badRow(String reason) throws IOException {
        if (!skipsBadRows) {
            throw new IOException(reason + " To leave such rows out, set \"SkipBadRows\": true.");
        }
        skipped++;
        if (reasons.size() < KEPT) {
            reasons.add(reason);
        }
    }

    void publish() {
        warnings.forEach(reporter::warning);
        for (long i = 0; i < skipped; i++) {
            reporter.skippedRow(i < reasons.size() ? reasons.get((int) i) : "Another bad row.");
        }
        warnings.clear();
        skipped = 0;
    }
}
