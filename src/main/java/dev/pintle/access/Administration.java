package dev.pintle.access;

import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.Edit;
import dev.pintle.catalog.Shelf;
import dev.pintle.config.Role;
import dev.pintle.config.SecuritySettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the catalog's roles, users and tokens. What the configuration file declares is read-only here. */
public final class Administration {
    private static final int SHORTEST_PASSWORD = 8;
    private static final int LONGEST_PASSWORD = 1000;

    private final SecuritySettings settings;
    private final Directory directory;
    private final Catalog catalog;
    private final Clock clock;

    Administration(SecuritySettings settings, Directory directory, Catalog catalog, Clock clock) {
        this.settings = settings;
        this.directory = directory;
        this.catalog = catalog;
        this.clock = clock;
    }

    /** Creates or replaces a role from its definition, which is written as in the configuration file. */
    public Role saveRole(String actor, String name, JsonNode definition) {
        checkName("role", name, settings.roles().containsKey(name));
        Role role = Role.read(Json.parseSettings("The role", definition.toString()));
        String text = Json.text(role.toJson());
        catalog.change(actor, edit -> {
            edit.put(Shelf.ROLES, name, text);
            edit.audit("role.save", name, text);
        });
        return role;
    }

    public void deleteRole(String actor, String name) {
        refuseDeclared("role", name, settings.roles().containsKey(name));
        catalog.change(actor, edit -> {
            remove(edit, Shelf.ROLES, "role", name);
            // They would gain whatever role took the name next.
            List<String> holders = Stream.concat(directory.users().stream(), directory.tokens().stream())
                    .filter(account -> account.roles().contains(name))
                    .map(account -> Messages.quote(account.name()))
                    .limit(10)
                    .toList();
            if (!holders.isEmpty()) {
                throw new PintleException(
                        ErrorCode.CONFLICT,
                        "The role " + Messages.quote(name) + " is held by " + String.join(", ", holders)
                                + ". Take it from those users, and revoke those tokens, first.");
            }
            edit.audit("role.delete", name);
        });
    }

    public List<Map<String, @Nullable Object>> users() {
        return directory.users().stream().map(this::describe).toList();
    }

    /** Creates a user, or changes those of its password, roles and attributes that the request has. */
    public Map<String, @Nullable Object> saveUser(String actor, String name, JsonNode request) {
        checkName("user", name, settings.users().containsKey(name));
        if (!settings.passwords()) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "A user could not sign in here. Set Security.Authorization.Enabled to true, and restart.");
        }
        if (name.contains(":")) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "HTTP Basic needs a user's name to have no colon.");
        }
        request.allowOnly("password", "roles", "attributes");
        // Before the lock of all nodes is taken, because it is slow.
        Optional<String> hash = hash(request.get("password"));
        List<Account> saved = new ArrayList<>();
        catalog.change(actor, edit -> {
            Account old = Optional.ofNullable(edit.documents(Shelf.USERS).get(name))
                    .map(Account::read)
                    .orElse(null);
            if (old == null) {
                request.get("password").required();
                request.get("roles").required();
                // A later user of the same name is someone else, and must not inherit the reports.
                old = new Account("stored:" + Hashes.random(16), name, "", true, Set.of(), Map.of(), now(), null);
            }
            Account user = new Account(
                    old.id(),
                    name,
                    hash.orElse(old.secret()),
                    true,
                    request.get("roles").isAbsent() ? old.roles() : roles(request),
                    request.get("attributes").isAbsent()
                            ? old.attributes()
                            : SecuritySettings.attributes(request.get("attributes")),
                    old.created(),
                    null);
            edit.put(Shelf.USERS, name, user.text());
            edit.audit(
                    "user.save", name, Json.text(user.describe()) + (hash.isPresent() ? " with a new password" : ""));
            saved.add(user);
        });
        return describe(saved.get(0));
    }

    public void deleteUser(String actor, String name) {
        refuseDeclared("user", name, settings.users().containsKey(name));
        catalog.change(actor, edit -> {
            remove(edit, Shelf.USERS, "user", name);
            edit.audit("user.delete", name);
        });
    }

    public List<Map<String, @Nullable Object>> tokens() {
        return directory.tokens().stream().map(this::describe).toList();
    }

    /** The answer has the token itself, under "token". Only its hash is kept. */
    public Map<String, @Nullable Object> issueToken(String actor, JsonNode request) {
        request.allowOnly("name", "roles", "attributes", "expires");
        String name = request.get("name").text();
        checkName("token", name, declaresToken(name));
        String secret = Directory.ISSUED + Hashes.random(32);
        Account token = new Account(
                "token:" + name,
                name,
                Hashes.digest(secret),
                true,
                roles(request),
                SecuritySettings.attributes(request.get("attributes")),
                now(),
                expiry(request.get("expires")));
        catalog.change(actor, edit -> {
            // Another change may have deleted one since.
            roles(request);
            if (storedToken(name).isPresent()) {
                throw new PintleException(
                        ErrorCode.CONFLICT,
                        "There is a token " + Messages.quote(name) + " already. Revoke it, or choose another name.");
            }
            edit.put(Shelf.TOKENS, token.secret(), token.text());
            edit.audit("token.issue", name, Json.text(token.describe()));
        });
        Map<String, @Nullable Object> answer = describe(token);
        answer.put("token", secret);
        return answer;
    }

    public void revokeToken(String actor, String name) {
        refuseDeclared("token", name, declaresToken(name));
        catalog.change(actor, edit -> {
            edit.remove(
                    Shelf.TOKENS,
                    storedToken(name).orElseThrow(() -> unknown("token", name)).secret());
            edit.audit("token.revoke", name);
        });
    }

    public static PintleException unknown(String kind, String name) {
        return new PintleException(
                ErrorCode.NOT_FOUND,
                "There is no " + kind + " " + Messages.quote(name) + ". GET /api/admin/" + kind + "s lists them.");
    }

    private Map<String, @Nullable Object> describe(Account account) {
        Map<String, @Nullable Object> json = account.describe();
        json.put("expired", account.hasExpired(clock));
        json.put("readOnly", account.isDeclared());
        return json;
    }

    private boolean declaresToken(String name) {
        return settings.tokens().stream().anyMatch(token -> token.name().equals(name));
    }

    private Optional<Account> storedToken(String name) {
        return directory.tokens().stream()
                .filter(token -> token.name().equals(name))
                .findFirst();
    }

    private Set<String> roles(JsonNode request) {
        return SecuritySettings.roleNames(
                request.get("roles").required(), directory.roles().keySet());
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    private @Nullable Instant expiry(JsonNode node) {
        if (node.isAbsent()) {
            return null;
        }
        try {
            Instant expires = OffsetDateTime.parse(node.text()).toInstant();
            if (!expires.isAfter(clock.instant())) {
                throw node.error("lies in the past. Leave it out for a token that does not expire.");
            }
            return expires;
        } catch (DateTimeParseException e) {
            throw node.error("must be a time with a zone, such as 2031-01-31T18:00:00Z.");
        }
    }

    private static Optional<String> hash(JsonNode password) {
        return password.optionalText().map(text -> {
            if (text.length() < SHORTEST_PASSWORD || text.length() > LONGEST_PASSWORD) {
                throw password.error("must have " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters.");
            }
            return Hashes.ofPassword(text);
        });
    }

    private static void remove(Edit edit, Shelf shelf, String kind, String name) {
        if (!edit.remove(shelf, name)) {
            throw unknown(kind, name);
        }
    }

    private void checkName(String kind, String name, boolean declared) {
        if (settings.open()) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "This home is open to all, so a " + kind + " would protect nothing. Add \"Roles\": {} to Security"
                            + " in pintle.json, and restart.");
        }
        refuseDeclared(kind, name, declared);
        if (!name.equals(name.strip()) || name.matches("\\.{0,2}") || !name.matches("[^/\\\\\\p{Cc}\\p{Cs}]{1,200}")) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    Messages.quote(name) + " cannot name a " + kind
                            + ". Use 1 to 200 characters, without slashes, and without spaces at the ends.");
        }
    }

    private static void refuseDeclared(String kind, String name, boolean declared) {
        if (declared) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "The configuration file declares the " + kind + " " + Messages.quote(name)
                            + ". Change it there, and restart.");
        }
    }
}
