package dev.pintle.spi;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column's name and type, and optionally how it is shown. Immutable: each {@code with} method returns a copy. */
public final class ColumnInfo {
    // A record's constructor would be public, and would break plug-ins whenever a property is added.
    private record State(
            String name,
            ColumnType type,
            @Nullable String caption,
            @Nullable String folder,
            @Nullable String hierarchy,
            @Nullable String parent,
            DateLevels dateLevels,
            boolean hidden) {}

    private final State state;

    private ColumnInfo(State state) {
        this.state = state;
    }

    /** A column. Its name may hold any characters, but must have at least one. */
    public static ColumnInfo of(String name, ColumnType type) {
        if (Objects.requireNonNull(name, "name").isEmpty()) {
            throw new IllegalArgumentException("A column's name must not be empty");
        }
        Objects.requireNonNull(type, "type");
        return new ColumnInfo(new State(name, type, null, null, null, null, DateLevels.NONE, false));
    }

    /** The label that users see in place of the name. */
    public ColumnInfo withCaption(String caption) {
        Objects.requireNonNull(caption, "caption");
        return new ColumnInfo(new State(
                name(), type(), caption, state.folder, state.hierarchy, state.parent, dateLevels(), hidden()));
    }

    /** The column's group in field lists; {@code /} nests. */
    public ColumnInfo withFolder(String folder) {
        Objects.requireNonNull(folder, "folder");
        return new ColumnInfo(new State(
                name(), type(), state.caption, folder, state.hierarchy, state.parent, dateLevels(), hidden()));
    }

    /**
     * Makes the column a level of a hierarchy.
     *
     * @param parent the name of the column one level up, or null for the top level
     */
    public ColumnInfo withLevel(String hierarchy, @Nullable String parent) {
        Objects.requireNonNull(hierarchy, "hierarchy");
        return new ColumnInfo(
                new State(name(), type(), state.caption, state.folder, hierarchy, parent, dateLevels(), hidden()));
    }

    /** Derives years, months and so on from a date or date-time column. */
    public ColumnInfo withDateLevels(DateLevels levels) {
        Objects.requireNonNull(levels, "levels");
        if (levels != DateLevels.NONE && type() != ColumnType.DATE && type() != ColumnType.DATETIME) {
            throw new IllegalArgumentException("The column " + name() + " is not a date, so it has no date levels");
        }
        return new ColumnInfo(new State(
                name(), type(), state.caption, state.folder, state.hierarchy, state.parent, levels, hidden()));
    }

    /** Hides the column from every caller. Access rules can still filter on it. */
    public ColumnInfo withHidden(boolean hidden) {
        return new ColumnInfo(new State(
                name(), type(), state.caption, state.folder, state.hierarchy, state.parent, dateLevels(), hidden));
    }

    public String name() {
        return state.name;
    }

    public ColumnType type() {
        return state.type;
    }

    public Optional<String> caption() {
        return Optional.ofNullable(state.caption);
    }

    public Optional<String> folder() {
        return Optional.ofNullable(state.folder);
    }

    public Optional<String> hierarchy() {
        return Optional.ofNullable(state.hierarchy);
    }

    public Optional<String> parent() {
        return Optional.ofNullable(state.parent);
    }

    public DateLevels dateLevels() {
        return state.dateLevels;
    }

    public boolean hidden() {
        return state.hidden;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ColumnInfo column && state.equals(column.state);
    }

    @Override
    public int hashCode() {
        return state.hashCode();
    }

    @Override
    public String toString() {
        return name() + " " + type();
    }
}
