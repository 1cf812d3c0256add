package dev.pintle.catalog;

import java.time.Instant;

/**
 * A line of the audit trail.
 *
 * @param id larger for a later line; 0 until it is stored
 * @param action such as {@code role.save}; for a denial, the error's code
 * @param count how many like denials the line stands for
 */
public record AuditEntry(
        long id,
        Instant time,
        boolean denial,
        String actor,
        String action,
        String subject,
        String detail,
        long count) {}
