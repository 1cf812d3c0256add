package dev.pintle.index.lifecycle;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.embedded.EmbeddedTable;
import dev.pintle.json.Json;
import dev.pintle.query.Schema;
import java.util.List;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Logs and counts the loads of all indexes. Safe for many threads. */
final class Journal {
    private static final Logger LOG = Logger.getLogger(Journal.class.getName());

    private LoadStatistics statistics = LoadStatistics.NONE;
    private volatile BiFunction<String, Schema, List<String>> rules = (index, schema) -> List.of();

    void checkRulesWith(BiFunction<String, Schema, List<String>> check) {
        rules = check;
    }

    synchronized LoadStatistics statistics() {
        return statistics;
    }

    List<String> ruleProblems(IndexVersion version) {
        try {
            return rules.apply(version.name(), version.schema());
        } catch (PintleException e) {
            return List.of("The access rules could not be checked. " + e.getMessage());
        }
    }

    synchronized void count(LoadReport report) {
        statistics = statistics.plus(report);
    }

    void progress(String index, LoadReport report) {
        String share = report.progress() == null ? "" : ", " + Math.round(report.progress() * 100) + "%";
        log(
                Level.INFO,
                index,
                "is loading: " + report.rows() + " rows" + share + " after "
                        + report.duration().toSeconds() + " s.");
    }

    void loaded(IndexVersion version, LoadReport report) {
        String index = version.name();
        if (report.outcome() == LoadReport.Outcome.RESTORED) {
            log(Level.INFO, index, "is unchanged, and serves " + report.rows() + " rows from the store.");
        } else if (version.table() instanceof EmbeddedTable) {
            log(
                    Level.INFO,
                    index,
                    "loaded " + report.rows() + " rows in " + report.duration().toMillis() + " ms."
                            + (report.detected().isEmpty() ? "" : " Detected: " + Json.text(report.detected())));
        } else {
            log(Level.INFO, index, "is connected to its database.");
        }
        report.warnings().forEach(warning -> log(Level.WARNING, index, "has a warning: " + warning));
        if (report.skippedRows() > 0) {
            log(
                    Level.WARNING,
                    index,
                    "skipped " + report.skippedRows() + " rows. "
                            + report.skippedSamples().stream().findFirst().orElse(""));
        }
        ruleProblems(version).forEach(problem -> LOG.warning(() -> Messages.oneLine(problem)));
    }

    void failed(String index, LoadReport report, boolean serving) {
        log(
                Level.WARNING,
                index,
                "did not load" + (serving ? ", and keeps its earlier version. " : ". ") + report.error());
    }

    private static void log(Level level, String index, String text) {
        LOG.log(level, () -> "The index " + Messages.quote(index) + " " + Messages.oneLine(text));
    }
}
