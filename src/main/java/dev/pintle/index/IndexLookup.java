package dev.pintle.index;

import java.util.List;
import java.util.Optional;

/** What the engine needs to know of the indexes. */
public interface IndexLookup {
    /** Every index, loaded or not, in the order declared. */
    List<String> names();

    /** Empty if the index is unknown or has not loaded. */
    Optional<IndexVersion> current(String name);

    /** The current version, or one that was replaced so lately that its pages are still being read. */
    Optional<IndexVersion> version(String name, String id);

    /** Why the last load failed, if it did. It may quote the source's values. */
    Optional<String> failure(String name);
}
