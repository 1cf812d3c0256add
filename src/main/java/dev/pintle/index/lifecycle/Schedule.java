package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import dev.pintle.index.lifecycle.LoadReport.Trigger;
import dev.pintle.index.live.LiveTables;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides when one index reloads unasked. Safe for many threads. */
final class Schedule {
    private static final Duration LOOK = Duration.ofSeconds(1);
    private static final Duration STILL = Duration.ofSeconds(2);
    private static final Duration TIMER_PATIENCE = Duration.ofSeconds(30);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_LIVE_RETRY = Duration.ofSeconds(10);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    private final IndexDefinition definition;
    private Loader.@Nullable Stamp attempted;
    private String seen = "";
    private Instant seenSince = Instant.MIN;
    private Instant seenLast = Instant.MIN;
    private boolean looking;
    private @Nullable Instant timer;
    private @Nullable Instant retry;
    private Duration pause = FIRST_RETRY;
    private boolean everLoaded;

    Schedule(IndexDefinition definition) {
        this.definition = definition;
    }

    /** Notes what a load is about to read, so that a file that fails is not tried again until it changes. */
    synchronized void attempt(Loader.Stamp stamp, Instant now) {
        attempted = stamp;
        note(stamp.files(), now);
    }

    /** @param error why the load failed, or null if it went well */
    synchronized void ended(@Nullable String error, Instant now) {
        timer = definition.refresh().isZero() ? null : now.plus(definition.refresh());
        everLoaded |= error == null;
        retry = null;
        // A database often starts after the server does. A missing file needs no retry, because it is watched.
        if (error != null && !everLoaded && definition.type().equals("database")) {
            retry = now.plus(LiveTables.isKeyFailure(error) ? LONGEST_RETRY : pause);
            pause = Collections.min(
                    List.of(pause.multipliedBy(2), definition.isLive() ? LONGEST_LIVE_RETRY : LONGEST_RETRY));
        }
    }

    /** Whether to look at the files now. If so, {@link #saw} must follow; until then no other look begins. */
    synchronized boolean beginLook(Instant now) {
        if (looking
                || attempted == null
                || !definition.isWatched()
                || definition.isLive()
                || Duration.between(seenLast, now).abs().compareTo(LOOK) < 0) {
            return false;
        }
        looking = true;
        return true;
    }

    synchronized void saw(Loader.Stamp stamp, Instant now) {
        looking = false;
        note(stamp.files(), now);
    }

    synchronized Optional<Trigger> due(Instant now) {
        boolean changed = attempted != null && !seen.equals(attempted.files());
        if (changed && !seenLast.isBefore(seenSince.plus(STILL))) {
            return Optional.of(Trigger.FILES);
        } else if (timer != null && !now.isBefore(changed ? timer.plus(TIMER_PATIENCE) : timer)) {
            return Optional.of(Trigger.TIMER);
        }
        return retry != null && !now.isBefore(retry) ? Optional.of(Trigger.RETRY) : Optional.empty();
    }

    synchronized Optional<Instant> next() {
        return Stream.of(timer, retry).filter(Objects::nonNull).min(Comparator.naturalOrder());
    }

    synchronized boolean usedOtherParserThan(String parser) {
        return attempted != null && !attempted.parser().equals(parser);
    }

    private void note(String files, Instant now) {
        if (!files.equals(seen)) {
            seen = files;
            seenSince = now;
        }
        seenLast = now;
    }
}
