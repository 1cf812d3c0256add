package dev.pintle.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Random roles, and what the rules of access leave to a caller who has some of them. */
final class Roles {
    static final String EVERYTHING = "everything";

    private static final List<String> HIDEABLE = List.of(Samples.CODE, Samples.HUGE, Samples.DAY);
    private static final int COUNT = 24;

    /** @param include null for every member */
    private record Rule(String field, List<Object> include, List<Object> exclude) {
        boolean allows(Sample.Row row) {
            Predicate<Object> same = member -> Plain.compare(member, row.get(field)) == 0;
            return (include == null || include.stream().anyMatch(same))
                    && exclude.stream().noneMatch(same);
        }
    }

    private record Entry(List<Rule> rules, List<String> hidden) {
        boolean shows(String field) {
            return hidden.stream().noneMatch(each -> field.equals(each) || field.startsWith(each + "."));
        }
    }

    private final Map<String, Map<String, Entry>> roles = new LinkedHashMap<>();

    Roles(Dice dice, List<Sample> samples) {
        for (int i = 0; i < COUNT; i++) {
            Map<String, Entry> entries = new TreeMap<>();
            if (!dice.oneIn(4)) {
                entries.put("*", entry(dice, samples.get(samples.size() - 1)));
            }
            samples.stream()
                    .filter(sample -> dice.oneIn(2))
                    .forEach(sample -> entries.put(sample.name(), entry(dice, sample)));
            roles.put("role" + i, entries);
        }
        roles.put(EVERYTHING, Map.of("*", new Entry(List.of(), List.of())));
    }

    private static Entry entry(Dice dice, Sample sample) {
        List<Rule> rules = dice.list(dice.oneIn(8) ? 0 : 1, dice.oneIn(3) ? 2 : 1, () -> {
            String field = dice.pick(List.copyOf(sample.types().keySet()));
            Supplier<Object> member = () -> dice.oneIn(5) ? null : Samples.operand(dice, sample, field);
            return new Rule(field, dice.oneIn(2) ? dice.list(0, 8, member) : null, dice.list(0, 2, member));
        });
        return new Entry(rules, dice.oneIn(4) ? List.of(dice.pick(HIDEABLE)) : List.of());
    }

    List<String> names() {
        return List.copyOf(roles.keySet());
    }

    /** The section {@code Security}. Each role has a token of its own. */
    Map<String, Object> security() {
        Map<String, Object> declared = new LinkedHashMap<>();
        roles.forEach((name, entries) -> {
            Map<String, Object> indexes = new LinkedHashMap<>();
            entries.forEach((index, entry) -> indexes.put(
                    index,
                    Map.of(
                            "Filters",
                            entry.rules().stream().map(Roles::json).toList(),
                            "HiddenFields",
                            entry.hidden())));
            declared.put(name, Map.of("Indexes", indexes));
        });
        return Map.of(
                "Roles",
                declared,
                "Tokens",
                names().stream()
                        .map(name -> Map.of("Token", token(name), "Roles", List.of(name)))
                        .toList());
    }

    static String token(String role) {
        return "the-token-of-" + role;
    }

    private static Map<String, Object> json(Rule rule) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("Field", rule.field());
        json.put("Include", rule.include());
        json.put("Exclude", rule.exclude());
        return json;
    }

    /** A copy of the table without the rows that the caller may not see; empty if it may not see the index at all. */
    Optional<Sample> rows(List<String> caller, Sample sample) {
        List<Entry> entries = entries(caller, sample);
        return entries.isEmpty()
                ? Optional.empty()
                : Optional.of(sample.keep(row -> entries.stream()
                        .anyMatch(entry -> entry.rules().stream().allMatch(rule -> rule.allows(row)))));
    }

    List<String> hiddenFields(List<String> caller, Sample sample) {
        List<Entry> entries = entries(caller, sample);
        return sample.types().keySet().stream()
                .filter(field -> !entries.stream().allMatch(entry -> entry.shows(field)))
                .filter(field -> entries.stream().noneMatch(entry -> entry.shows(field) && isUnfiltered(entry)))
                .toList();
    }

    private static boolean isUnfiltered(Entry entry) {
        return entry.rules().stream()
                .allMatch(rule -> rule.include() == null && rule.exclude().isEmpty());
    }

    private List<Entry> entries(List<String> caller, Sample sample) {
        return caller.stream()
                .map(roles::get)
                .map(entries -> entries.getOrDefault(sample.name(), entries.get("*")))
                .filter(Objects::nonNull)
                .toList();
    }
}
