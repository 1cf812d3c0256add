package dev.pintle.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.Groups;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whole answers, bounded in bytes. The key holds the version and the server filter, so an answer can reach only a
 * caller who would have got the same one. Identical queries in flight are computed once.
 */
final class ResultCache {
    private static final int BYTES_FOR_A_ROW = 64;
    static final int BYTES_FOR_A_VALUE = 48;

    record Rows(List<List<@Nullable Object>> list) {}

    private record Key(String version, Object freshness, Filter permitted, Object query) {}

    private final long capacity;
    private final Cache<Key, Object> answers;
    private final Map<Key, CompletableFuture<Object>> inFlight = new ConcurrentHashMap<>();
    private final LongAdder hits = new LongAdder();
    private final LongAdder misses = new LongAdder();

    ResultCache(long capacity) {
        this.capacity = capacity;
        this.answers = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(capacity)
                .weigher(ResultCache::weigh)
                .build();
    }

    <T> T get(IndexVersion version, Filter permitted, Object query, Class<T> type, Supplier<T> compute) {
        Optional<Object> freshness =
                capacity == 0 ? Optional.empty() : version.table().freshness();
        if (freshness.isEmpty()) {
            misses.increment();
            return compute.get();
        }
        Key key = new Key(version.id(), freshness.get(), permitted, query);
        Object known = answers.getIfPresent(key);
        if (known != null) {
            hits.increment();
            return type.cast(known);
        }
        CompletableFuture<Object> own = new CompletableFuture<>();
        CompletableFuture<Object> other = inFlight.putIfAbsent(key, own);
        if (other != null) {
            hits.increment();
            try {
                return type.cast(await(other));
            } catch (PintleException e) {
                // That was the other caller's share of the queue, not this one's.
                if (e.code() != ErrorCode.OVERLOADED) {
                    throw e;
                }
                return compute.get();
            }
        }
        try {
            // The other computation may have ended between the two look-ups.
            Object late = answers.getIfPresent(key);
            (late == null ? misses : hits).increment();
            T answer = late == null ? compute.get() : type.cast(late);
            answers.put(key, answer);
            own.complete(answer);
            return answer;
        } catch (RuntimeException | Error e) {
            own.completeExceptionally(e);
            throw e;
        } finally {
            inFlight.remove(key, own);
        }
    }

    long capacity() {
        return capacity;
    }

    long hits() {
        return hits.sum();
    }

    long misses() {
        return misses.sum();
    }

    long bytes() {
        return answers.policy().eviction().orElseThrow().weightedSize().orElse(0);
    }

    private static Object await(CompletableFuture<Object> answer) {
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private static int weigh(Key key, Object answer) {
        // A key can list many thousands of members; its text is a fair measure of that.
        long bytes = 4L * key.toString().length();
        if (answer instanceof Groups groups) {
            for (Group group : groups.list()) {
                bytes += weighRow(group.values());
            }
        } else {
            for (List<@Nullable Object> row : ((Rows) answer).list()) {
                bytes += weighRow(row);
            }
        }
        return (int) Math.min(bytes, Integer.MAX_VALUE);
    }

    private static long weighRow(List<@Nullable Object> row) {
        long bytes = BYTES_FOR_A_ROW;
        for (Object value : row) {
            bytes += value instanceof String text ? BYTES_FOR_A_VALUE + 2L * text.length() : BYTES_FOR_A_VALUE;
        }
        return bytes;
    }
}
