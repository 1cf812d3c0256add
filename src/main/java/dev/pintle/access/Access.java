package dev.pintle.access;

import dev.pintle.config.Role;
import dev.pintle.config.SecuritySettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Schema;
import dev.pintle.spi.ServerFilter;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.logging.Logger;

/** Tells who a caller is, and issues its grant. Safe for many threads. */
public final class Access {
    private static final Logger LOG = Logger.getLogger(Access.class.getName());
    private static final String BEARER = "Bearer ";

    private final SecuritySettings settings;
    private final Supplier<List<ServerFilter>> serverFilters;

    public Access(SecuritySettings settings, Supplier<List<ServerFilter>> serverFilters) {
        this.settings = settings;
        this.serverFilters = serverFilters;
        if (settings.open()) {
            LOG.warning("No Security.Roles are configured, so everyone may read every index.");
        }
    }

    /** @throws PintleException with UNAUTHENTICATED for wrong credentials, or for none where some are needed */
    public Caller identify(Headers headers) {
        Set<String> offered = new HashSet<>(headers.get("UserToken"));
        for (String authorization : headers.get("Authorization")) {
            if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
                throw wrongCredentials();
            }
            offered.add(authorization.substring(BEARER.length()).strip());
        }
        if (offered.isEmpty()) {
            if (!settings.open() && settings.anonymousRoles().isEmpty()) {
                throw new PintleException(
                        ErrorCode.UNAUTHENTICATED,
                        "Send a token in the header UserToken, or as Authorization: Bearer.");
            }
            return new Caller(null, settings.anonymousRoles(), Map.of());
        }
        if (offered.size() > 1) {
            throw new PintleException(ErrorCode.UNAUTHENTICATED, "The request has two different tokens. Send one.");
        }
        byte[] secret = offered.iterator().next().getBytes(StandardCharsets.UTF_8);
        Caller found = null;
        // The time taken depends only on the offered token's length, not on which token matches or how nearly.
        for (SecuritySettings.Token token : settings.tokens()) {
            if (MessageDigest.isEqual(secret, token.secret().getBytes(StandardCharsets.UTF_8))) {
                found = new Caller(token.name(), token.roles(), Map.of());
            }
        }
        if (found == null) {
            throw wrongCredentials();
        }
        return found;
    }

    /** The grant for one request. */
    public Grant grant(Caller caller, Headers headers) {
        Map<String, Role> roles = new TreeMap<>();
        if (settings.open()) {
            roles.put("everyone", new Role(false, Map.of("*", Role.Entry.EVERYTHING)));
        }
        settings.roles().forEach((name, role) -> {
            if (caller.roles().contains(name)) {
                roles.put(name, role);
            }
        });
        return new Grant(caller, roles, settings.open(), new PluginRules(serverFilters, caller, headers));
    }

    /** Why roles are denied this index although they name it: one sentence for each rule that cannot be applied. */
    public List<String> problems(String index, Schema schema) {
        List<String> problems = new ArrayList<>();
        settings.roles()
                .forEach((name, role) -> role.entryFor(index).ifPresent(entry -> {
                    try {
                        Rules.rows(entry, schema);
                    } catch (PintleException e) {
                        problems.add(
                                "The role " + Messages.quote(name) + " is denied the index " + Messages.quote(index)
                                        + ", because one of its rules cannot be applied. " + e.getMessage());
                    }
                }));
        return problems;
    }

    private static PintleException wrongCredentials() {
        return new PintleException(ErrorCode.UNAUTHENTICATED, "The credentials are not valid.");
    }
}
