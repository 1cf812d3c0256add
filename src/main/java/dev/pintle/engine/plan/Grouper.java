package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Order;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.DuckDbDialect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the groups of a query as a subquery with the keys k0, k1 and so on, and compiles what is asked of them. Where
 * it can, it groups the rows once at the finest level, and rolls the totals up from that small result.
 */
final class Grouper {
    /** The room for the bits of distinct counts: 64 MB for each thread. */
    static final double BIT_BUDGET = 512e6;

    private final Draft draft;
    private final Dialect dialect;
    private final GroupQuery query;
    private final List<Term> keys;
    private final Map<Aggregate, List<Partial>> aggregates = new LinkedHashMap<>();
    private final Map<Partial, Term> partials = new LinkedHashMap<>();
    private final Terms terms;
    private final String groups;

    Grouper(Draft draft, GroupQuery query) {
        this.draft = draft;
        this.dialect = draft.dialect();
        this.query = query;
        this.keys = query.keys().stream().map(draft.rowTerms()::term).toList();
        this.terms = new Terms(draft, this::find);
        choosePartials();
        this.groups = write();
    }

    /** Compiles values of a group. */
    Terms terms() {
        return terms;
    }

    Map<Partial, Term> partials() {
        return partials;
    }

    Term key(int position) {
        return keys.get(position).as("k" + position);
    }

    /** The {@link Grouping#bits} of a group. */
    Term grouping() {
        return Term.of("grouped_by", ValueType.INTEGER, 0);
    }

    /** FROM and WHERE for the groups that pass the query's {@code having}. */
    String from() {
        return " FROM (" + groups + ") grouped" + Draft.where(terms.condition(query.having()));
    }

    static List<Aggregate> aggregatesOf(GroupQuery query) {
        Stream<Expression> roots =
                Stream.concat(query.measures().stream(), query.order().stream().map(Order::by));
        return Stream.concat(
                        roots.flatMap(root -> Trees.expressions(root).stream()),
                        Trees.expressions(query.having()).stream())
                .filter(Aggregate.class::isInstance)
                .map(Aggregate.class::cast)
                .distinct()
                .toList();
    }

    private @Nullable Term find(Expression expression) {
        List<Partial> parts = aggregates.get(expression);
        if (parts != null) {
            return Partial.finish(parts, part -> Objects.requireNonNull(partials.get(part)), dialect);
        }
        int position = query.keys().indexOf(expression);
        return position < 0 || expression instanceof Expression.Constant ? null : key(position);
    }

    private void choosePartials() {
        double groupCount = Math.min(
                draft.source().rows(), keys.stream().mapToDouble(Term::members).reduce(1, (one, other) -> one * other));
        double bitsLeft = dialect instanceof DuckDbDialect ? BIT_BUDGET : 0;
        for (Aggregate aggregate : aggregatesOf(query)) {
            if (!dialect.supports(aggregate.function())) {
                throw new PintleException(
                        ErrorCode.UNSUPPORTED,
                        "This index's database cannot compute "
                                + Messages.quote(aggregate.function().label()) + ".");
            }
            double bits = aggregate.function() == Aggregation.DISTINCT_COUNT
                    ? bitsFor(aggregate.operand(), groupCount)
                    : Double.POSITIVE_INFINITY;
            aggregates.put(aggregate, Partial.of(aggregate, bits <= bitsLeft));
            bitsLeft -= bits <= bitsLeft ? bits : 0;
        }
    }

    private double bitsFor(Expression operand, double groupCount) {
        boolean paidFor = draft.source().computed(Partial.Kind.BITS, operand) != null;
        return paidFor
                ? 0
                : Math.max(1, groupCount) * draft.rowTerms().term(operand).bits();
    }

    private String write() {
        List<Integer> used = IntStream.range(0, keys.size())
                .filter(i -> query.groupings().stream().anyMatch(each -> each.has(i)))
                .boxed()
                .toList();
        Map<String, String> inputs = new LinkedHashMap<>();
        // With no aggregate at all, SQL would not make the grand total a group.
        Stream<Partial> needed = aggregates.isEmpty() && used.isEmpty()
                ? Partial.of(Expression.countRows(), false).stream()
                : aggregates.values().stream().flatMap(List::stream);
        needed.distinct()
                .forEach(partial -> partials.put(
                        partial,
                        partial.over(draft, sql -> inputs.computeIfAbsent(sql, unused -> "i" + inputs.size()))));

        // Trino takes only plain columns in GROUPING SETS, so a level of their own computes them.
        StringJoiner values = new StringJoiner(", ").setEmptyValue("1 AS one");
        used.forEach(i -> values.add(keys.get(i).sql() + " AS k" + i));
        inputs.forEach((sql, name) -> values.add(sql + " AS " + name));
        String below = "SELECT " + values + draft.scan(query.filter());

        if (query.groupings().size() > 1
                && partials.keySet().stream().allMatch(each -> each.kind().merges())) {
            below = level(names(used), below, " GROUP BY " + String.join(", ", names(used)));
            partials.replaceAll((partial, finer) -> partial.merge(finer, dialect));
        }
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            Term key = keys.get(i);
            columns.add(
                    used.contains(i)
                            ? "k" + i
                            : dialect.cast("NULL", key.coding() == null ? key.type() : ValueType.INTEGER, key.scale())
                                    + " AS k" + i);
        }
        if (query.groupings().size() == 1) {
            return level(columns, below, used.isEmpty() ? "" : " GROUP BY " + String.join(", ", names(used)));
        }
        columns.add(used.stream()
                        .map(i -> "(1 - GROUPING(k" + i + ")) * " + (1 << i))
                        .collect(Collectors.joining(" + "))
                + " AS " + grouping().sql());
        String sets = query.groupings().stream()
                .sorted(Comparator.comparingInt(Grouping::bits))
                .map(each -> "("
                        + String.join(
                                ", ", names(used.stream().filter(each::has).toList())) + ")")
                .collect(Collectors.joining(", "));
        return level(columns, below, " GROUP BY GROUPING SETS (" + sets + ")");
    }

    /** Selects the partials, which from then on are known by their aliases. */
    private String level(List<String> keyColumns, String below, String groupBy) {
        List<String> columns = new ArrayList<>(keyColumns);
        partials.replaceAll((partial, term) -> {
            String alias = "p" + (columns.size() - keyColumns.size());
            columns.add(term.sql() + " AS " + alias);
            return term.as(alias);
        });
        return "SELECT " + String.join(", ", columns) + " FROM (" + below + ") below" + groupBy;
    }

    private static List<String> names(List<Integer> positions) {
        return positions.stream().map(i -> "k" + i).toList();
    }
}
