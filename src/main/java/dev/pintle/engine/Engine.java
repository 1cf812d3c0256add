package dev.pintle.engine;

import dev.pintle.access.Grant;
import dev.pintle.config.Limits;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexLookup;
import dev.pintle.index.IndexVersion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;

/** The one way to the data. It opens an index only for a {@link Grant}, and only as far as that allows. */
public final class Engine implements AutoCloseable {
    private final IndexLookup indexes;
    private final Limits limits;
    private final Runner runner;
    private final ResultCache cache;
    private final KeptAggregates kept;

    /**
     * Counts since start-up, and the present load.
     *
     * @param rollUps queries answered from an aggregate that an earlier one left
     * @param statements queries that reached a database
     */
    public record Statistics(
            long cacheHits,
            long cacheMisses,
            long cacheBytes,
            long rollUps,
            long statements,
            int running,
            int queued) {}

    public Engine(IndexLookup indexes, Limits limits, long cacheBytes, ThreadFactory threads) {
        this.indexes = indexes;
        this.limits = limits;
        this.runner = new Runner(limits, threads);
        this.cache = new ResultCache(cacheBytes / 2);
        this.kept = new KeptAggregates(cacheBytes / 2);
    }

    /**
     * The current version of an index.
     *
     * @throws PintleException with UNKNOWN_INDEX if there is none that the caller may see, or INDEX_NOT_READY
     */
    public IndexView open(Grant grant, String index) {
        if (!indexes.names().contains(index)) {
            throw unknown(index);
        }
        if (!grant.names(index)) {
            throw refuse(grant, index);
        }
        IndexVersion version = indexes.current(index).orElseThrow(() -> notReady(grant, index));
        return view(grant, version).orElseThrow(() -> refuse(grant, index));
    }

    /**
     * The version that an earlier {@link IndexView#version} named, so that all pages of a result come from one.
     *
     * @throws PintleException with STALE_VERSION if it is gone
     */
    public IndexView open(Grant grant, String index, String version) {
        IndexView current = open(grant, index);
        if (current.version().equals(version)) {
            return current;
        }
        return indexes.version(index, version)
                .flatMap(each -> view(grant, each))
                .orElseThrow(() -> IndexVersion.stale(index));
    }

    /** Every index that the caller can query now. */
    public List<IndexView> openAll(Grant grant) {
        return indexes.names().stream()
                .flatMap(name -> indexes.current(name).stream())
                .flatMap(version -> view(grant, version).stream())
                .toList();
    }

    /** The indexes that the caller's roles name, but that have not loaded, each with what it may be told. */
    public Map<String, String> unready(Grant grant) {
        Map<String, String> reasons = new LinkedHashMap<>();
        indexes.names().stream()
                .filter(name -> grant.names(name) && indexes.current(name).isEmpty())
                .forEach(name -> reasons.put(name, notReady(grant, name).getMessage()));
        return reasons;
    }

    public Statistics statistics() {
        return new Statistics(
                cache.hits(),
                cache.misses(),
                cache.bytes() + kept.bytes(),
                kept.uses(),
                runner.queries(),
                runner.admission().running(),
                runner.admission().queued());
    }

    private Optional<IndexView> view(Grant grant, IndexVersion version) {
        return grant.permit(version.name(), version.schema()).map(permit -> {
            Resolver resolver = new Resolver(version.schema(), permit.schema(), limits);
            Answers answers = new Answers(version, resolver.inline(permit.rows()), grant.caller(), runner, cache, kept);
            return new IndexView(version, permit.schema(), resolver, answers, limits);
        });
    }

    private PintleException notReady(Grant grant, String index) {
        String state = indexes.failure(index)
                .map(cause -> "did not load. " + (grant.seesLoadErrors() ? cause : "An administrator can see why."))
                .orElse("is still loading. Try again shortly.");
        return new PintleException(ErrorCode.INDEX_NOT_READY, "The index " + Messages.quote(index) + " " + state);
    }

    /** The caller is told no more than of an unknown index; the audit trail knows better. */
    private static PintleException refuse(Grant grant, String index) {
        grant.refused(index);
        return unknown(index);
    }

    private static PintleException unknown(String index) {
        return new PintleException(
                ErrorCode.UNKNOWN_INDEX,
                "There is no index " + Messages.quote(index) + ". GET /api/indexes lists those that you may query.");
    }

    @Override
    public void close() {
        runner.close();
    }
}
