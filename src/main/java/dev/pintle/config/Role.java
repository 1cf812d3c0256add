package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a role allows.
 *
 * @param admin it may use the admin routes, and reads everything
 * @param indexes by name; "*" stands for every index that is not named
 */
public record Role(boolean admin, Map<String, Entry> indexes) {
    /** What a role allows of one index. All the filters must hold. */
    public record Entry(List<Rule> filters, Set<String> hiddenFields) {
        public static final Entry EVERYTHING = new Entry(List.of(), Set.of());
    }

    /** The members of one field that pass. */
    public record Rule(
            String field,
            @Nullable Members include,
            @Nullable Members exclude) {}

    /** Where a rule's members come from. */
    public sealed interface Members {
        /** JSON scalars, among which null stands for the blank. */
        record Listed(List<@Nullable Object> values) implements Members {}

        /** The values of one of the caller's attributes. */
        record Attribute(String name) implements Members {}
    }

    public Optional<Entry> entryFor(String index) {
        if (admin) {
            return Optional.of(Entry.EVERYTHING);
        }
        return misspelling(index).isPresent()
                ? Optional.empty()
                : Optional.ofNullable(indexes.getOrDefault(index, indexes.get("*")));
    }

    /** An entry that misses the index only by case. It was probably meant to restrict it, so "*" must not apply. */
    public Optional<String> misspelling(String index) {
        return admin || indexes.containsKey(index)
                ? Optional.empty()
                : indexes.keySet().stream().filter(index::equalsIgnoreCase).findFirst();
    }

    /** The form that {@link #read} reads. */
    public Map<String, Object> toJson() {
        Map<String, Object> entries = new LinkedHashMap<>();
        indexes.forEach((name, entry) -> entries.put(
                name,
                new TreeMap<>(Map.of(
                        "Filters",
                        entry.filters().stream().map(Role::toJson).toList(),
                        "HiddenFields",
                        new TreeSet<>(entry.hiddenFields())))));
        return new TreeMap<>(Map.of("Admin", admin, "Indexes", entries));
    }

    private static Map<String, Object> toJson(Rule rule) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("Field", rule.field());
        Optional.ofNullable(rule.include()).ifPresent(members -> json.put("Include", toJson(members)));
        Optional.ofNullable(rule.exclude()).ifPresent(members -> json.put("Exclude", toJson(members)));
        return json;
    }

    private static Object toJson(Members members) {
        if (members instanceof Members.Attribute attribute) {
            return Map.of("Attribute", attribute.name());
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (Object value : ((Members.Listed) members).values()) {
            // A browser would round a longer number, and then save a rule about another member.
            values.add(value instanceof BigDecimal number && number.precision() > 15 ? number.toPlainString() : value);
        }
        return values;
    }

    public static Role read(JsonNode role) {
        role.required().allowOnly("Admin", "Indexes");
        Map<String, Entry> indexes = new LinkedHashMap<>();
        role.get("Indexes").properties().forEach((name, entry) -> {
            if (entry.isAbsent()) {
                throw entry.error("is null. Write {} to allow the whole index, or leave it out to deny it.");
            }
            entry.allowOnly("Filters", "HiddenFields");
            indexes.put(
                    name,
                    new Entry(
                            entry.get("Filters").items().stream()
                                    .map(Role::rule)
                                    .toList(),
                            Set.copyOf(entry.get("HiddenFields").texts())));
        });
        return new Role(role.get("Admin").flagOr(false), Collections.unmodifiableMap(indexes));
    }

    private static Rule rule(JsonNode rule) {
        rule.allowOnly("Field", "Include", "Exclude");
        JsonNode exclude = rule.get("Exclude");
        return new Rule(
                rule.get("Field").text(),
                members(rule.get("Include")),
                exclude.isArray() && exclude.items().isEmpty() ? null : members(exclude));
    }

    private static @Nullable Members members(JsonNode list) {
        if (list.isAbsent()) {
            return null;
        }
        if (list.isObject()) {
            return new Members.Attribute(
                    list.allowOnly("Attribute").get("Attribute").text());
        }
        List<@Nullable Object> members = new ArrayList<>();
        for (JsonNode member : list.items()) {
            if (member.isArray() || member.isObject()) {
                throw member.error("must be text, a number, true, false or null.");
            }
            members.add(member.value());
        }
        return new Members.Listed(Collections.unmodifiableList(members));
    }
}
