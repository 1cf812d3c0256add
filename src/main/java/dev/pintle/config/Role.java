package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /**
     * Lists on one field, as JSON scalars. Null among the members stands for the blank.
     *
     * @param include null for every member
     */
    public record Rule(String field, @Nullable List<@Nullable Object> include, List<@Nullable Object> exclude) {}

    public Optional<Entry> entryFor(String index) {
        return admin
                ? Optional.of(Entry.EVERYTHING)
                : Optional.ofNullable(indexes.getOrDefault(index, indexes.get("*")));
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
        JsonNode include = rule.get("Include");
        return new Rule(
                rule.get("Field").text(), include.isAbsent() ? null : members(include), members(rule.get("Exclude")));
    }

    private static List<@Nullable Object> members(JsonNode list) {
        List<@Nullable Object> members = new ArrayList<>();
        for (JsonNode member : list.items()) {
            if (member.isArray() || member.isObject()) {
                throw member.error("must be text, a number, true, false or null.");
            }
            members.add(member.value());
        }
        return Collections.unmodifiableList(members);
    }
}
