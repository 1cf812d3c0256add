package dev.pintle.query;

import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Label;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter.Criterion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Walks and rewrites expressions and filters. */
public final class Trees {
    private Trees() {}

    /** The expression and all that it holds, inside its filters too. */
    public static List<Expression> expressions(Expression root) {
        List<Expression> found = new ArrayList<>();
        collect(root, found);
        return found;
    }

    /** All expressions in the filter, to any depth. */
    public static List<Expression> expressions(Filter root) {
        List<Expression> found = new ArrayList<>();
        mapOperands(root, each -> collect(each, found));
        return found;
    }

    private static Expression collect(Expression expression, List<Expression> found) {
        found.add(expression);
        mapChildren(expression, each -> collect(each, found));
        return expression;
    }

    /** How many {@link Filter.Members} nodes the filter has, apart from any inside its expressions. */
    public static int memberTests(Filter filter) {
        return filter instanceof Filter.Members
                ? 1
                : parts(filter).stream().mapToInt(Trees::memberTests).sum();
    }

    /** The filters directly inside an All, Any or Not. */
    public static List<Filter> parts(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.parts();
        } else if (filter instanceof Filter.Any any) {
            return any.parts();
        }
        return filter instanceof Filter.Not not ? List.of(not.filter()) : List.of();
    }

    /** The filters that must all hold for this one to hold. */
    public static List<Filter> conjuncts(Filter filter) {
        return filter instanceof Filter.All all
                ? all.parts().stream().flatMap(part -> conjuncts(part).stream()).toList()
                : List.of(filter);
    }

    /** A copy in which each expression directly inside this one is changed. */
    public static Expression mapChildren(Expression expression, UnaryOperator<Expression> change) {
        if (expression instanceof DatePart node) {
            return new DatePart(node.part(), change.apply(node.date()));
        } else if (expression instanceof Truncate node) {
            return new Truncate(node.unit(), change.apply(node.date()));
        } else if (expression instanceof Label node) {
            return new Label(change.apply(node.position()), node.labels());
        } else if (expression instanceof Unary node) {
            return new Unary(node.operator(), change.apply(node.operand()));
        } else if (expression instanceof Arithmetic node) {
            return new Arithmetic(node.operator(), change.apply(node.left()), change.apply(node.right()));
        } else if (expression instanceof Conditional node) {
            return new Conditional(
                    mapOperands(node.test(), change), change.apply(node.then()), change.apply(node.otherwise()));
        } else if (expression instanceof Expression.MeasureValue node) {
            return new Expression.MeasureValue(node.name(), mapOperands(node.only(), change));
        } else if (expression instanceof Aggregate node) {
            return new Aggregate(node.function(), change.apply(node.operand()), mapOperands(node.only(), change));
        }
        return expression;
    }

    /** A copy in which each outermost expression is changed. */
    public static Filter mapOperands(Filter filter, UnaryOperator<Expression> change) {
        if (filter instanceof Filter.In node) {
            Expression operand = change.apply(node.operand());
            return operand.equals(node.operand()) ? node : new Filter.In(operand, node.values(), node.blank());
        } else if (filter instanceof Filter.Compare node) {
            return new Filter.Compare(change.apply(node.left()), node.comparison(), change.apply(node.right()));
        } else if (filter instanceof Filter.Match node) {
            return new Filter.Match(change.apply(node.operand()), node.position(), node.part(), node.ignoreCase());
        } else if (filter instanceof Filter.Members node) {
            Criterion criterion = node.criterion() instanceof Criterion.Ranked ranked
                    ? new Criterion.Ranked(change.apply(ranked.measure()), ranked.largest(), ranked.count())
                    : new Criterion.Having(mapOperands(((Criterion.Having) node.criterion()).test(), change));
            return new Filter.Members(
                    node.parents().stream().map(change).toList(), change.apply(node.key()), criterion);
        }
        List<Filter> parts = new ArrayList<>();
        for (Filter part : parts(filter)) {
            parts.add(mapOperands(part, change));
        }
        if (filter instanceof Filter.Not) {
            return new Filter.Not(parts.get(0));
        }
        return filter instanceof Filter.All ? new Filter.All(parts) : new Filter.Any(parts);
    }
}
