package dev.pintle.access;

import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.ParsedShelf;
import dev.pintle.catalog.Shelf;
import dev.pintle.config.Role;
import dev.pintle.config.SecuritySettings;
import dev.pintle.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All roles, users and tokens: the configuration file's, and where it lacks the name, the catalog's. */
final class Directory {
    /** How the tokens that the admin API issues begin. */
    static final String ISSUED = "pintle_";

    private final SecuritySettings settings;
    private final Catalog catalog;
    private final List<Account> declaredTokens = new ArrayList<>();
    private final Map<String, Account> declaredUsers = new LinkedHashMap<>();
    private final ParsedShelf<Role> roles =
            new ParsedShelf<>(Shelf.ROLES, document -> Role.read(Json.parseSettings("The role", document.text())));
    private final ParsedShelf<Account> users = new ParsedShelf<>(Shelf.USERS, Account::read);
    // Stored under their hashes.
    private final ParsedShelf<Account> tokens = new ParsedShelf<>(Shelf.TOKENS, Account::read);

    Directory(SecuritySettings settings, Catalog catalog) {
        this.settings = settings;
        this.catalog = catalog;
        for (SecuritySettings.Token token : settings.tokens()) {
            // A place in the list would pass a token's reports to another when the list is reordered.
            String id = token.named()
                    ? "token:" + token.name()
                    : "unnamed:" + Hashes.sign(catalog.secret("token ids"), token.secret());
            declaredTokens.add(new Account(
                    id,
                    token.name(),
                    Hashes.digest(token.secret()),
                    true,
                    token.roles(),
                    token.attributes(),
                    null,
                    null));
        }
        settings.users()
                .forEach((name, user) -> declaredUsers.put(
                        name,
                        new Account(
                                "user:" + name,
                                name,
                                user.secret(),
                                user.hashed(),
                                user.roles(),
                                user.attributes(),
                                null,
                                null)));
    }

    /** Those of the named roles that exist. */
    Map<String, Role> roles(Set<String> names) {
        Map<String, Role> stored = stored(roles);
        Map<String, Role> found = new TreeMap<>();
        for (String name : names) {
            Role role = settings.roles().get(name);
            if (role == null && stored.containsKey(name)) {
                // Leaving the role out would give totals that look right and are not.
                catalog.requireFresh();
                role = stored.get(name);
            }
            if (role != null) {
                found.put(name, role);
            }
        }
        return found;
    }

    Map<String, Role> roles() {
        Map<String, Role> all = new LinkedHashMap<>(settings.roles());
        stored(roles).forEach(all::putIfAbsent);
        return all;
    }

    Optional<Account> user(String name) {
        if (declaredUsers.containsKey(name)) {
            return Optional.of(declaredUsers.get(name));
        }
        catalog.requireFresh();
        return Optional.ofNullable(stored(users).get(name));
    }

    List<Account> users() {
        Map<String, Account> all = new LinkedHashMap<>(declaredUsers);
        stored(users).forEach(all::putIfAbsent);
        return List.copyOf(all.values());
    }

    /** Only hashes are compared, and all of the file's, so the time taken tells nothing about any token. */
    Optional<Account> token(String secret) {
        String digest = Hashes.digest(secret);
        Account found = null;
        for (Account token : declaredTokens) {
            if (Hashes.same(digest, token.secret())) {
                found = token;
            }
        }
        if (found != null || !secret.startsWith(ISSUED)) {
            return Optional.ofNullable(found);
        }
        catalog.requireFresh();
        return Optional.ofNullable(stored(tokens).get(digest)).filter(this::isInForce);
    }

    List<Account> tokens() {
        return Stream.concat(
                        declaredTokens.stream(),
                        stored(tokens).values().stream()
                                .filter(this::isInForce)
                                .sorted(Comparator.comparing(Account::name)))
                .toList();
    }

    private boolean isInForce(Account token) {
        return declaredTokens.stream().noneMatch(declared -> declared.name().equals(token.name()));
    }

    // An open home has no roles, even if its catalog kept some from a time when it was closed.
    private <T> Map<String, T> stored(ParsedShelf<T> shelf) {
        return settings.open() ? Map.of() : shelf.in(catalog.snapshot());
    }
}
