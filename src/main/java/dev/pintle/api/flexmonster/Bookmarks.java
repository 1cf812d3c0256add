package dev.pintle.api.flexmonster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The versions from which results of several pages began. A client that asks for pages by number sends nothing that
 * names one, so the server has to remember.
 */
final class Bookmarks {
    private static final int MOST = 20_000;

    /** Longer than a replaced version is kept, so that a slow reader is told to start again. */
    private static final Duration KEPT = Duration.ofMinutes(10);

    private static final List<String> QUESTION = List.of("index", "field", "filter", "query");
    private static final LoadingCache<Pintle, Bookmarks> OF_SERVER =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(server -> new Bookmarks(server.clock()));

    private final Cache<UUID, String> versions;

    private Bookmarks(Clock clock) {
        versions = Caffeine.newBuilder()
                .executor(Runnable::run)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .expireAfterWrite(KEPT)
                .maximumSize(MOST)
                .build();
    }

    static Bookmarks of(Pintle server) {
        return OF_SERVER.get(server);
    }

    /** The version that this caller last read an earlier page of this request from, if it did lately. */
    @Nullable
    String find(Caller caller, JsonNode request) {
        return versions.getIfPresent(key(caller, request));
    }

    void note(Caller caller, JsonNode request, String version) {
        versions.put(key(caller, request), version);
    }

    /** A digest, since a request may be megabytes long. */
    private static UUID key(Caller caller, JsonNode request) {
        String text = Json.text(
                Arrays.asList(caller.id(), QUESTION.stream().map(request::get).toList()));
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}
