package dev.pintle.query;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test that is true or false, never unknown. Each node says what it does with blanks, so a protocol spells out its
 * own rule: "differs from 4, or is blank" is {@code not(compare(x, EQUAL, 4))}.
 */
public sealed interface Filter {
    Filter ALWAYS = new All(List.of());
    Filter NEVER = new Any(List.of());

    static Filter all(Filter... parts) {
        return all(List.of(parts));
    }

    static Filter all(List<Filter> parts) {
        List<Filter> flat = parts.stream()
                .flatMap(part -> part instanceof All all ? all.parts.stream() : Stream.of(part))
                .toList();
        return flat.size() == 1 ? flat.get(0) : new All(flat);
    }

    static Filter any(Filter... parts) {
        return any(List.of(parts));
    }

    static Filter any(List<Filter> parts) {
        List<Filter> flat = parts.stream()
                .flatMap(part -> part instanceof Any any ? any.parts.stream() : Stream.of(part))
                .toList();
        return flat.size() == 1 ? flat.get(0) : new Any(flat);
    }

    static Filter not(Filter filter) {
        return filter instanceof Not not ? not.filter : new Not(filter);
    }

    /** The operand is one of the members, among which null and "" stand for the blank. */
    static Filter in(Expression operand, Collection<? extends @Nullable Object> members) {
        Set<Object> values = new LinkedHashSet<>();
        boolean blank = false;
        for (Object member : members) {
            if (member == null || "".equals(member)) {
                blank = true;
            } else {
                values.add(member);
            }
        }
        return new In(operand, values, blank);
    }

    /** The operand is this one member, which may be the blank. */
    static Filter is(Expression operand, @Nullable Object member) {
        return in(operand, Collections.singletonList(member));
    }

    static Filter blank(Expression operand) {
        return new In(operand, Set.of(), true);
    }

    static Filter compare(Expression operand, Comparison comparison, Object value) {
        return new Compare(operand, comparison, Expression.constant(value));
    }

    /** Every part holds. Order matters to {@link Members}: each part sees only the rows that the earlier ones leave. */
    record All(List<Filter> parts) implements Filter {
        public All {
            parts = List.copyOf(parts);
        }
    }

    /** Some part holds. Each part sees the rows that reach this node. */
    record Any(List<Filter> parts) implements Filter {
        public Any {
            parts = List.copyOf(parts);
        }
    }

    /** The exact complement, so blanks that fail the inner filter pass. */
    record Not(Filter filter) implements Filter {}

    /** The operand equals one of the values exactly, or it is blank and {@code blank} is set. */
    record In(Expression operand, Set<Object> values, boolean blank) implements Filter {
        public In {
            values = Collections.unmodifiableSet(new LinkedHashSet<>(values));
        }
    }

    /** False if either side is blank. Numbers compare by value, a date as its midnight, and a constant "" as text. */
    record Compare(Expression left, Comparison comparison, Expression right) implements Filter {}

    enum Comparison {
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL
    }

    /** A literal search in text, with no wildcards. False for a blank; true for any other text if the part is "". */
    record Match(Expression operand, Position position, String part, boolean ignoreCase) implements Filter {
        public enum Position {
            START,
            END,
            ANYWHERE
        }
    }

    /**
     * Keeps the rows of the members that qualify by a measure, computed over the rows that reach this node.
     *
     * @param parents if there are any, a member is judged separately under each combination of them
     * @param key whose members are judged; the blank is one of them
     */
    record Members(List<Expression> parents, Expression key, Criterion criterion) implements Filter {
        public Members {
            parents = List.copyOf(parents);
        }
    }

    /** How {@link Members} qualify. */
    sealed interface Criterion {
        /** The test, on aggregates, holds for the member. */
        record Having(Filter test) implements Criterion {}

        /** Exactly the first {@code count} by the measure; ties go by member, and a blank measure never qualifies. */
        record Ranked(Expression measure, boolean largest, long count) implements Criterion {}
    }
}
