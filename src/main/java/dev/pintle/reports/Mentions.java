package dev.pintle.reports;

import dev.pintle.access.MemberText;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names and members of an index that a definition spells out. They are found with the author's own view, so that
 * sharing a report full of guesses tells the author nothing about rows or fields that it cannot see.
 *
 * @param names of fields, hierarchies and named measures
 * @param members each after a sign that says whether it respects case
 */
record Mentions(List<String> names, List<String> members) {
    static final Mentions NONE = new Mentions(List.of(), List.of());

    /** The keys under which a slice lists members. Only there is a number or a date taken for one. */
    static final Set<String> MEMBER_LISTS = Set.of("members", "tuple");

    private static final String EXACT = "=";
    private static final String FOLDED = "~";
    private static final Set<ValueType> NAMING = Set.of(ValueType.INTEGER, ValueType.DATE, ValueType.DATETIME);
    private static final List<String> ENCLOSURES = List.of("\0\0", "\0.", "\"\"", "''", "[]");

    static Mentions in(JsonNode definition, IndexView author) {
        Texts texts = new Texts();
        texts.gather(definition, false);
        String all = ("\0" + String.join("\0", texts.all) + "\0").toLowerCase(Locale.ROOT);
        Mentions named = new Mentions(
                namesIn(author.schema()).stream()
                        .filter(name -> texts.keys.contains(name)
                                || ENCLOSURES.stream()
                                        .anyMatch(ends -> all.contains(
                                                ends.charAt(0) + name.toLowerCase(Locale.ROOT) + ends.charAt(1))))
                        .toList(),
                List.of());
        return new Mentions(
                named.names(),
                List.copyOf(named.seenIn(author, named.readings(texts.all), named.readings(texts.listed))));
    }

    boolean areNamesKnownTo(IndexView reader) {
        return namesIn(reader.schema()).containsAll(names);
    }

    /** The members that are in none of the reader's rows. */
    Set<String> unseenBy(IndexView reader) {
        Set<String> unseen = new HashSet<>(members);
        unseen.removeAll(seenIn(reader, members, members));
        return unseen;
    }

    /**
     * The members that a text may stand for. The first is the text itself. What follows a name, as in {@code
     * country.[france]}, ignores case.
     */
    List<String> readings(String text) {
        List<String> readings = new ArrayList<>(List.of(EXACT + text));
        for (String name : names) {
            if (text.regionMatches(true, 0, name + ".", 0, name.length() + 1)) {
                String rest = text.substring(name.length() + 1);
                boolean path = rest.startsWith("[") && rest.endsWith("]");
                Stream.of(path ? rest.substring(1, rest.length() - 1).split("]\\.\\[") : new String[] {rest})
                        .forEach(member -> readings.add(FOLDED + Values.fold(member)));
            }
        }
        return readings;
    }

    private Set<String> readings(Set<String> texts) {
        return texts.stream().flatMap(text -> readings(text).stream()).collect(Collectors.toSet());
    }

    /** Those of the candidates that are members of a mentioned field in this view. */
    private Set<String> seenIn(IndexView view, Collection<String> asText, Collection<String> asValues) {
        Set<String> seen = new TreeSet<>();
        for (Field field : fields(view.schema())) {
            if (field.type() == ValueType.STRING) {
                Expression folded = new Expression.Unary(Expression.Unary.Operator.FOLD_CASE, field.value());
                seen.addAll(found(view, field, field.value(), asText.stream().filter(each -> each.startsWith(EXACT))));
                seen.addAll(found(view, field, folded, asText.stream().filter(each -> each.startsWith(FOLDED))));
            } else {
                seen.addAll(found(view, field, field.value(), asValues.stream()));
            }
        }
        return seen;
    }

    private static List<String> found(IndexView view, Field field, Expression key, Stream<String> candidates) {
        Map<Object, List<String>> byValue = new HashMap<>();
        // PostgreSQL refuses to look for this character.
        candidates
                .filter(each -> !each.contains("\0"))
                .forEach(each -> MemberText.read(field, each.substring(1))
                        .ifPresent(value -> byValue.computeIfAbsent(value, unused -> new ArrayList<>())
                                .add(each)));
        if (byValue.isEmpty()) {
            return List.of();
        }
        return view
                .groups(GroupQuery.of(List.of(key), List.of(Expression.countRows()))
                        .where(Filter.in(key, byValue.keySet())))
                .list()
                .stream()
                .flatMap(group -> byValue.getOrDefault(group.key(0), List.of()).stream())
                .toList();
    }

    private List<Field> fields(Schema schema) {
        Stream<String> levels = schema.hierarchies().stream()
                .filter(hierarchy -> names.contains(hierarchy.name()))
                .flatMap(hierarchy -> hierarchy.levels().stream());
        return Stream.concat(names.stream(), levels)
                .distinct()
                .flatMap(name -> schema.find(name).stream())
                .filter(field -> field.type() == ValueType.STRING || NAMING.contains(field.type()))
                .toList();
    }

    private static Set<String> namesIn(Schema schema) {
        Set<String> names = new TreeSet<>();
        schema.fields().forEach(field -> names.add(field.name()));
        schema.hierarchies().forEach(hierarchy -> names.add(hierarchy.name()));
        schema.measures().forEach(measure -> names.add(measure.name()));
        return names;
    }

    private static final class Texts {
        final Set<String> keys = new HashSet<>();
        final Set<String> all = new HashSet<>();
        final Set<String> listed = new HashSet<>();

        void gather(JsonNode node, boolean inMemberList) {
            if (node.isObject()) {
                node.properties().forEach((key, value) -> {
                    keys.add(key);
                    gather(value, MEMBER_LISTS.contains(key));
                });
            } else if (node.isArray()) {
                node.items().forEach(item -> gather(item, inMemberList));
            } else if (inMemberList) {
                all.add(Values.text(node.value()));
                listed.add(Values.text(node.value()));
            } else if (node.isText()) {
                all.add(node.text());
            }
        }
    }
}
