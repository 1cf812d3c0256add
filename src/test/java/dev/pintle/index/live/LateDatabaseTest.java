package dev.pintle.index.live;

import static dev.pintle.index.lifecycle.Fixtures.eventually;
import static dev.pintle.index.lifecycle.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.index.lifecycle.IndexStatus;
import dev.pintle.index.lifecycle.Indexes;
import dev.pintle.index.lifecycle.NumbersParser;
import dev.pintle.testing.Databases;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LateDatabaseTest {
    @Test
    void indexesWhoseDatabaseIsDownAtTheStartComeUpByThemselves(@TempDir Path home) throws IOException {
        ManualClock clock = new ManualClock(Instant.now());
        try (Databases.Database database = Databases.postgresql();
                Relay relay = new Relay(database)) {
            relay.setDown(true);
            String configuration = json("""
                    {'DataSources': [{'Type': 'database', 'ConnectionString': '%s', 'Query': 'select 7 as \\'N\\'',
                       'Indexes': {'live': {'Mode': 'live'}, 'copy': {}}}]}""").formatted(relay.url());
            try (TestServer server = TestServer.start(home, configuration, clock)) {
                Indexes indexes = server.pintle().indexes();
                eventually(() -> {
                    clock.advance(Duration.ofSeconds(10));
                    assertThat(indexes.statistics().failures()).isGreaterThanOrEqualTo(6);
                });
                assertThat(indexes.statuses()).extracting(IndexStatus::state).containsOnly(IndexStatus.State.FAILED);
                relay.setDown(false);
                eventually(() -> {
                    clock.advance(Duration.ofSeconds(10));
                    assertThat(NumbersParser.sum(server.view("live"))).isEqualTo(7);
                    assertThat(NumbersParser.sum(server.view("copy"))).isEqualTo(7);
                });
            }
        }
    }
}
