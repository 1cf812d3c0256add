package dev.pintle.metrics;

import dev.pintle.engine.Engine;
import dev.pintle.index.lifecycle.IndexStatus;
import dev.pintle.index.lifecycle.Indexes;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The metrics of one server. They name indexes, so they are for administrators. All but latency are read on demand. */
public final class Metrics {
    public static final String MEDIA_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private final PrometheusRegistry registry = new PrometheusRegistry();

    // Native buckets and exemplars would start a thread of the library's own, which would outlive the WAR.
    private final Histogram requests = Histogram.builder()
            .name("pintle_http_request_duration_seconds")
            .help("From a request's arrival until its answer is written")
            .labelNames("method", "route", "status")
            .classicOnly()
            .classicUpperBounds(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60)
            .withoutExemplars()
            .register(registry);

    public Metrics(Engine engine, Indexes indexes) {
        watchQueries(engine);
        watchLoads(indexes);
        watchIndexes(indexes);
        // Not the whole of JvmMetrics: it leaves listeners in the JVM.
        JvmMemoryMetrics.builder().register(registry);
        JvmGarbageCollectorMetrics.builder().register(registry);
        JvmThreadsMetrics.builder().register(registry);
        ProcessMetrics.builder().register(registry);
    }

    /** Counts an answer. No label may be a caller's text: it could hold a secret, and there would be no end of series. */
    public void answered(String method, String route, String status, long nanoseconds) {
        requests.labelValues(method, route, status).observe(nanoseconds / 1e9);
    }

    public void write(OutputStream output) throws IOException {
        PrometheusTextFormatWriter.create().write(output, registry.scrape());
    }

    private void watchQueries(Engine engine) {
        counter(
                "cache_hits",
                "Queries answered from the cache",
                () -> engine.statistics().cacheHits());
        counter(
                "cache_misses",
                "Queries not found in the cache",
                () -> engine.statistics().cacheMisses());
        counter(
                "cache_rollups",
                "Queries answered from a kept aggregate",
                () -> engine.statistics().rollUps());
        counter(
                "statements",
                "Queries that reached a database",
                () -> engine.statistics().statements());
        gauge(
                "cache_bytes",
                "The size of cached results and kept aggregates",
                () -> engine.statistics().cacheBytes());
        gauge(
                "queries_running",
                "Queries that run now",
                () -> engine.statistics().running());
        gauge(
                "queries_queued",
                "Queries that wait for their turn",
                () -> engine.statistics().queued());
    }

    private void watchLoads(Indexes indexes) {
        counter(
                "loads",
                "Loads that have ended, well or badly",
                () -> indexes.statistics().loads());
        counter("load_failures", "Loads that failed", () -> indexes.statistics().failures());
        counter(
                "load_restores",
                "Indexes served from the store without a load",
                () -> indexes.statistics().restored());
        counter(
                "load_rows",
                "Rows read by loads that went well",
                () -> indexes.statistics().rows());
        counter(
                "load_seconds",
                "Time spent in loads",
                () -> indexes.statistics().time().toMillis() / 1e3);
        gauge("engine_memory_bytes", "Memory that the embedded engine holds outside the heap", indexes::memoryInUse);
    }

    private void watchIndexes(Indexes indexes) {
        eachIndex(indexes, "rows", "The rows of the version that serves", IndexStatus::rows);
        eachIndex(
                indexes,
                "rule_problems",
                "Access rules that do not fit the index",
                index -> index.ruleProblems().size());
        eachIndex(
                indexes,
                "loaded_timestamp_seconds",
                "When the version that serves began to be read",
                index -> index.loadedAt() == null ? null : index.loadedAt().getEpochSecond());
        GaugeWithCallback.builder()
                .name("pintle_index_state")
                .help("1 for the state that the index is in")
                .labelNames("index", "state")
                .callback(sample -> {
                    for (IndexStatus index : indexes.statuses()) {
                        for (IndexStatus.State state : IndexStatus.State.values()) {
                            sample.call(
                                    index.state() == state ? 1 : 0,
                                    index.name(),
                                    state.name().toLowerCase(Locale.ROOT));
                        }
                    }
                })
                .register(registry);
    }

    private void eachIndex(Indexes indexes, String name, String help, Function<IndexStatus, @Nullable Number> reading) {
        GaugeWithCallback.builder()
                .name("pintle_index_" + name)
                .help(help)
                .labelNames("index")
                .callback(sample -> {
                    for (IndexStatus index : indexes.statuses()) {
                        Number value = reading.apply(index);
                        if (value != null) {
                            sample.call(value.doubleValue(), index.name());
                        }
                    }
                })
                .register(registry);
    }

    private void counter(String name, String help, DoubleSupplier value) {
        CounterWithCallback.builder()
                .name("pintle_" + name + "_total")
                .help(help)
                .callback(sample -> sample.call(value.getAsDouble()))
                .register(registry);
    }

    private void gauge(String name, String help, DoubleSupplier value) {
        GaugeWithCallback.builder()
                .name("pintle_" + name)
                .help(help)
                .callback(sample -> sample.call(value.getAsDouble()))
                .register(registry);
    }
}
