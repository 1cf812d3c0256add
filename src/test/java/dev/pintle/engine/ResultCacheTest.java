package dev.pintle.engine;

import static org.assertj.core.api.Assertions.assertThat;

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
        } finally {
            threads.shutdownNow();
        }
    }
}
