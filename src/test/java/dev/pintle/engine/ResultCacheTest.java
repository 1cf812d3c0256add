package dev.pintle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.query.Filter;
import dev.pintle.query.Groups;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCacheTest {
    @Test
    void identicalQueriesInFlightAreComputedOnceButNotAcrossFilters(@TempDir Path home) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (TestServer server = TestServer.start(
                home, "{\"DataSources\": [{\"Type\": \"memory\", \"Indexes\": {\"t\": null}}]}", new MemoryParser())) {
            IndexVersion version = server.pintle().indexes().current("t").orElseThrow();
            ResultCache cache = new ResultCache(1 << 20);
            CompletableFuture<Boolean> release = new CompletableFuture<>();
            AtomicLong computed = new AtomicLong();
            Function<Filter, Groups> ask = permitted -> cache.get(version, permitted, "query", Groups.class, () -> {
                release.join();
                return new Groups(List.of(), computed.incrementAndGet());
            });
            List<Future<Groups>> answers = IntStream.range(0, 4)
                    .mapToObj(each -> threads.submit(() -> ask.apply(Filter.ALWAYS)))
                    .toList();
            Awaitility.await().until(() -> cache.hits() == 3);
            release.complete(true);
            for (Future<Groups> answer : answers) {
                assertThat(answer.get().total()).isEqualTo(1);
            }
            assertThat(ask.apply(Filter.NEVER).total()).isEqualTo(2);

            CompletableFuture<Boolean> refuse = new CompletableFuture<>();
            long misses = cache.misses();
            Future<Groups> heavy = threads.submit(() -> cache.get(version, Filter.ALWAYS, "other", Groups.class, () -> {
                refuse.join();
                throw new PintleException(ErrorCode.OVERLOADED, "Too many of yours");
            }));
            Awaitility.await().until(() -> cache.misses() > misses);
            Future<Groups> light = threads.submit(
                    () -> cache.get(version, Filter.ALWAYS, "other", Groups.class, () -> new Groups(List.of(), 7)));
            Awaitility.await().until(() -> cache.hits() == 4);
            refuse.complete(true);
            assertThatThrownBy(heavy::get).hasMessageContaining("Too many of yours");
            assertThat(light.get().total())
                    .as("one caller's refusal is not another's")
                    .isEqualTo(7);
        } finally {
            threads.shutdownNow();
        }
    }
}
