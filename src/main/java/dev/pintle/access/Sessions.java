package dev.pintle.access;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tokens that stand for a user for some hours, so that a page need not keep the password. They are signed, not stored,
 * so any node accepts them. The signature covers the password's hash: a new password ends them all.
 */
final class Sessions {
    static final String PREFIX = "session1.";
    private static final String BROWSER_PREFIX = "browser1.";
    private static final Duration LIFETIME = Duration.ofHours(12);
    private static final Pattern FORM =
            Pattern.compile("session1\\.((?:[0-9a-f]{2})++)\\.([0-9]{1,12})\\.[0-9a-f]{64}");

    private final Directory directory;
    private final byte[] key;
    private final Clock clock;

    Sessions(Directory directory, byte[] key, Clock clock) {
        this.directory = directory;
        this.key = key;
        this.clock = clock;
    }

    Identities.Session begin(Account user) {
        Instant expires = clock.instant().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS);
        return new Identities.Session(token(user, expires), expires, browserMark(user));
    }

    /** Whether the request has the cookie of an earlier sign-in by this user, with the present password. */
    boolean isFromKnownBrowser(Account user, Headers headers) {
        String expected = Identities.BROWSER_COOKIE + "=" + browserMark(user);
        return headers.get("Cookie").stream()
                .flatMap(cookies -> Stream.of(cookies.split("[;,]")))
                .anyMatch(cookie -> Hashes.same(cookie.strip(), expected));
    }

    private String browserMark(Account user) {
        return BROWSER_PREFIX + Hashes.sign(key, BROWSER_PREFIX, user.id(), user.secret());
    }

    Account check(String token) {
        Matcher parts = FORM.matcher(token);
        if (!parts.matches()) {
            throw Refusal.wrongCredentials();
        }
        Instant expires = Instant.ofEpochSecond(Long.parseLong(parts.group(2)));
        return directory
                .user(new String(HexFormat.of().parseHex(parts.group(1)), StandardCharsets.UTF_8))
                .filter(user -> Hashes.same(token, token(user, expires))
                        && clock.instant().isBefore(expires))
                .orElseThrow(() -> Refusal.of("The session has ended. Sign in again."));
    }

    private String token(Account user, Instant expires) {
        String claim = PREFIX + HexFormat.of().formatHex(user.name().getBytes(StandardCharsets.UTF_8)) + "."
                + expires.getEpochSecond();
        return claim + "." + Hashes.sign(key, claim, user.id(), user.secret());
    }
}
