package dev.pintle.catalog;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A stored {@link AuditEntry}. It is public only for the JPA provider. */
@Entity
@Table(name = "pintle_audit")
public class AuditRow {
    @Id
    long id;

    boolean denial;
    long ordinal;
    long millis;
    String actor = "";
    String deed = "";
    String subject = "";
    String detail = "";
    long occurrences;

    /** The next row after those that the locked state counts. */
    static AuditRow next(StateRow state, AuditEntry entry) {
        AuditRow row = new AuditRow();
        row.ordinal = entry.denial() ? ++state.denials : ++state.changes;
        row.id = state.changes + state.denials;
        row.denial = entry.denial();
        row.millis = entry.time().toEpochMilli();
        row.actor = entry.actor();
        row.deed = entry.action();
        row.subject = entry.subject();
        row.detail = entry.detail();
        row.occurrences = entry.count();
        return row;
    }

    AuditEntry entry() {
        return new AuditEntry(id, Instant.ofEpochMilli(millis), denial, actor, deed, subject, detail, occurrences);
    }
}
