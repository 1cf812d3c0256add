package dev.pintle.index.lifecycle;

import org.jspecify.annotations.Nullable;

/**
 * A file that has been received and is on the disk.
 *
 * @param id what a definition names it by
 * @param type the parser that its ending suggests, if any
 */
public record Upload(
        String id, String name, long bytes, @Nullable String type) {}
