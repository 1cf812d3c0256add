package dev.pintle.access;

import dev.pintle.config.Role;
import dev.pintle.error.PintleException;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What one request may see. Only {@link Access} issues one, and the engine answers nothing without it. */
public final class Grant {
    private final Caller caller;
    private final Map<String, Role> roles;
    private final boolean open;
    private final PluginRules plugins;

    Grant(Caller caller, Map<String, Role> roles, boolean open, PluginRules plugins) {
        this.caller = caller;
        this.roles = roles;
        this.open = open;
        this.plugins = plugins;
    }

    public Caller caller() {
        return caller;
    }

    /** What the audit trail calls the caller. */
    public String actor() {
        return caller.name() == null ? "anonymous" : caller.name();
    }

    public boolean isAdmin() {
        return roles.values().stream().anyMatch(Role::admin);
    }

    /** Whether it may be told why a load failed. The cause can quote any row, so it must be able to read them all. */
    public boolean seesLoadErrors() {
        return open || isAdmin();
    }

    /** Whether some role has an entry for the index. Its rules may yet turn out not to apply. */
    public boolean names(String index) {
        return roles.values().stream().anyMatch(role -> role.entryFor(index).isPresent());
    }

    /**
     * The part of an index that it may see; empty if it may not know of the index.
     *
     * @param schema the whole index's
     */
    public Optional<Permit> permit(String index, Schema schema) {
        List<Filter> allowed = new ArrayList<>();
        Set<String> withheld = new HashSet<>();
        List<Role.Entry> unfiltered = new ArrayList<>();
        for (Role role : roles.values()) {
            role.entryFor(index)
                    .ifPresent(entry -> applicable(entry, schema).ifPresent(rows -> {
                        allowed.add(rows);
                        withheld.addAll(entry.hiddenFields());
                        if (rows.equals(Filter.ALWAYS)) {
                            unfiltered.add(entry);
                        }
                    }));
        }
        if (allowed.isEmpty()) {
            return Optional.empty();
        }
        unfiltered.forEach(entry -> withheld.retainAll(entry.hiddenFields()));
        Filter rows = unfiltered.isEmpty() ? Filter.any(allowed) : Filter.ALWAYS;
        return Optional.of(new Permit(schema.without(withheld), Filter.all(rows, plugins.rows(index, schema))));
    }

    // Access.problems gives the administrator the reason.
    private static Optional<Filter> applicable(Role.Entry entry, Schema schema) {
        try {
            return Optional.of(Rules.rows(entry, schema));
        } catch (PintleException e) {
            return Optional.empty();
        }
    }
}
