package dev.pintle.query;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter.Criterion;

/** Finds an expression's type, and refuses unknown fields and operands of the wrong type. */
final class TypeChecker {
    private final Schema schema;

    TypeChecker(Schema schema) {
        this.schema = schema;
    }

    ValueType typeOf(Expression expression) {
        if (expression instanceof Expression.FieldValue node) {
            return schema.field(node.name()).type();
        } else if (expression instanceof Expression.MeasureValue node) {
            check(node.only());
            return schema.measure(node.name()).type();
        } else if (expression instanceof Expression.Constant node) {
            return node.type();
        } else if (expression instanceof Expression.RowNumber) {
            return ValueType.INTEGER;
        } else if (expression instanceof Expression.DatePart node) {
            require(node.date(), ValueType.DATE, "A date part");
            return ValueType.INTEGER;
        } else if (expression instanceof Expression.Truncate node) {
            return require(node.date(), ValueType.DATE, "A date interval");
        } else if (expression instanceof Expression.Label node) {
            require(node.position(), ValueType.INTEGER, "A label");
            return ValueType.STRING;
        } else if (expression instanceof Unary node) {
            return unary(node);
        } else if (expression instanceof Arithmetic node) {
            ValueType left = require(node.left(), ValueType.DECIMAL, "Arithmetic");
            ValueType right = require(node.right(), ValueType.DECIMAL, "Arithmetic");
            boolean exact =
                    node.operator() != Arithmetic.Operator.DIVIDE && node.operator() != Arithmetic.Operator.POWER;
            return exact && left.isExact() && right.isExact() ? ValueType.DECIMAL : ValueType.DOUBLE;
        } else if (expression instanceof Conditional node) {
            return conditional(node);
        }
        Aggregate node = (Aggregate) expression;
        check(node.only());
        ValueType operand = typeOf(node.operand());
        if (!node.function().accepts(operand)) {
            throw mismatch(
                    "The function " + Messages.quote(node.function().label()),
                    ValueType.DECIMAL,
                    node.operand(),
                    operand);
        }
        return node.function().resultType(operand);
    }

    void check(Filter filter) {
        if (filter instanceof Filter.In node) {
            ValueType type = typeOf(node.operand());
            for (Object value : node.values()) {
                if (!ValueType.of(value).comparesWith(type)) {
                    throw mismatch("The member " + Messages.quote(value), ValueType.of(value), node.operand(), type);
                }
            }
        } else if (filter instanceof Filter.Compare node) {
            require(node.left(), typeOf(node.right()), "This comparison");
        } else if (filter instanceof Filter.Match node) {
            require(node.operand(), ValueType.STRING, "A text search");
        } else if (filter instanceof Filter.Members node) {
            node.parents().forEach(this::typeOf);
            typeOf(node.key());
            if (node.criterion() instanceof Criterion.Ranked ranked) {
                typeOf(ranked.measure());
            } else {
                check(((Criterion.Having) node.criterion()).test());
            }
        } else {
            Trees.parts(filter).forEach(this::check);
        }
    }

    private ValueType unary(Unary node) {
        return switch (node.operator()) {
            case FOLD_CASE, TRIM -> require(node.operand(), ValueType.STRING, "A text condition");
            case ABSOLUTE, NEGATE ->
                require(node.operand(), ValueType.DECIMAL, "Arithmetic").isExact()
                        ? ValueType.DECIMAL
                        : ValueType.DOUBLE;
            case TEXT -> {
                typeOf(node.operand());
                yield ValueType.STRING;
            }
        };
    }

    private ValueType conditional(Conditional node) {
        check(node.test());
        ValueType then = typeOf(node.then());
        ValueType otherwise = require(node.otherwise(), then, "The other branch of this condition");
        // Within numbers and within dates, the later constant is the wider type.
        return then.compareTo(otherwise) >= 0 ? then : otherwise;
    }

    private ValueType require(Expression operand, ValueType like, String user) {
        ValueType type = typeOf(operand);
        if (!type.comparesWith(like)) {
            throw mismatch(user, like, operand, type);
        }
        return type;
    }

    private static PintleException mismatch(String user, ValueType wanted, Expression operand, ValueType found) {
        String name = operand instanceof Expression.FieldValue field ? Messages.quote(field.name()) : "its operand";
        return new PintleException(
                ErrorCode.BAD_OPERAND,
                user + " needs " + wanted.describe() + ", but " + name + " is " + found.describe() + ".");
    }
}
