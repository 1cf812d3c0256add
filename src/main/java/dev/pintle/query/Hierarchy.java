package dev.pintle.query;

import java.util.List;

/**
 * Fields that are drilled through in turn.
 *
 * @param dimension the cube dimension that it belongs to
 * @param folder as for a {@link Field}
 * @param levels the names of its fields, from the top
 */
public record Hierarchy(
        String name, String caption, String dimension, String folder, List<String> levels, String dimensionCaption) {
    public Hierarchy {
        levels = List.copyOf(levels);
    }

    public Hierarchy(String name, String caption, String dimension, String folder, List<String> levels) {
        this(name, caption, dimension, folder, levels, dimension);
    }

    public static Hierarchy of(String name, List<String> levels) {
        return new Hierarchy(name, name, name, "", levels);
    }
}
