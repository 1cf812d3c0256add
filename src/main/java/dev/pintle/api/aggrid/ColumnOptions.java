package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a page has set on a column's filter. The grid does not send it, so it comes in extra properties. */
record ColumnOptions(Set<Flag> flags, List<ColumnOptions> parts) {
    static final ColumnOptions NONE = new ColumnOptions(Set.of(), List.of());

    enum Flag {
        CASE_SENSITIVE("caseSensitive"),
        RANGE_INCLUSIVE("inRangeInclusive"),
        BLANKS_IN_EQUALS("includeBlanksInEquals"),
        BLANKS_IN_NOT_EQUAL("includeBlanksInNotEqual"),
        BLANKS_IN_LESS_THAN("includeBlanksInLessThan"),
        BLANKS_IN_GREATER_THAN("includeBlanksInGreaterThan"),
        BLANKS_IN_RANGE("includeBlanksInRange");

        private final String key;

        Flag(String key) {
            this.key = key;
        }
    }

    boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** For one child of a multi filter. */
    ColumnOptions part(int position) {
        return position < parts.size() ? parts.get(position) : new ColumnOptions(flags, List.of());
    }

    /** These options, changed by those in the object, which may have the other keys too. */
    ColumnOptions with(JsonNode options, String... otherKeys) {
        options.allowOnly(Stream.concat(Stream.of(Flag.values()).map(flag -> flag.key), Stream.of(otherKeys))
                .toList());
        Set<Flag> set = Stream.of(Flag.values())
                .filter(flag -> options.get(flag.key).flagOr(has(flag)))
                .collect(Collectors.toUnmodifiableSet());
        ColumnOptions own = new ColumnOptions(set, List.of());
        return new ColumnOptions(
                set, options.get("filters").items().stream().map(own::with).toList());
    }
}
