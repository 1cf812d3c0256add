package dev.pintle.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of an index.
 *
 * @param folder its group in field lists, where {@code /} nests; empty for none
 * @param derivation how it is computed from other fields, or null if it is stored. It may name fields that the
 *     caller cannot see, so it must not reach the caller.
 * @param hidden no caller sees it, but access rules and derived fields may use it
 */
public record Field(
        String name,
        ValueType type,
        Kind kind,
        String caption,
        String folder,
        @Nullable Expression derivation,
        boolean hidden) {
    /** What the values mean, beyond their type. */
    public enum Kind {
        PLAIN,
        /** Text that sorts from January. */
        MONTH,
        /** Text that sorts from Sunday. */
        WEEKDAY,
        /** A number of seconds. */
        DURATION;

        /** The English names in their natural order; none for a kind that is not named. */
        public List<String> names() {
            return switch (this) {
                case MONTH ->
                    List.of(
                            "January",
                            "February",
                            "March",
                            "April",
                            "May",
                            "June",
                            "July",
                            "August",
                            "September",
                            "October",
                            "November",
                            "December");
                case WEEKDAY -> List.of("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday");
                case PLAIN, DURATION -> List.of();
            };
        }
    }

    public static Field of(String name, ValueType type) {
        return new Field(name, type, Kind.PLAIN, name, "", null, false);
    }

    public Expression value() {
        return Expression.field(name);
    }

    public boolean isStored() {
        return derivation == null;
    }

    /** Whether the engine sorts this text in another order than the alphabet's. */
    public boolean hasNaturalOrder() {
        return kind == Kind.MONTH || kind == Kind.WEEKDAY || derivation instanceof Expression.Label;
    }
}
