package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compiles filters. The SQL may give NULL for false; only a negation has to tell them apart, and it does. */
final class Conditions {
    static final String TRUE = "TRUE";
    static final String FALSE = "FALSE";

    private final Draft draft;
    private final Dialect dialect;
    private final Terms terms;

    Conditions(Draft draft, Terms terms) {
        this.draft = draft;
        this.dialect = draft.dialect();
        this.terms = terms;
    }

    /** @param reaching the rows that reach this filter; null where members may not be ranked */
    String compile(Filter filter, @Nullable Filter reaching) {
        if (filter instanceof Filter.All all) {
            List<String> parts = new ArrayList<>();
            for (Filter part : all.parts()) {
                boolean ranks = reaching != null && Trees.memberTests(part) > 0;
                parts.add(compile(
                        part,
                        ranks && reaching != null
                                ? Filter.all(reaching, Filter.all(all.parts().subList(0, parts.size())))
                                : null));
            }
            return and(parts);
        } else if (filter instanceof Filter.Any any) {
            return any(any.parts(), reaching);
        } else if (filter instanceof Filter.Not not) {
            if (not.filter() instanceof Filter.In in && terms.term(in.operand()).coding() instanceof Coding.Stored) {
                Term operand = terms.term(in.operand());
                return CodeSet.of(operand, in).complement().test(operand.sql(), dialect);
            }
            return "(NOT coalesce(" + compile(not.filter(), reaching) + ", FALSE))";
        } else if (filter instanceof Filter.Members members) {
            if (reaching == null) {
                throw new PintleException(ErrorCode.BAD_REQUEST, "A value filter can only filter rows.");
            }
            return draft.memberTest(members, reaching, terms);
        }
        if (filter instanceof Filter.In in) {
            Term operand = terms.term(in.operand());
            if (operand.coding() != null) {
                return CodeSet.of(operand, in).test(operand.sql(), dialect);
            }
        }
        return onDictionary(filter).orElseGet(() -> onValues(filter));
    }

    private String any(List<Filter> alternatives, @Nullable Filter reaching) {
        Map<List<Term>, List<Filter>> byColumns = new LinkedHashMap<>();
        alternatives.forEach(each -> byColumns
                .computeIfAbsent(MemberPaths.columns(each, terms), unused -> new ArrayList<>())
                .add(each));
        List<String> tests = new ArrayList<>();
        byColumns.forEach((columns, alike) -> MemberPaths.test(columns, alike, dialect)
                .ifPresentOrElse(tests::add, () -> alike.forEach(each -> tests.add(compile(each, reaching)))));
        return or(tests);
    }

    static String and(List<String> parts) {
        return join(parts, " AND ", TRUE, FALSE);
    }

    static String or(List<String> parts) {
        return join(parts, " OR ", FALSE, TRUE);
    }

    private static String join(List<String> parts, String operator, String neutral, String decisive) {
        List<String> left =
                parts.stream().filter(part -> !part.equals(neutral)).distinct().toList();
        if (left.contains(decisive)) {
            return decisive;
        }
        return left.isEmpty() ? neutral : left.size() == 1 ? left.get(0) : "(" + String.join(operator, left) + ")";
    }

    /** A test of one coded column runs once for each member, not once for each row. */
    private Optional<String> onDictionary(Filter filter) {
        Set<Expression> leaves = new HashSet<>();
        Trees.mapOperands(filter, operand -> collectLeaves(operand, leaves));
        if (leaves.size() != 1) {
            return Optional.empty();
        }
        Expression leaf = leaves.iterator().next();
        Term coded = terms.term(leaf);
        if (!(coded.coding() instanceof Coding.Stored stored)) {
            return Optional.empty();
        }
        int[] codes = MemberTests.codes(filter, leaf, stored.dictionary()).orElseGet(() -> {
            Terms member = new Terms(draft, each -> each.equals(leaf) ? Term.text("member", coded.ascii()) : null);
            return draft.probe("SELECT code FROM (SELECT code, member FROM "
                    + stored.dictionary().relation() + " UNION ALL SELECT -1, NULL) WHERE " + member.condition(filter));
        });
        return Optional.of(CodeSet.of(coded, codes).test(coded.sql(), dialect));
    }

    private Expression collectLeaves(Expression expression, Set<Expression> leaves) {
        if (!(expression instanceof Expression.Constant) && terms.scope().find(expression) != null) {
            leaves.add(expression);
            return expression;
        }
        return Trees.mapChildren(expression, each -> collectLeaves(each, leaves));
    }

    private String onValues(Filter filter) {
        if (filter instanceof Filter.In in) {
            Term operand = terms.term(in.operand());
            return and(List.of(indexable(in).map(sql -> in(operand.as(sql), in)).orElse(TRUE), in(operand, in)));
        } else if (filter instanceof Filter.Compare compare) {
            return compare(compare);
        }
        Filter.Match match = (Filter.Match) filter;
        if (!dialect.canHold(match.part())) {
            return FALSE;
        }
        UnaryOperator<Expression> fold = text -> match.ignoreCase() ? new Unary(Unary.Operator.FOLD_CASE, text) : text;
        return dialect.match(
                terms.value(fold.apply(match.operand())).sql(),
                match.position(),
                terms.value(fold.apply(Expression.constant(match.part()))).sql());
    }

    /** A second column to test, which lets a live database skip rows without reading them. */
    private Optional<String> indexable(Filter.In in) {
        return !in.blank() && terms.scope() == draft.source() && in.operand() instanceof Expression.FieldValue field
                ? draft.source().table().indexable(field.name())
                : Optional.empty();
    }

    private String in(Term operand, Filter.In in) {
        List<String> list = new ArrayList<>();
        for (Object value : in.values()) {
            Bound bound = Bound.of(value, operand);
            if (bound.exact() && bound.floor() != null && (!(value instanceof String text) || dialect.canHold(text))) {
                list.add(dialect.literal(bound.floor()));
            }
        }
        return or(List.of(
                list.isEmpty() ? FALSE : dialect.among(operand.sql(), list),
                in.blank() ? "(" + operand.sql() + " IS NULL)" : FALSE));
    }

    private String compare(Filter.Compare compare) {
        Term left = terms.value(compare.left());
        Comparison comparison = compare.comparison();
        if (left.type() != ValueType.STRING
                && compare.right() instanceof Expression.Constant constant
                && constant.value() != null) {
            return compare(left.sql(), comparison, Bound.of(constant.value(), left));
        }
        Term right = terms.value(compare.right());
        if (left.type() == ValueType.STRING && comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL) {
            return compare(
                    dialect.sortKey(left.sql(), left.ascii()), comparison, dialect.sortKey(right.sql(), right.ascii()));
        }
        return compare(left.sql(), comparison, right.sql());
    }

    private String compare(String value, Comparison comparison, Bound bound) {
        String present = "(" + value + " IS NOT NULL)";
        String floor = bound.floor() == null ? null : dialect.literal(bound.floor());
        if (bound.exact() && floor != null) {
            return compare(value, comparison, floor);
        }
        return switch (comparison) {
            case EQUAL -> FALSE;
            case NOT_EQUAL -> present;
            case LESS, LESS_OR_EQUAL -> floor == null ? FALSE : compare(value, Comparison.LESS_OR_EQUAL, floor);
            case GREATER, GREATER_OR_EQUAL -> floor == null ? present : compare(value, Comparison.GREATER, floor);
        };
    }

    private static String compare(String left, Comparison comparison, String right) {
        String operator = switch (comparison) {
            case EQUAL -> " = ";
            case NOT_EQUAL -> " <> ";
            case LESS -> " < ";
            case LESS_OR_EQUAL -> " <= ";
            case GREATER -> " > ";
            case GREATER_OR_EQUAL -> " >= ";
        };
        return "(" + left + operator + right + ")";
    }
}
