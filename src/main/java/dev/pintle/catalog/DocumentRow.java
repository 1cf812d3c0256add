package dev.pintle.catalog;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A stored {@link Document}. It is public only for the JPA provider. */
@Entity
@Table(name = "pintle_document")
public class DocumentRow {
    static final int FORMAT = 1;

    @Id
    String id = "";

    int format = FORMAT;
    long revision;
    String content = "";

    static String id(Shelf shelf, String name) {
        return shelf + "/" + name;
    }
}
