package dev.pintle.index.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.config.IndexDefinition;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static Instant at(int second) {
        return Instant.EPOCH.plusSeconds(second);
    }

    private static Loader.Stamp files(String state) {
        return new Loader.Stamp("parser", state, true);
    }

    private static Schedule after(boolean well, String type, Map<String, String> settings, int refreshSeconds) {
        Schedule schedule = new Schedule(new IndexDefinition("a", type, settings, Duration.ofSeconds(refreshSeconds)));
        schedule.attempt(files("first"), at(0));
        schedule.ended(well ? null : "Down", at(0));
        return schedule;
    }

    @Test
    void aFileIsReadOnceItHasBeenSeenStillForTwoSeconds() {
        Schedule schedule = after(true, "csv", Map.of(), 0);
        for (int second = 1; second <= 10; second++) {
            schedule.saw(files("state " + Math.min(second, 9)), at(second));
            assertThat(schedule.due(at(second))).isEmpty();
        }
        assertThat(schedule.due(at(60)))
                .as("time without a look proves nothing")
                .isEmpty();
        schedule.saw(files("state 9"), at(11));
        assertThat(schedule.due(at(11))).contains(Trigger.FILES);

        schedule.attempt(files("state 9"), at(11));
        schedule.ended("Down", at(11));
        schedule.saw(files("state 9"), at(99));
        assertThat(schedule.due(at(99)))
                .as("a bad file is not read again and again")
                .isEmpty();
    }

    @Test
    void theTimerWaitsAWhileForAFileThatIsBeingWritten() {
        Schedule schedule = after(true, "csv", Map.of(), 60);
        assertThat(schedule.due(at(59))).isEmpty();
        assertThat(schedule.due(at(60))).contains(Trigger.TIMER);
        schedule.saw(files("growing"), at(60));
        assertThat(schedule.due(at(89))).isEmpty();
        assertThat(schedule.due(at(90))).contains(Trigger.TIMER);
    }

    @Test
    void aLookThatHangsIsNotRepeatedAndAnUnwatchedIndexHasNone() {
        Schedule schedule = after(true, "csv", Map.of(), 0);
        assertThat(schedule.beginLook(at(1))).isTrue();
        assertThat(schedule.beginLook(at(50))).isFalse();
        assertThat(after(true, "csv", Map.of("Watch", "false"), 0).beginLook(at(1)))
                .isFalse();
    }

    @Test
    void aDatabaseIsRetriedEverLessOftenUntilItHasLoadedOnce() {
        Schedule schedule = after(false, "database", Map.of("Mode", "live"), 0);
        for (int pause : new int[] {1, 2, 4, 8, 10, 10}) {
            assertThat(schedule.due(at(pause - 1))).isEmpty();
            assertThat(schedule.due(at(pause))).contains(Trigger.RETRY);
            schedule.ended("Down", at(0));
        }
        schedule.ended("The KeyField \"id\" is blank in some row.", at(0));
        assertThat(schedule.next()).as("each try would scan the table").contains(at(300));
        schedule.ended(null, at(0));
        assertThat(schedule.next()).isEmpty();
    }
}
