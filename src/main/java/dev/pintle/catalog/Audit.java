package dev.pintle.catalog;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The audit trail. A change's line is stored with the change. Denials are counted in memory and stored in the
 * background, a bounded number at a time, so that a flood of them costs neither time nor room.
 */
public final class Audit {
    private static final int MOST_PENDING = 50;
    private static final int LONGEST_NAME = 300;
    private static final int LONGEST_DETAIL = 4000;

    private final Database database;
    private final Clock clock;
    private final int kept;
    private final Map<List<String>, AuditEntry> pending = new LinkedHashMap<>();

    Audit(Database database, Clock clock, int kept) {
        this.database = database;
        this.clock = clock;
        this.kept = kept;
    }

    /** Notes a refused request. It never waits for the database. */
    public void denied(String actor, String action, String subject, String detail) {
        count(entry(true, actor, action, subject, detail));
    }

    /**
     * The newest lines first.
     *
     * @param before only lines with a smaller id
     * @param denial true for denials alone, false for changes alone, and null for both
     */
    public List<AuditEntry> read(long before, @Nullable Boolean denial, int limit) {
        flush();
        if (database.isUnused()) {
            return List.of();
        }
        return database.transaction(manager -> manager
                .createQuery(
                        "select a from AuditRow a where a.id < :before and (a.denial = :one or a.denial = :other)"
                                + " order by a.id desc",
                        AuditRow.class)
                .setParameter("before", before)
                .setParameter("one", denial == null || denial)
                .setParameter("other", denial != null && denial)
                .setMaxResults(limit)
                .getResultList()
                .stream()
                .map(AuditRow::entry)
                .toList());
    }

    AuditEntry entry(boolean denial, String actor, String action, String subject, String detail) {
        return new AuditEntry(
                0,
                clock.instant(),
                denial,
                line(actor, LONGEST_NAME),
                action,
                line(subject, LONGEST_NAME),
                line(detail, LONGEST_DETAIL),
                1);
    }

    void store(EntityManager manager, StateRow state, List<AuditEntry> entries) {
        entries.forEach(entry -> manager.persist(AuditRow.next(state, entry)));
        boolean denial = entries.get(0).denial();
        long last = (denial ? state.denials : state.changes) - kept;
        if (last > 0) {
            manager.flush();
            manager.createQuery("delete from AuditRow a where a.denial = :denial and a.ordinal <= :oldest")
                    .setParameter("denial", denial)
                    .setParameter("oldest", last)
                    .executeUpdate();
        }
    }

    /** Stores the denials that wait. If that fails, they wait on. */
    synchronized void flush() {
        List<AuditEntry> entries;
        synchronized (pending) {
            entries = List.copyOf(pending.values());
            pending.clear();
        }
        if (entries.isEmpty()) {
            return;
        }
        try {
            database.transaction(manager -> {
                store(manager, Database.lock(manager), entries);
                return true;
            });
        } catch (PintleException e) {
            entries.forEach(this::count);
            throw e;
        }
    }

    private void count(AuditEntry denial) {
        synchronized (pending) {
            AuditEntry entry = pending.size() < MOST_PENDING || pending.containsKey(key(denial))
                    ? denial
                    : new AuditEntry(
                            0, denial.time(), true, "various", "OTHERS", "", "Too many to list.", denial.count());
            pending.merge(
                    key(entry),
                    entry,
                    (first, next) -> new AuditEntry(
                            0,
                            first.time(),
                            true,
                            first.actor(),
                            first.action(),
                            first.subject(),
                            first.detail(),
                            first.count() + next.count()));
        }
    }

    private static List<String> key(AuditEntry entry) {
        return List.of(entry.actor(), entry.action(), entry.subject(), entry.detail());
    }

    private static String line(String text, int longest) {
        return Messages.oneLine(text.length() > longest ? text.substring(0, longest) + "..." : text);
    }
}
