package dev.pintle.catalog;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** The catalog's one row of counters. It is public only for the JPA provider. */
@Entity
@Table(name = "pintle_state")
public class StateRow {
    @Id
    int id;

    long revision;
    long changes;
    long denials;

    @Nullable
    String secret;
}
