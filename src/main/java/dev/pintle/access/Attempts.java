package dev.pintle.access;

import dev.pintle.error.ErrorCode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * The recent guesses at one name's password. A new guess counts as wrong from the moment that it arrives, so that
 * sending many at once gains nothing. A repeated one shares the first one's verdict, and costs no hash.
 */
final class Attempts {
    private static final int FREE_FAILURES = 5;
    private static final int REMEMBERED = 8;
    private static final long LONGEST_WAIT_SECONDS = 60;
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(15);

    private final Map<String, CompletableFuture<Boolean>> verdicts = new LinkedHashMap<>();
    private String right = "";
    private int failures;
    private Instant lastFailure = Instant.EPOCH;
    private Instant closedUntil = Instant.EPOCH;

    /**
     * Returns the verdict on the guess. That is {@code fresh} if the guess is new, and the caller must then reach it.
     *
     * @param guess a keyed hash of the password and of what it is checked against
     * @throws Refusal during a wait, also for the right password, or guessing could go on
     */
    synchronized CompletableFuture<Boolean> begin(
            String guess, CompletableFuture<Boolean> fresh, Instant now, String actor) {
        if (now.isBefore(closedUntil)) {
            long seconds = (Duration.between(now, closedUntil).toMillis() + 999) / 1000;
            throw new Refusal(
                    ErrorCode.TOO_MANY_ATTEMPTS,
                    "There were too many wrong passwords for this name. Wait up to a minute, and try again.",
                    actor,
                    Math.max(1, seconds));
        }
        if (Hashes.same(guess, right)) {
            return CompletableFuture.completedFuture(true);
        }
        CompletableFuture<Boolean> known = verdicts.putIfAbsent(guess, fresh);
        if (known != null) {
            return known;
        }
        if (verdicts.size() > REMEMBERED) {
            verdicts.remove(verdicts.keySet().iterator().next());
        }
        failures = now.isAfter(lastFailure.plus(FORGOTTEN_AFTER)) ? 1 : failures + 1;
        lastFailure = now;
        if (failures >= FREE_FAILURES) {
            closedUntil = now.plusSeconds(Math.min(LONGEST_WAIT_SECONDS, 2L << Math.min(failures - FREE_FAILURES, 10)));
        }
        return fresh;
    }

    synchronized void wasRight(String guess) {
        right = guess;
        failures = Math.max(0, failures - 1);
        closedUntil = Instant.EPOCH;
    }

    /** The guess was not checked, so it may be tried again. It still counts. */
    synchronized void forget(String guess) {
        verdicts.remove(guess);
    }
}
