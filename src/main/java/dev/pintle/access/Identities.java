package dev.pintle.access;

import dev.pintle.config.Configuration;
import dev.pintle.config.SecuritySettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells who a caller is. Wrong credentials never fall back to another way of asking. Safe for many threads. */
public final class Identities {
    /** The cookie that marks a browser from which a user has signed in. It signs nobody in. */
    public static final String BROWSER_COOKIE = "PintleBrowser";

    private static final String OPERATOR_TOKEN = "PINTLE_ADMIN_TOKEN";

    private final SecuritySettings settings;
    private final Directory directory;
    private final Clock clock;
    private final String operatorToken;
    private final Passwords passwords;
    private final Sessions sessions;
    private final @Nullable Jwts jwts;

    /**
     * A token that stands for a user until it expires.
     *
     * @param browserMark the value for {@link #BROWSER_COOKIE}
     */
    public record Session(String token, Instant expires, String browserMark) {
        @Override
        public String toString() {
            return "A session until " + expires;
        }
    }

    Identities(
            Configuration configuration,
            Map<String, String> environment,
            Directory directory,
            byte[] sessionKey,
            Clock clock) {
        this.settings = configuration.security();
        this.directory = directory;
        this.clock = clock;
        operatorToken = environment.getOrDefault(OPERATOR_TOKEN, "");
        if (!operatorToken.isEmpty()
                && !SecuritySettings.TOKEN.matcher(operatorToken).matches()) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION, OPERATOR_TOKEN + " must be printable ASCII without spaces.");
        }
        passwords = new Passwords(directory, clock);
        sessions = new Sessions(directory, sessionKey, clock);
        jwts = settings.jwt() == null ? null : new Jwts(settings.jwt(), configuration.home(), clock);
    }

    /**
     * @param container whom the application server has authenticated, if anyone
     * @throws Refusal for wrong credentials, or for none where some are needed
     */
    public Caller identify(Headers headers, @Nullable ContainerUser container) {
        Set<String> tokens = new HashSet<>(headers.get("UserToken"));
        if (container != null && settings.container() && tokens.isEmpty()) {
            // Any Authorization header was meant for the application server.
            Set<String> roles = directory.roles().keySet().stream()
                    .filter(container.hasRole())
                    .collect(Collectors.toSet());
            return new Caller(
                    Caller.Kind.CONTAINER, "container:" + container.name(), container.name(), roles, Map.of());
        }
        Set<String> basic = new HashSet<>();
        for (String authorization : headers.get("Authorization")) {
            String[] parts = authorization.strip().split(" +", 2);
            if (parts.length < 2 || !parts[0].matches("(?i)Bearer|Basic")) {
                throw Refusal.of("The header Authorization must be Bearer and a token, or Basic.");
            }
            (parts[0].equalsIgnoreCase("Bearer") ? tokens : basic).add(parts[1]);
        }
        if (tokens.size() + basic.size() > 1) {
            throw Refusal.of("The request has two different credentials. Send one.");
        }
        if (!tokens.isEmpty()) {
            return byToken(tokens.iterator().next());
        }
        return basic.isEmpty() ? anonymous() : byBasic(basic.iterator().next(), headers);
    }

    /** @throws Refusal unless it is that user's password */
    public Session signIn(String name, String password, Headers headers) {
        return sessions.begin(byPassword(name, password, headers));
    }

    private Caller anonymous() {
        if (!settings.open() && settings.anonymousRoles().isEmpty()) {
            throw new Refusal(
                    ErrorCode.UNAUTHENTICATED,
                    "Send a token in the header UserToken or as Authorization: Bearer"
                            + (settings.passwords() ? ", or a name and password as Authorization: Basic." : "."),
                    "anonymous",
                    0);
        }
        return new Caller(null, settings.anonymousRoles(), Map.of());
    }

    private Caller byToken(String token) {
        if (!operatorToken.isEmpty() && Hashes.same(token, operatorToken)) {
            return new Caller(Caller.Kind.OPERATOR, "operator", "operator", Set.of(), Map.of());
        }
        Account account = directory.token(token).orElse(null);
        if (account != null) {
            Caller caller = account.caller(Caller.Kind.TOKEN);
            if (account.hasExpired(clock)) {
                throw new Refusal(
                        ErrorCode.UNAUTHENTICATED,
                        "The token has expired. Ask an administrator for a new one.",
                        caller.actor(),
                        0);
            }
            return caller;
        }
        if (settings.passwords() && token.startsWith(Sessions.PREFIX)) {
            return sessions.check(token).caller(Caller.Kind.USER);
        }
        if (jwts == null) {
            throw Refusal.wrongCredentials();
        }
        return jwts.check(token);
    }

    private Caller byBasic(String encoded, Headers headers) {
        String[] parts;
        try {
            parts = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8).split(":", 2);
        } catch (IllegalArgumentException e) {
            parts = new String[0];
        }
        if (parts.length < 2) {
            throw Refusal.of("Authorization: Basic must be followed by name:password in Base64.");
        }
        return byPassword(parts[0], parts[1], headers).caller(Caller.Kind.USER);
    }

    private Account byPassword(String name, String password, Headers headers) {
        if (!settings.passwords()) {
            throw Refusal.of("This server takes no passwords, as Security.Authorization.Enabled is off. Send a token.");
        }
        return passwords.check(name, password, user -> sessions.isFromKnownBrowser(user, headers));
    }
}
