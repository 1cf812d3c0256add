package dev.pintle.index.lifecycle;

import dev.pintle.index.IndexVersion;
import org.jspecify.annotations.Nullable;

/**
 * A whole version, ready to serve.
 *
 * @param place its files, or null for a live index
 * @param report of the load that read it from the source
 */
record Loaded(IndexVersion version, Copies.@Nullable Place place, LoadReport report) {
    /** No restart serves it from now on, and its data file goes when it has been retired. Call it once. */
    void supersede() {
        Copies.Place files = place;
        if (files != null) {
            Disk.delete(files.manifest());
            version.onDisposal(files::delete);
        }
    }

    void discard() {
        supersede();
        version.retire();
    }
}
