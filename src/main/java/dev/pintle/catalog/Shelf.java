package dev.pintle.catalog;

/** A kind of document. These names are stored, so they never change. */
public enum Shelf {
    ROLES,
    USERS,
    TOKENS,
    REPORTS,
    /** Index definitions, by the index's name. */
    INDEXES,
    /** Putting a document under an index's name asks the other nodes to reload it. */
    RELOADS
}
