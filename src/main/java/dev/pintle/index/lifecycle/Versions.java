package dev.pintle.index.lifecycle;

import dev.pintle.index.IndexVersion;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The current version of one index, and those that it replaced so lately that their pages may still be read. */
final class Versions {
    private static final Duration GRACE = Duration.ofMinutes(2);
    private static final int MOST_REPLACED = 8;

    private record Replaced(IndexVersion version, Instant until) {}

    private final List<Replaced> replaced = new ArrayList<>();
    private volatile @Nullable Loaded current;

    Optional<Loaded> current() {
        return Optional.ofNullable(current);
    }

    synchronized Optional<IndexVersion> find(String id) {
        return all().filter(version -> version.id().equals(id)).findFirst();
    }

    synchronized void swap(Loaded next, Instant now) {
        Loaded old = current;
        current = next;
        if (old != null) {
            old.supersede();
            replaced.add(0, new Replaced(old.version(), now.plus(GRACE)));
        }
    }

    /** Takes out the versions whose time is over. The caller retires them. */
    synchronized List<IndexVersion> takeExpired(Instant now) {
        List<Replaced> expired = new ArrayList<>(
                replaced.stream().filter(each -> now.isAfter(each.until())).toList());
        replaced.removeAll(expired);
        while (replaced.size() > MOST_REPLACED) {
            Replaced spare = leastNeeded();
            replaced.remove(spare);
            expired.add(spare);
        }
        return expired.stream().map(Replaced::version).toList();
    }

    /** The oldest whose rows a later version has too, or else the oldest. The latest few may have requests under way. */
    private Replaced leastNeeded() {
        for (int i = replaced.size() - 1; i >= MOST_REPLACED / 2; i--) {
            String id = replaced.get(i).version().id();
            if (all().limit(i + 1L).anyMatch(later -> later.id().equals(id))) {
                return replaced.get(i);
            }
        }
        return replaced.get(replaced.size() - 1);
    }

    /**
     * Takes out every version. The caller retires them.
     *
     * @param keepCopy whether the current one stays in the store for the next start
     */
    synchronized List<IndexVersion> takeAll(boolean keepCopy) {
        List<IndexVersion> all = all().toList();
        current().filter(unused -> !keepCopy).ifPresent(Loaded::supersede);
        current = null;
        replaced.clear();
        return all;
    }

    private Stream<IndexVersion> all() {
        return Stream.concat(
                current().map(Loaded::version).stream(), replaced.stream().map(Replaced::version));
    }
}
