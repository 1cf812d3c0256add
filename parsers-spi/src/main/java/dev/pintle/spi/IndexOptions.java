package dev.pintle.spi;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The settings of one index, over those of its source. Immutable, and safe to share between threads. */
public final class IndexOptions {
    private final String indexName;
    private final Path home;
    private final SortedMap<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final LoadReporter reporter;

    private IndexOptions(String indexName, Path home, Map<String, String> settings, LoadReporter reporter) {
        this.indexName = Objects.requireNonNull(indexName, "indexName");
        this.home = Objects.requireNonNull(home, "home");
        this.settings.putAll(Map.copyOf(settings));
        this.reporter = Objects.requireNonNull(reporter, "reporter");
    }

    /** Options as the server makes them; a parser's own tests can do the same. */
    public static IndexOptions of(String indexName, Path home, Map<String, String> settings) {
        return new IndexOptions(indexName, home, settings, LoadReporter.SILENT);
    }

    public IndexOptions withReporter(LoadReporter reporter) {
        return new IndexOptions(indexName, home, settings, reporter);
    }

    public String indexName() {
        return indexName;
    }

    /** Pintle's home, where relative paths start. */
    public Path home() {
        return home;
    }

    public LoadReporter reporter() {
        return reporter;
    }

    /** The keys that are set. The set ignores case. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(settings.keySet());
    }

    /**
     * A setting, whatever the case of its key. Environment references are already replaced. A number or truth value
     * comes as its text, an array or object as JSON, and a null as empty.
     */
    public Optional<String> get(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    /** A setting that must be there. */
    public String require(String key) throws IOException {
        return get(key).orElseThrow(() -> new IOException("Set \"" + key + "\" on the index \"" + indexName + "\"."));
    }

    /** A setting that must be there and names a file or folder. */
    public Path path(String key) throws IOException {
        return home.resolve(require(key)).normalize();
    }

    /** The index's {@code TimeZone}, in which instants are placed. It is UTC unless set, and never the machine's. */
    public ZoneId timeZone() {
        return get("TimeZone").map(ZoneId::of).orElse(ZoneOffset.UTC);
    }

    /** Leaves the values out, since they may be secret. */
    @Override
    public String toString() {
        return indexName + " " + settings.keySet();
    }
}
