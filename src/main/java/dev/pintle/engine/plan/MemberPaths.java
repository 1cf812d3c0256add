package dev.pintle.engine.plan;

import dev.pintle.query.Filter;
import dev.pintle.query.Trees;
import dev.pintle.sql.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Many alternatives that each pick members of the same coded columns, such as the paths of a hierarchy. Joined by OR,
 * each would be tried on every row. Here the columns' codes make one number, which is looked up once.
 */
final class MemberPaths {
    private static final int MANY = 8;
    private static final double MOST_COMBINATIONS = 200_000;

    private MemberPaths() {}

    /** The coded columns that a filter picks members of; none if it does anything else. */
    static List<Term> columns(Filter filter, Terms terms) {
        List<Term> columns = new ArrayList<>();
        for (Filter part : Trees.conjuncts(filter)) {
            Term term = part instanceof Filter.In in ? terms.scope().find(in.operand()) : null;
            if (term == null || !(term.coding() instanceof Coding.Stored)) {
                return List.of();
            }
            columns.add(term);
        }
        return columns;
    }

    /** One test for alternatives that all have these {@link #columns}; empty if that would not pay. */
    static Optional<String> test(List<Term> columns, List<Filter> alternatives, Dialect dialect) {
        double space = columns.stream().mapToDouble(MemberPaths::radix).reduce(1, (one, other) -> one * other);
        if (columns.isEmpty()
                || alternatives.size() < MANY
                || space > 1e18
                || alternatives.stream().mapToDouble(MemberPaths::combinations).sum() > MOST_COMBINATIONS) {
            return Optional.empty();
        }
        List<String> numbers = alternatives.stream()
                .flatMapToLong(each -> numbers(columns, each))
                .distinct()
                .mapToObj(Long::toString)
                .toList();
        String combined = "CAST(0 AS BIGINT)";
        for (Term column : columns) {
            combined = "(" + combined + " * " + radix(column) + " + coalesce(CAST(" + column.sql()
                    + " AS BIGINT) + 1, 0))";
        }
        return Optional.of(numbers.isEmpty() ? Conditions.FALSE : dialect.among(combined, numbers));
    }

    private static LongStream numbers(List<Term> columns, Filter alternative) {
        List<Filter> parts = Trees.conjuncts(alternative);
        LongStream numbers = LongStream.of(0);
        for (int i = 0; i < columns.size(); i++) {
            CodeSet picked = CodeSet.of(columns.get(i), (Filter.In) parts.get(i));
            long radix = radix(columns.get(i));
            // The digit 0 is the blank.
            long[] digits = LongStream.concat(
                            picked.blank() ? LongStream.of(0) : LongStream.empty(),
                            picked.codes().stream().mapToLong(code -> code + 1L))
                    .toArray();
            numbers = numbers.flatMap(above -> LongStream.of(digits).map(digit -> above * radix + digit));
        }
        return numbers;
    }

    private static long radix(Term column) {
        return Objects.requireNonNull(column.range()).greatest() + 2;
    }

    private static double combinations(Filter alternative) {
        return Trees.conjuncts(alternative).stream()
                .map(Filter.In.class::cast)
                .mapToDouble(in -> Math.max(1, in.values().size() + (in.blank() ? 1 : 0)))
                .reduce(1, (one, other) -> one * other);
    }
}
