package dev.pintle.access;

import dev.pintle.catalog.Audit;
import dev.pintle.config.Role;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What one request may see. Only {@link Access} issues one, and the engine answers nothing without it. */
public final class Grant {
    private final Caller caller;
    private final List<Role> roles;
    private final boolean open;
    private final PluginRules plugins;
    private final Audit audit;

    /** What one role allows of an index. */
    private record Share(Filter rows, Set<String> hidden) {
        boolean hasEveryRow() {
            return rows.equals(Filter.ALWAYS);
        }
    }

    Grant(Caller caller, List<Role> roles, boolean open, PluginRules plugins, Audit audit) {
        this.caller = caller;
        this.roles = roles;
        this.open = open;
        this.plugins = plugins;
        this.audit = audit;
    }

    public Caller caller() {
        return caller;
    }

    /** What the audit trail calls the caller. */
    public String actor() {
        return caller.actor();
    }

    public boolean isAdmin() {
        return roles.stream().anyMatch(Role::admin);
    }

    /** Whether it may be told why a load failed. The cause can quote any row, so it must be able to read them all. */
    public boolean seesLoadErrors() {
        return open || isAdmin();
    }

    /** Whether some role has an entry for the index. Its rules may yet turn out not to apply. */
    public boolean names(String index) {
        return roles.stream().anyMatch(role -> role.entryFor(index).isPresent());
    }

    /** Notes in the audit trail that it asked for an index which exists, and which it may not see. */
    public void refused(String index) {
        audit.denied(actor(), ErrorCode.UNKNOWN_INDEX.name(), index, "None of its roles allows this index.");
    }

    /**
     * The part of an index that it may see; empty if it may not know of the index.
     *
     * @param schema the whole index's
     */
    public Optional<Permit> permit(String index, Schema schema) {
        List<Share> shares = roles.stream()
                .flatMap(role -> role.entryFor(index).flatMap(entry -> share(entry, schema)).stream())
                .toList();
        if (shares.isEmpty()) {
            return Optional.empty();
        }
        Set<String> withheld = new HashSet<>();
        shares.forEach(share -> withheld.addAll(share.hidden()));
        shares.stream().filter(Share::hasEveryRow).forEach(share -> withheld.retainAll(share.hidden()));
        Filter rows = shares.stream().anyMatch(Share::hasEveryRow)
                ? Filter.ALWAYS
                : Filter.any(shares.stream().map(Share::rows).toList());
        try {
            return Optional.of(new Permit(schema.without(withheld), Filter.all(rows, plugins.rows(index, schema))));
        } catch (PintleException e) {
            audit.denied(actor(), e.code().name(), index, e.getMessage());
            throw e;
        }
    }

    // Access.problems gives the administrator the reason.
    private Optional<Share> share(Role.Entry entry, Schema schema) {
        try {
            return Optional.of(new Share(Rules.rows(entry, schema, caller::attribute), Rules.hidden(entry, schema)));
        } catch (PintleException e) {
            return Optional.empty();
        }
    }
}
