package dev.pintle.catalog;

/**
 * One saved thing.
 *
 * @param text JSON, which the catalog does not look into
 * @param revision that of the change that last wrote it
 */
public record Document(String name, String text, long revision) {
    /** Leaves out the text, which may hold a password. */
    @Override
    public String toString() {
        return name + " at revision " + revision;
    }
}
