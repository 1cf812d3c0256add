package dev.pintle.engine.plan;

import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Criterion;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import dev.pintle.sql.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One statement being written: its source, and the named subqueries that its parts have asked for. */
final class Draft {
    private record MemberTest(Filter.Members members, Filter reaching) {}

    private final Source source;
    private final Probe probe;
    private final Terms rowTerms;
    private final Map<MemberTest, String> memberTables = new HashMap<>();
    private final Map<String, int[]> probed = new HashMap<>();
    private final List<String> subqueries = new ArrayList<>();

    Draft(Source source, Probe probe) {
        this.source = source;
        this.probe = probe;
        this.rowTerms = new Terms(this, source);
        subqueries.addAll(source.subqueries());
    }

    Source source() {
        return source;
    }

    Dialect dialect() {
        return source.table().dialect();
    }

    Terms rowTerms() {
        return rowTerms;
    }

    /** The codes that a query on a dictionary finds. */
    int[] probe(String sql) {
        Plan plan = new Plan(sql, List.of(Term.of("code", ValueType.INTEGER, 0)), dialect());
        return probed.computeIfAbsent(
                sql,
                unused -> probe.ask(plan).stream()
                        .mapToInt(row -> ((Long) Objects.requireNonNull(row[0])).intValue())
                        .toArray());
    }

    /** FROM and WHERE for the permitted rows that pass the filter. */
    String scan(Filter filter) {
        String test = Conditions.and(List.of(
                rowTerms.condition(source.permitted()), new Conditions(this, rowTerms).compile(filter, Filter.ALWAYS)));
        return " FROM " + source.relation() + where(test);
    }

    static String where(String test) {
        return test.equals(Conditions.TRUE) ? "" : " WHERE " + test;
    }

    static String orderBy(List<String> items) {
        return items.isEmpty() ? "" : " ORDER BY " + String.join(", ", items);
    }

    Plan finish(String select, List<Term> columns) {
        return new Plan(
                subqueries.isEmpty() ? select : "WITH " + String.join(", ", subqueries) + " " + select,
                columns,
                dialect());
    }

    /** SQL that is true for the rows of the members that qualify. */
    String memberTest(Filter.Members members, Filter reaching, Terms terms) {
        List<Expression> keys = Stream.concat(members.parents().stream(), Stream.of(members.key()))
                .toList();
        MemberTest test = new MemberTest(members, reaching);
        String table = memberTables.get(test);
        if (table == null) {
            String select = qualifying(members, keys, reaching);
            // The name is in scope in a live index's Query, where it must not hide a table.
            table = "pintle_members" + subqueries.size();
            subqueries.add(table + " AS (" + select + ")");
            memberTables.put(test, table);
        }
        if (keys.size() == 1) {
            String key = terms.term(members.key()).sql();
            return "(" + key + " IN (SELECT k0 FROM " + table + ") OR (" + key + " IS NULL AND EXISTS (SELECT 1 FROM "
                    + table + " WHERE k0 IS NULL)))";
        }
        return IntStream.range(0, keys.size())
                .mapToObj(i -> dialect().same("k" + i, terms.term(keys.get(i)).sql()))
                .collect(Collectors.joining(" AND ", "EXISTS (SELECT 1 FROM " + table + " WHERE ", ")"));
    }

    private String qualifying(Filter.Members members, List<Expression> keys, Filter reaching) {
        GroupQuery query = GroupQuery.of(keys, List.of()).where(reaching);
        String names = IntStream.range(0, keys.size()).mapToObj(i -> "k" + i).collect(Collectors.joining(", "));
        if (members.criterion() instanceof Criterion.Having having) {
            return "SELECT " + names + new Grouper(this, query.having(having.test())).from();
        }
        Criterion.Ranked ranked = (Criterion.Ranked) members.criterion();
        List<Order> order = List.of(new Order(ranked.measure(), ranked.largest()), Order.ascending(members.key()));
        Grouper groups = new Grouper(
                this, query.having(Filter.not(Filter.blank(ranked.measure()))).orderBy(order));
        String orderBy = orderBy(groups.terms().order(order));
        if (members.parents().isEmpty()) {
            return "SELECT " + names + groups.from() + orderBy + dialect().window(new Window(0, ranked.count()));
        }
        String parents = names.substring(0, names.lastIndexOf(','));
        return "SELECT " + names + " FROM (SELECT " + names + ", row_number() OVER (PARTITION BY " + parents + orderBy
                + ") AS place" + groups.from() + ") ranked WHERE place <= " + ranked.count();
    }
}
