package dev.pintle.access;

import dev.pintle.catalog.Audit;
import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.Shelf;
import dev.pintle.config.Configuration;
import dev.pintle.config.Role;
import dev.pintle.config.SecuritySettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Schema;
import dev.pintle.spi.ServerFilter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Logger;

/** Issues grants from the roles as they are at each request. Safe for many threads. */
public final class Access {
    private static final Logger LOG = Logger.getLogger(Access.class.getName());
    private static final Role READER = new Role(false, Map.of("*", Role.Entry.EVERYTHING));
    private static final Role OPERATOR = new Role(true, Map.of());

    private final SecuritySettings settings;
    private final Supplier<List<ServerFilter>> serverFilters;
    private final Audit audit;
    private final Directory directory;
    private final Identities identities;
    private final Administration administration;

    /** @param serverFilters gives the plug-ins' filters, given the names of those that must be among them */
    public Access(
            Configuration configuration,
            Map<String, String> environment,
            Catalog catalog,
            Clock clock,
            Function<Set<String>, List<ServerFilter>> serverFilters) {
        SecuritySettings security = configuration.security();
        this.settings = security;
        this.serverFilters = () -> serverFilters.apply(security.requiredServerFilters());
        audit = catalog.audit();
        directory = new Directory(settings, catalog);
        identities = new Identities(configuration, environment, directory, catalog.secret("sessions"), clock);
        administration = new Administration(settings, directory, catalog, clock);
        if (settings.open()) {
            LOG.warning("No Security.Roles are configured, so everyone may read every index."
                    + (catalog.documents(Shelf.ROLES).isEmpty() ? "" : " The catalog's roles do not apply."));
        }
        if (settings.tokens().stream().anyMatch(SecuritySettings.Token::demo)) {
            LOG.warning("The tokens marked Demo are shown to everyone who can reach this server.");
        }
    }

    public Identities identities() {
        return identities;
    }

    public Administration administration() {
        return administration;
    }

    /** Whether everyone may read. */
    public boolean isOpen() {
        return settings.open();
    }

    /** Every role by name: the configuration file's, then the catalog's. */
    public Map<String, Role> roles() {
        return directory.roles();
    }

    /** The grant for one request. */
    public Grant grant(Caller caller, Headers headers) {
        List<Role> roles = new ArrayList<>(directory.roles(caller.roles()).values());
        if (settings.open()) {
            roles.add(READER);
        }
        if (caller.kind() == Caller.Kind.OPERATOR) {
            roles.add(OPERATOR);
        }
        return new Grant(caller, roles, settings.open(), new PluginRules(serverFilters, caller, headers), audit);
    }

    /**
     * The grant that an administrator would have with only these roles and attributes.
     *
     * @throws PintleException with FORBIDDEN for anyone else, or BAD_REQUEST for an unknown role
     */
    public Grant viewAs(Grant own, Set<String> roles, Map<String, List<String>> attributes, Headers headers) {
        if (!own.isAdmin()) {
            throw new PintleException(ErrorCode.FORBIDDEN, "Only an administrator may view as another role.");
        }
        Set<String> known = roles().keySet();
        for (String role : roles) {
            if (!known.contains(role)) {
                throw new PintleException(
                        ErrorCode.BAD_REQUEST,
                        "There is no role " + Messages.quote(role) + " to view as." + Messages.suggestion(role, known));
            }
        }
        Caller caller = own.caller();
        Caller.Kind kind = caller.kind() == Caller.Kind.OPERATOR ? Caller.Kind.TOKEN : caller.kind();
        return grant(new Caller(kind, caller.id(), caller.name(), roles, attributes), headers);
    }

    /** Why roles are denied this index although they name it: one sentence for each. */
    public List<String> problems(String index, Schema schema) {
        return roles().entrySet().stream()
                .flatMap(role -> problem(role.getKey(), role.getValue(), index, schema).stream())
                .toList();
    }

    /** Why one role is denied this index although it names it, if it is. */
    public static Optional<String> problem(String name, Role role, String index, Schema schema) {
        String denied = "The role " + Messages.quote(name) + " is denied the index " + Messages.quote(index);
        try {
            role.entryFor(index).ifPresent(entry -> Rules.rows(entry, schema, attribute -> Optional.empty()));
        } catch (PintleException e) {
            return Optional.of(denied + ", because one of its rules cannot be applied. " + e.getMessage());
        }
        return role.misspelling(index)
                .map(entry -> denied + ", because its entry is spelt " + Messages.quote(entry)
                        + ". The names of indexes respect case.");
    }

    /** A sentence for each of a role's entries that names no index. If it is misspelt, "*" may apply in its place. */
    public static List<String> strayEntries(String name, Role role, List<String> indexes) {
        return role.indexes().keySet().stream()
                .filter(entry -> !entry.equals("*") && !indexes.contains(entry))
                .map(entry -> "The role " + Messages.quote(name) + " has an entry for " + Messages.quote(entry)
                        + ", and there is no such index." + Messages.suggestion(entry, indexes))
                .toList();
    }

    public void logStrayEntries(List<String> indexes) {
        roles().forEach((name, role) -> strayEntries(name, role, indexes).forEach(LOG::warning));
    }
}
