package dev.pintle.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pintle.error.ErrorCode;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords. An unknown name takes as long as a known one, and is throttled alike. The browsers from which a user
 * has signed in are throttled apart from all others, so that a stranger's guesses do not shut them out.
 */
final class Passwords {
    private static final int MOST_WAITING = 32;

    private final Directory directory;
    private final Clock clock;
    private final byte[] key = HexFormat.of().parseHex(Hashes.random(32));
    // Apart, so that a flood of invented names cannot push out a real user's failures.
    private final Map<String, Attempts> ofUsers = new ConcurrentHashMap<>();
    private final Map<String, Attempts> ofKnownBrowsers = new ConcurrentHashMap<>();
    private final Cache<String, Attempts> ofStrangers =
            Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();
    private final Semaphore waiting = new Semaphore(MOST_WAITING);
    // Half of the processors stay free for queries.
    private final Semaphore hashing =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    Passwords(Directory directory, Clock clock) {
        this.directory = directory;
        this.clock = clock;
    }

    /**
     * @param knowsBrowser whether a user has signed in from the caller's browser before
     * @throws Refusal unless it is that user's password
     */
    Account check(String name, String password, Predicate<Account> knowsBrowser) {
        Account user = directory.user(name).orElse(null);
        String actor = user == null ? "unknown" : user.caller(Caller.Kind.USER).actor();
        boolean known = user != null && knowsBrowser.test(user);
        Attempts attempts = user == null
                ? ofStrangers.get(Hashes.digest(name), unused -> new Attempts())
                : (known ? ofKnownBrowsers : ofUsers).computeIfAbsent(name, unused -> new Attempts());
        String guess = Hashes.sign(key, user == null ? "" : user.secret(), password);
        CompletableFuture<Boolean> fresh = new CompletableFuture<>();
        CompletableFuture<Boolean> verdict = attempts.begin(guess, fresh, clock.instant(), actor);
        if (verdict.equals(fresh)) {
            try {
                boolean right = known ? matches(user, password) : matchesIfRoom(user, password, actor);
                if (right) {
                    attempts.wasRight(guess);
                }
                fresh.complete(right);
            } finally {
                if (fresh.completeExceptionally(busy(actor))) {
                    attempts.forget(guess);
                }
            }
        }
        try {
            if (verdict.join() && user != null) {
                return user;
            }
        } catch (CompletionException e) {
            throw busy(actor);
        }
        throw Refusal.wrongCredentials(actor);
    }

    private boolean matchesIfRoom(@Nullable Account user, String password, String actor) {
        if (!waiting.tryAcquire()) {
            throw busy(actor);
        }
        try {
            return matches(user, password);
        } finally {
            waiting.release();
        }
    }

    private boolean matches(@Nullable Account user, String password) {
        hashing.acquireUninterruptibly();
        try {
            boolean right = Hashes.matches(password, user != null && user.hashed() ? user.secret() : Hashes.DECOY);
            return user != null && (user.hashed() ? right : Hashes.same(password, user.secret()));
        } finally {
            hashing.release();
        }
    }

    private static Refusal busy(String actor) {
        return new Refusal(
                ErrorCode.TOO_MANY_ATTEMPTS, "Too many passwords are being checked. Try again shortly.", actor, 5);
    }
}
