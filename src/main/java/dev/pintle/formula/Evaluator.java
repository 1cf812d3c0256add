package dev.pintle.formula;

import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Trees;
import dev.pintle.query.Values;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finishes a formula that refers to other cells of a pivot, by the query model's rules for blanks and exactness. */
final class Evaluator {
    private final Map<Expression, @Nullable Object> known;

    Evaluator(Map<Expression, @Nullable Object> known) {
        this.known = known;
    }

    @Nullable
    Object value(Expression expression) {
        if (known.containsKey(expression)) {
            return known.get(expression);
        } else if (expression instanceof Expression.Constant node) {
            return node.value();
        } else if (expression instanceof Expression.Conditional node) {
            return value(holds(node.test()) ? node.then() : node.otherwise());
        } else if (expression instanceof Arithmetic node) {
            return Numbers.apply(node.operator(), value(node.left()), value(node.right()));
        }
        Unary node = (Unary) expression;
        Object operand = value(node.operand());
        boolean flip = node.operator() == Unary.Operator.NEGATE || Values.compare(operand, 0L) < 0;
        return flip ? Numbers.apply(Arithmetic.Operator.SUBTRACT, 0L, operand) : operand;
    }

    private boolean holds(Filter filter) {
        if (filter instanceof Filter.In in) {
            Object value = value(in.operand());
            return value == null ? in.blank() : in.values().contains(value);
        } else if (filter instanceof Filter.Compare compare) {
            Object left = value(compare.left());
            Object right = value(compare.right());
            return left != null && right != null && holds(compare.comparison(), Values.compare(left, right));
        } else if (filter instanceof Filter.Not not) {
            return !holds(not.filter());
        }
        Stream<Filter> parts = Trees.parts(filter).stream();
        return filter instanceof Filter.All ? parts.allMatch(this::holds) : parts.anyMatch(this::holds);
    }

    private static boolean holds(Filter.Comparison comparison, int order) {
        return switch (comparison) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case LESS_OR_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            case GREATER_OR_EQUAL -> order >= 0;
        };
    }
}
