package dev.pintle.api.pivot;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A member, or a tuple of members, as a request names it: the rows in which each operand has its value. The operands
 * are the levels themselves, or their folded text where the name ignores case.
 */
record Pick(List<Expression> operands, List<@Nullable Object> values) {
    static final Pick NOTHING = new Pick(List.of(), List.of());

    private static final int MOST_BRANCHES = 200;

    /** An array is an exact path from the top level. Anything else is a name, which may have two readings. */
    static List<Pick> read(AxisField field, JsonNode node) {
        if (node.isArray()) {
            return List.of(exact(
                    field, node, node.items().stream().map(JsonNode::value).toList()));
        }
        List<@Nullable Object> bare = Collections.singletonList(node.value());
        String prefix = field.name() + ".";
        if (!(node.value() instanceof String name) || !name.regionMatches(true, 0, prefix, 0, prefix.length())) {
            return List.of(exact(field, node, bare));
        }
        String rest = name.substring(prefix.length());
        if (rest.startsWith("[") && rest.endsWith("]")) {
            String inside = rest.substring(1, rest.length() - 1);
            return List.of(
                    named(field, List.of(inside.split("]\\.\\[", field.levels().size()))));
        }
        Pick dotted = named(field, List.of(rest));
        return field.levels().get(0).type() == ValueType.STRING
                ? List.of(dotted, exact(field, node, bare))
                : List.of(dotted);
    }

    /** The rows of any of the picks. */
    static Filter any(Collection<Pick> picks) {
        Map<List<Expression>, List<List<@Nullable Object>>> alike = new LinkedHashMap<>();
        picks.forEach(pick -> alike.computeIfAbsent(pick.operands, unused -> new ArrayList<>())
                .add(pick.values));
        return Filter.any(alike.entrySet().stream()
                .map(each -> exactly(each.getKey(), each.getValue()))
                .toList());
    }

    /** The rows in which the operands have one of these combinations of values. */
    static Filter exactly(List<Expression> operands, Collection<List<@Nullable Object>> combinations) {
        if (operands.isEmpty()) {
            return combinations.isEmpty() ? Filter.NEVER : Filter.ALWAYS;
        }
        int last = operands.size() - 1;
        Map<List<@Nullable Object>, List<@Nullable Object>> ends = new LinkedHashMap<>();
        combinations.forEach(each -> ends.computeIfAbsent(each.subList(0, last), unused -> new ArrayList<>())
                .add(each.get(last)));
        List<Filter> branches = new ArrayList<>();
        ends.forEach((start, members) -> {
            List<Filter> parts = new ArrayList<>();
            for (int i = 0; i < last; i++) {
                parts.add(Filter.is(operands.get(i), start.get(i)));
            }
            parts.add(Filter.in(operands.get(last), members));
            branches.add(Filter.all(parts));
        });
        return Filter.any(branches);
    }

    /** At least the rows of {@link #exactly}, by a test that stays short however many combinations there are. */
    static Filter covering(List<Expression> operands, Collection<List<@Nullable Object>> combinations) {
        if (operands.size() < 2 || combinations.size() <= MOST_BRANCHES) {
            return exactly(operands, combinations);
        }
        return Filter.all(IntStream.range(0, operands.size())
                .mapToObj(i -> Filter.in(
                        operands.get(i),
                        combinations.stream().map(each -> each.get(i)).toList()))
                .toList());
    }

    /** A value of the level's type, from its JSON or its text. */
    static @Nullable Object member(AxisField.Level level, @Nullable Object given) {
        if (level.type() == ValueType.DOUBLE && given instanceof String text && text.matches("(?i)-?infinity")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Values.parse(given, level.type(), level.name());
    }

    Pick then(Pick next) {
        List<@Nullable Object> all = new ArrayList<>(values);
        all.addAll(next.values);
        return new Pick(Stream.concat(operands.stream(), next.operands.stream()).toList(), all);
    }

    static Pick exact(AxisField field, JsonNode node, List<? extends @Nullable Object> path) {
        if (path.isEmpty() || path.size() > field.levels().size()) {
            throw node.error("must be a path of 1 to " + field.levels().size() + " members of "
                    + Messages.quote(field.name()) + ".");
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (Object given : path) {
            values.add(member(field.levels().get(values.size()), given));
        }
        return new Pick(field.values(path.size()), values);
    }

    private static Pick named(AxisField field, List<String> path) {
        List<Expression> operands = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        for (String name : path) {
            AxisField.Level level = field.levels().get(values.size());
            boolean text = level.type() == ValueType.STRING;
            operands.add(text ? new Unary(Unary.Operator.FOLD_CASE, level.value()) : level.value());
            values.add(member(level, level.type().isTemporal() ? name.toUpperCase(Locale.ROOT) : Values.fold(name)));
        }
        return new Pick(operands, values);
    }
}
