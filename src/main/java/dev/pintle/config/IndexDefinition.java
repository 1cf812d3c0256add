package dev.pintle.config;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.IndexOptions;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How one index is loaded.
 *
 * @param type the parser's type, in lower case
 * @param settings the index's own over its source's, as {@link IndexOptions#get} gives them; keys ignore case
 * @param refresh the time between reloads; zero for none
 */
public record IndexDefinition(String name, String type, Map<String, String> settings, Duration refresh) {
    /** The keys that an index of any type may have. */
    public static final List<String> COMMON_KEYS =
            List.of("RefreshTime", "Watch", "Mode", "KeyField", "TimeZone", "Mapping", "Cube");

    /** Knows the keys of the built-in types. */
    @FunctionalInterface
    public interface Validator {
        /** The keys of this type beyond the common ones; empty for a plug-in's type, which may have any. */
        Optional<Set<String>> keysOf(String type);
    }

    public IndexDefinition {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(settings);
        settings = Collections.unmodifiableMap(copy);
        type = type.toLowerCase(Locale.ROOT);
    }

    /**
     * @param source has the {@code Type}, and settings that its indexes share
     * @param index has the index's own settings; it may be absent, or the source itself
     */
    public static IndexDefinition read(
            String name, JsonNode source, JsonNode index, Duration refresh, Validator validator) {
        if (name.isBlank()
                || name.equals("*")
                || name.length() > 200
                || name.chars().anyMatch(each -> each == '/' || each == '\\' || Character.isISOControl(each))) {
            throw index.error("cannot name an index. Use 1 to 200 characters, without slashes, and not \"*\" alone.");
        }
        String type = source.get("Type").text().toLowerCase(Locale.ROOT);
        Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Duration period = refresh;
        for (JsonNode level : List.of(source, index)) {
            List<String> structure = level == source ? List.of("Type", "Indexes") : List.of();
            validator
                    .keysOf(type)
                    .ifPresent(own -> level.allowOnly(Stream.of(structure, COMMON_KEYS, own)
                            .flatMap(Collection::stream)
                            .toList()));
            checkCommonKeys(level);
            period = minutes(level.get("RefreshTime"), period);
            level.properties().forEach((key, value) -> {
                if (value.isPresent() && structure.stream().noneMatch(key::equalsIgnoreCase)) {
                    settings.put(key, value.isText() ? value.text() : value.toString());
                }
            });
        }
        return new IndexDefinition(name, type, settings, period);
    }

    public IndexOptions options(Path home) {
        return IndexOptions.of(name, home, settings);
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    /** Whether queries go to the source's database, in place of a loaded copy. */
    public boolean isLive() {
        return get("Mode").filter("live"::equalsIgnoreCase).isPresent();
    }

    /** Whether a change to the source's files starts a reload. */
    public boolean isWatched() {
        return get("Watch").map(Boolean::parseBoolean).orElse(true);
    }

    static Duration minutes(JsonNode node, Duration fallback) {
        if (node.isAbsent()) {
            return fallback;
        }
        double minutes = node.number().doubleValue();
        if (minutes < 0 || minutes > 1e7) {
            throw node.error("must be a number of minutes, or 0 for never.");
        }
        return Duration.ofMillis(Math.round(minutes * 60_000));
    }

    private static void checkCommonKeys(JsonNode level) {
        level.get("Watch").flagOr(true);
        level.get("KeyField").optionalText();
        if (!level.get("Mode").optionalText().orElse("load").matches("(?i)load|live")) {
            throw level.get("Mode").error("must be \"load\" or \"live\".");
        }
        try {
            level.get("TimeZone").optionalText().ifPresent(ZoneId::of);
        } catch (DateTimeException e) {
            throw level.get("TimeZone").error("must be a zone such as \"Europe/Berlin\", \"UTC\" or \"+02:00\".");
        }
    }

    /** Leaves out the settings, which may hold a password. */
    @Override
    public String toString() {
        return name + " (" + type + ")";
    }
}
