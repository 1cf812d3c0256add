package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a formula as nested arrays, each an operator and its operands, which a script can compute without eval. */
final class ExpressionTree {
    private final Schema schema;

    ExpressionTree(Schema schema) {
        this.schema = schema;
    }

    /** Takes what a formula parses to, over visible fields. */
    List<@Nullable Object> of(Expression expression) {
        if (expression instanceof Expression.FieldValue node) {
            return call(
                    "field",
                    node.name(),
                    Descriptions.word(schema.field(node.name()).type()));
        } else if (expression instanceof Expression.MeasureValue node) {
            return of(schema.measure(node.name()).definition());
        } else if (expression instanceof Expression.Constant node) {
            return call("constant", node.value(), Descriptions.word(node.type()));
        } else if (expression instanceof Expression.DatePart node) {
            return call("datepart", Descriptions.word(node.part()), of(node.date()));
        } else if (expression instanceof Expression.Unary node) {
            return call(Descriptions.word(node.operator()), of(node.operand()));
        } else if (expression instanceof Expression.Arithmetic node) {
            return call(Descriptions.word(node.operator()), of(node.left()), of(node.right()));
        } else if (expression instanceof Expression.Conditional node) {
            return call("if", of(node.test()), of(node.then()), of(node.otherwise()));
        }
        Expression.Aggregate node = (Expression.Aggregate) expression;
        return call("aggregate", node.function().label(), of(node.operand()));
    }

    private List<@Nullable Object> of(Filter filter) {
        if (filter instanceof Filter.In node) {
            return call(node.blank() ? "blank" : "true", of(node.operand()));
        } else if (filter instanceof Filter.Compare node) {
            return call(Descriptions.word(node.comparison()), of(node.left()), of(node.right()));
        }
        List<@Nullable Object> call =
                call(filter instanceof Filter.Not ? "not" : filter instanceof Filter.All ? "and" : "or");
        Trees.parts(filter).forEach(part -> call.add(of(part)));
        return call;
    }

    private static List<@Nullable Object> call(@Nullable Object... items) {
        return new ArrayList<>(Arrays.asList(items));
    }
}
