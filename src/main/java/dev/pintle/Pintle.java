package dev.pintle;

import dev.pintle.access.Access;
import dev.pintle.config.Configuration;
import dev.pintle.engine.Engine;
import dev.pintle.index.lifecycle.Indexes;
import dev.pintle.parser.Plugins;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;

/** One running server: its parts, started in order and stopped in reverse. It needs no container. */
public final class Pintle implements AutoCloseable {
    /**
     * What the server takes from outside.
     *
     * @param parsers parsers that come from no jar
     */
    public record Surroundings(
            Path home, Map<String, String> environment, ThreadFactory threads, Clock clock, List<Parser> parsers) {}

    private final Map<String, byte[]> secrets = new java.util.concurrent.ConcurrentHashMap<>();
    private final Clock clock;
    private final Configuration configuration;
    private final Plugins plugins;
    private final Access access;
    private final Indexes indexes;
    private final Engine engine;

    /** @throws PintleException with BAD_CONFIGURATION */
    public Pintle(Surroundings surroundings) throws IOException {
        clock = surroundings.clock();
        configuration = Configuration.read(surroundings.home(), surroundings.environment(), Plugins::keysOf);
        plugins = new Plugins(configuration.parsers(), surroundings.parsers());
        access = new Access(configuration.security(), plugins::serverFilters);
        indexes = new Indexes(configuration, plugins, surroundings.threads(), clock, secret("index versions"));
        engine = new Engine(indexes, configuration.limits(), configuration.cacheBytes(), surroundings.threads());
        indexes.start();
    }

    /** 32 secret bytes for one purpose, the same after a restart and on every node that shares the catalog. */
    public byte[] secret(String purpose) {
        return secrets.computeIfAbsent(purpose, unused -> new java.security.SecureRandom().generateSeed(32))
                .clone();
    }

    public Clock clock() {
        return clock;
    }

    public Configuration configuration() {
        return configuration;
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

    public Engine engine() {
        return engine;
    }

    @Override
    public void close() {
        engine.close();
        indexes.close();
        plugins.close();
    }
}
