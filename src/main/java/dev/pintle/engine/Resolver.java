package dev.pintle.engine;

import dev.pintle.config.Limits;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import java.util.List;

/** Checks a query against what the caller sees and the limits, and then spells it out in stored fields. */
final class Resolver {
    private static final int MOST_VALUE_FILTERS = 16;
    private static final int MOST_COLUMNS = 10_000;

    private final Schema whole;
    private final Schema visible;
    private final Limits limits;

    Resolver(Schema whole, Schema visible, Limits limits) {
        this.whole = whole;
        this.visible = visible;
        this.limits = limits;
    }

    GroupQuery resolve(GroupQuery query) {
        return new GroupQuery(
                resolve(query.keys()),
                query.groupings(),
                resolve(query.measures()),
                resolve(query.filter()),
                resolve(query.having()),
                resolveOrder(query.order()),
                query.window());
    }

    RowQuery resolve(RowQuery query) {
        return new RowQuery(
                resolve(query.columns()), resolve(query.filter()), resolveOrder(query.order()), query.window());
    }

    Expression resolve(Expression expression) {
        visible.typeOf(expression);
        return inline(expression);
    }

    /** Unchecked, since the server filter may name any field. */
    Filter inline(Filter filter) {
        return Trees.mapOperands(filter, this::inline);
    }

    private Filter resolve(Filter filter) {
        checkDepth(filter, 1);
        if (Trees.memberTests(filter) > MOST_VALUE_FILTERS) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED, "A query may have at most " + MOST_VALUE_FILTERS + " value filters.");
        }
        visible.check(filter);
        return inline(filter);
    }

    private List<Expression> resolve(List<Expression> expressions) {
        if (expressions.size() > MOST_COLUMNS) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED, "A query may have at most " + MOST_COLUMNS + " fields or measures.");
        }
        return expressions.stream().map(this::resolve).toList();
    }

    private List<Order> resolveOrder(List<Order> order) {
        return order.stream()
                .map(each -> new Order(resolve(each.by()), each.descending()))
                .toList();
    }

    private void checkDepth(Filter filter, int depth) {
        if (depth > limits.filterDepth()) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The filter nests deeper than Limits.FilterDepth, which is " + limits.filterDepth() + ".");
        }
        Trees.parts(filter).forEach(part -> checkDepth(part, depth + 1));
    }

    private Expression inline(Expression expression) {
        if (expression instanceof Expression.FieldValue field) {
            Expression derivation = whole.field(field.name()).derivation();
            return derivation == null ? field : inline(derivation);
        }
        if (expression instanceof Expression.MeasureValue measure) {
            return restrict(inline(whole.measure(measure.name()).definition()), inline(measure.only()));
        }
        return Trees.mapChildren(expression, this::inline);
    }

    private static Expression restrict(Expression expression, Filter rows) {
        return expression instanceof Expression.Aggregate aggregate
                ? aggregate.only(rows)
                : Trees.mapChildren(expression, each -> restrict(each, rows));
    }
}
