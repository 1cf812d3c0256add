package dev.pintle;

import dev.pintle.access.Access;
import dev.pintle.catalog.Catalog;
import dev.pintle.config.CatalogSettings;
import dev.pintle.config.Configuration;
import dev.pintle.config.ConnectReportSettings;
import dev.pintle.config.FlexmonsterSettings;
import dev.pintle.cube.CubeForm;
import dev.pintle.engine.Engine;
import dev.pintle.index.lifecycle.IndexAdministration;
import dev.pintle.index.lifecycle.Indexes;
import dev.pintle.index.lifecycle.StoreLock;
import dev.pintle.metrics.Metrics;
import dev.pintle.parser.Plugins;
import dev.pintle.reports.Reports;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ThreadFactory;
import java.util.logging.Level;
import java.util.logging.Logger;

/** One running server: its parts, started in order and stopped in reverse. It needs no container. */
public final class Pintle implements AutoCloseable {
    /**
     * What the server takes from outside.
     *
     * @param parsers parsers that come from no jar
     */
    public record Surroundings(
            Path home, Map<String, String> environment, ThreadFactory threads, Clock clock, List<Parser> parsers) {}

    private static final Logger LOG = Logger.getLogger(Pintle.class.getName());

    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final Clock clock;
    private final Configuration configuration;
    private final Catalog catalog;
    private final Plugins plugins;
    private final Access access;
    private final Indexes indexes;
    private final IndexAdministration indexAdministration;
    private final Engine engine;
    private final Reports reports;
    private final Metrics metrics;

    /** @throws PintleException with BAD_CONFIGURATION */
    public Pintle(Surroundings surroundings) throws IOException {
        clock = surroundings.clock();
        configuration = Configuration.read(surroundings.home(), surroundings.environment(), Plugins::keysOf);
        FlexmonsterSettings.read(configuration);
        configuration.indexes().forEach(CubeForm::check);
        ThreadFactory threads = surroundings.threads();
        CatalogSettings catalogSettings =
                CatalogSettings.read(configuration.sections().get("Catalog"));
        try {
            started(StoreLock.take(configuration.store()));
            catalog = started(new Catalog(catalogSettings, configuration.store(), threads, clock));
            plugins = started(new Plugins(configuration.parsers(), surroundings.parsers()));
            access = new Access(configuration, surroundings.environment(), catalog, clock, plugins::serverFilters);
            ConnectReportSettings.read(configuration).logDoubts(access.roles().keySet());
            indexes = started(new Indexes(configuration, plugins, threads, clock, secret("index versions")));
            engine = started(new Engine(indexes, configuration.limits(), configuration.cacheBytes(), threads));
            reports = new Reports(catalog, access, engine, clock);
            metrics = new Metrics(engine, indexes);
            indexes.checkRulesWith(access::problems);
            indexAdministration = new IndexAdministration(configuration, indexes, plugins, catalog);
            indexes.start();
            access.logStrayEntries(indexes.names());
        } catch (IOException | RuntimeException | LinkageError e) {
            close();
            throw e;
        }
    }

    private <T extends AutoCloseable> T started(T part) {
        parts.push(part);
        return part;
    }

    /** 32 secret bytes for one purpose, the same after a restart and on every node that shares the catalog. */
    public byte[] secret(String purpose) {
        return catalog.secret(purpose);
    }

    public Clock clock() {
        return clock;
    }

    public Configuration configuration() {
        return configuration;
    }

    public Catalog catalog() {
        return catalog;
    }

    public Plugins plugins() {
        return plugins;
    }

    public Access access() {
        return access;
    }

    public Indexes indexes() {
        return indexes;
    }

    public Reports reports() {
        return reports;
    }

    public IndexAdministration indexAdministration() {
        return indexAdministration;
    }

    public Metrics metrics() {
        return metrics;
    }

    public Engine engine() {
        return engine;
    }

    @Override
    public void close() {
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.log(Level.WARNING, part.getClass().getSimpleName() + " did not stop cleanly", e);
            }
        }
    }
}
