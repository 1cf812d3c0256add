package dev.pintle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AdmissionTest {
    private static final Duration PATIENT = Duration.ofMinutes(1);

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    private Future<Admission.Place> queue(Admission admission, String caller) {
        int before = admission.queued();
        Future<Admission.Place> place = threads.submit(() -> admission.enter(caller, PATIENT));
        Awaitility.await().pollInterval(Duration.ofMillis(2)).until(() -> admission.queued() == before + 1);
        return place;
    }

    @Test
    void aHeavyCallerLeavesAPlaceAndHalfTheQueue() throws Exception {
        Admission admission = new Admission(3, 4);
        Admission.Place first = admission.enter("heavy", PATIENT);
        admission.enter("heavy", PATIENT);
        Future<Admission.Place> third = queue(admission, "heavy");
        queue(admission, "heavy");
        assertThatThrownBy(() -> admission.enter("heavy", PATIENT)).hasMessageContaining("Limits.QueuedQueries");

        Admission.Place light = admission.enter("light", PATIENT);
        Future<Admission.Place> other = queue(admission, "other");
        first.close();
        assertThat(other.get()).isNotNull();
        assertThat(third).isNotDone();
        light.close();
        assertThat(third.get()).isNotNull();
    }

    @Test
    void aCallerThatGivesUpHoldsNothing() {
        Admission admission = new Admission(1, 4);
        Admission.Place place = admission.enter("a", PATIENT);
        assertThatThrownBy(() -> admission.enter("b", Duration.ZERO)).hasMessageContaining("Limits.ConcurrentQueries");
        place.close();
        assertThat(List.of(admission.running(), admission.queued())).containsExactly(0, 0);
    }
}
