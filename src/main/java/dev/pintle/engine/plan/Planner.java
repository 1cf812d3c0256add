package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans whole statements. Its queries name only stored fields, and have been checked. */
public final class Planner {
    private final Source source;
    private final Probe probe;

    public Planner(Source source, Probe probe) {
        this.source = source;
        this.probe = probe;
    }

    /** Whether all of a query's aggregates follow from those of finer groups. */
    public static boolean merges(GroupQuery query) {
        return Needs.of(query).aggregates().stream()
                .noneMatch(each -> Needs.parts(each).isEmpty());
    }

    /** Each row has the query's columns. */
    public Plan rows(RowQuery asked) {
        RowQuery query = new Pager(source, probe).narrow(asked);
        Draft draft = new Draft(source, probe);
        List<Term> columns =
                query.columns().stream().map(draft.rowTerms()::term).toList();
        // With no lasting order, rows that tie on every column are alike, so their order does not matter.
        Stream<Expression> ties = source.sourceOrder().isPresent() ? Stream.empty() : query.columns().stream();
        List<String> order = new ArrayList<>(draft.rowTerms()
                .order(Stream.concat(query.order().stream(), ties.map(Order::ascending))
                        .toList()));
        // A key has no blanks, and with NULLS FIRST a database could not page along its index.
        source.sourceOrder()
                .ifPresent(key -> order.addAll(draft.rowTerms().term(key).sortKeys(draft.dialect())));
        String scan = select(columns) + draft.scan(query.filter());
        // A scan without subqueries keeps DuckDB's rows in source order, and with no sort it can stream and stop early.
        boolean ordered =
                query.order().isEmpty() && source.table().rowNumber().isPresent() && !scan.contains("(SELECT ");
        String sql =
                scan + (ordered ? "" : Draft.orderBy(order)) + draft.dialect().window(query.window());
        return draft.finish(sql, columns);
    }

    /**
     * Each row has the keys and the measures; then, if there are several groupings, its {@link Grouping#bits}; then, if
     * {@code counted}, the number of groups without the window.
     */
    public Plan groups(GroupQuery query, boolean counted) {
        Draft draft = new Draft(source, probe);
        Grouper groups = new Grouper(draft, query);
        List<Term> columns = columns(groups, query);
        if (query.groupings().size() > 1) {
            columns.add(groups.grouping());
        }
        if (counted) {
            columns.add(Term.of("count(*) OVER ()", ValueType.INTEGER, 0));
        }
        return draft.finish(
                select(columns)
                        + groups.from()
                        + orderBy(groups, query, draft)
                        + draft.dialect().window(query.window()),
                columns);
    }

    /**
     * One row of aggregates over all the groups of a query, whatever its window.
     *
     * @param aggregates each of one of the query's keys or measures
     */
    public Plan summary(GroupQuery query, List<Aggregate> aggregates) {
        Draft draft = new Draft(source, probe);
        Dialect dialect = draft.dialect();
        Grouper groups = new Grouper(draft, query);
        List<Term> inner = new ArrayList<>();
        List<Term> columns = new ArrayList<>();
        for (Aggregate aggregate : aggregates) {
            if (aggregate.function() == Aggregation.FIRST
                    || aggregate.function() == Aggregation.LAST
                    || !aggregate.only().equals(Filter.ALWAYS)) {
                throw new PintleException(
                        ErrorCode.UNSUPPORTED, "A summary of groups cannot be filtered, nor be a first or last value.");
            }
            Term value = groups.terms().value(aggregate.operand());
            Term named = value.as("o" + inner.size());
            inner.add(value);
            columns.add(
                    Partial.finish(Partial.of(aggregate, false), partial -> partial.apply(named, dialect), dialect));
        }
        return draft.finish(select(columns) + " FROM (" + select(inner) + groups.from() + ") listed", columns);
    }

    private static List<Term> columns(Grouper groups, GroupQuery query) {
        List<Term> columns = new ArrayList<>();
        IntStream.range(0, query.keys().size()).mapToObj(groups::key).forEach(columns::add);
        query.measures().forEach(measure -> columns.add(groups.terms().term(measure)));
        return columns;
    }

    private static String orderBy(Grouper groups, GroupQuery query, Draft draft) {
        List<String> items = new ArrayList<>();
        if (query.groupings().size() > 1) {
            items.add(groups.grouping().sql());
        }
        items.addAll(groups.terms().order(query.order()));
        for (int i = 0; i < query.keys().size(); i++) {
            groups.key(i).sortKeys(draft.dialect()).forEach(key -> items.add(Terms.direction(key, false)));
        }
        return Draft.orderBy(items);
    }

    private static String select(List<Term> columns) {
        StringJoiner list = new StringJoiner(", ", "SELECT ", "").setEmptyValue("SELECT 1 AS one");
        for (int i = 0; i < columns.size(); i++) {
            list.add(columns.get(i).sql() + " AS o" + i);
        }
        return list.toString();
    }
}
