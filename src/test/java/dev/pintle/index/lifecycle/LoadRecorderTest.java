package dev.pintle.index.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.config.IndexDefinition;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoadRecorderTest {
    private final LoadRecorder recorder = new LoadRecorder(
            LoadReport.Trigger.START,
            new IndexDefinition("a", "b", Map.of(), Duration.ZERO),
            Clock.systemUTC(),
            Runnable::run);

    /** Skips one row in each reading, and corrects itself so many times. */
    private final class Skipping implements ProvisionalData {
        private final int corrections;

        Skipping(int corrections) {
            this.corrections = corrections;
            recorder.skippedRow("with " + corrections + " to come");
        }

        @Override
        public Optional<ParsedData> correction() {
            return corrections == 0 ? Optional.empty() : Optional.of(new Skipping(corrections - 1));
        }

        @Override
        public List<ColumnInfo> columns() {
            return List.of();
        }

        @Override
        public Object[][] nextBatch() {
            return null;
        }

        @Override
        public void close() {}
    }

    @Test
    void aRowThatEachReadingSkipsCountsOnce() throws IOException {
        Optional<ParsedData> data = Optional.of(recorder.follow(new Skipping(2)));
        while (data.isPresent()) {
            data = ((ProvisionalData) data.get()).correction();
        }
        assertThat(recorder.loaded().skippedRows()).isEqualTo(1);
        assertThat(recorder.loaded().skippedSamples()).containsExactly("with 0 to come");
    }

    @Test
    void aFloodOfWarningsIsCountedButNotKept() {
        IntStream.range(0, 500).forEach(number -> recorder.warning(number + "x".repeat(9000)));
        assertThat(recorder.loaded().warningCount()).isEqualTo(500);
        assertThat(recorder.loaded().warnings()).hasSize(100).allMatch(warning -> warning.length() < 2100);
    }
}
