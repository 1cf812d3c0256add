package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.TableColumn;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Order;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import dev.pintle.sql.Dialect;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compiles expressions within one scope. */
final class Terms {
    private static final int MOST_DECIMAL_PLACES = 30;

    private final Draft draft;
    private final Dialect dialect;
    private final Scope scope;

    Terms(Draft draft, Scope scope) {
        this.draft = draft;
        this.dialect = draft.dialect();
        this.scope = scope;
    }

    Scope scope() {
        return scope;
    }

    /** A test that may not rank members. */
    String condition(Filter filter) {
        return new Conditions(draft, this).compile(filter, null);
    }

    /** The value itself, never its code. */
    Term value(Expression expression) {
        return term(expression).decoded(dialect);
    }

    Term term(Expression expression) {
        Term known = scope.find(expression);
        if (known != null) {
            return known;
        } else if (expression instanceof Expression.Constant node) {
            return constant(node);
        } else if (expression instanceof DatePart node) {
            return datePart(node.part(), term(node.date()));
        } else if (expression instanceof Expression.Truncate node) {
            Term date = term(node.date());
            if (date.type() == ValueType.DATE && node.unit().compareTo(Expression.Truncate.Unit.DAY) >= 0) {
                return date;
            }
            return Term.of(dialect.truncate(node.unit(), date.sql(), date.type()), date.type(), 0);
        } else if (expression instanceof Expression.Label node) {
            boolean ascii = node.labels().stream().allMatch(Terms::isAscii);
            return new Term(
                    term(node.position()).sql(),
                    ValueType.STRING,
                    0,
                    ascii,
                    new Coding.Labels(node.labels()),
                    new TableColumn.Range(1, node.labels().size()),
                    Field.Kind.PLAIN);
        } else if (expression instanceof Unary node) {
            return unary(node.operator(), value(node.operand()));
        } else if (expression instanceof Arithmetic node) {
            Term result = arithmetic(node);
            return result.type() == ValueType.DOUBLE ? result.as(dialect.defined(result.sql())) : result;
        } else if (expression instanceof Conditional node) {
            return conditional(node);
        }
        throw new PintleException(
                ErrorCode.BAD_REQUEST,
                expression instanceof Expression.Aggregate
                        ? "An aggregate stands where a single row's value is needed."
                        : "A single row's value stands where an aggregate or a grouping field is needed.");
    }

    /** ORDER BY items, each only once. */
    List<String> order(List<Order> order) {
        Map<String, String> items = new LinkedHashMap<>();
        for (Order each : order) {
            if (!(each.by() instanceof Expression.Constant)) {
                term(each.by())
                        .sortKeys(dialect)
                        .forEach(key -> items.putIfAbsent(key, direction(key, each.descending())));
            }
        }
        return List.copyOf(items.values());
    }

    static String direction(String key, boolean descending) {
        return key + (descending ? " DESC NULLS LAST" : " ASC NULLS FIRST");
    }

    String as(Term term, ValueType type, int scale) {
        return term.type() == type && type != ValueType.DECIMAL ? term.sql() : dialect.cast(term.sql(), type, scale);
    }

    private Term constant(Expression.Constant node) {
        Object value = node.value();
        if (value == null) {
            return Term.of(dialect.cast("NULL", node.type(), 0), node.type(), 0);
        } else if (value instanceof String text) {
            if (!dialect.canHold(text)) {
                throw new PintleException(
                        ErrorCode.BAD_OPERAND,
                        "The text " + Messages.quote(text) + " has a character that this index cannot compare.");
            }
            return Term.text(dialect.literal(text), isAscii(text));
        } else if (value instanceof BigDecimal given) {
            BigDecimal number = Values.normalize(given);
            if (number.precision() > Dialect.PRECISION || number.scale() > MOST_DECIMAL_PLACES) {
                throw tooManyDigits();
            }
            return Term.of(dialect.literal(number), node.type(), number.scale());
        }
        return Term.of(dialect.literal(value), node.type(), 0);
    }

    private Term datePart(DatePart.Part part, Term date) {
        Term term = Term.of(dialect.datePart(part, date.sql(), date.type()), ValueType.INTEGER, 0);
        TableColumn.Range days = date.range();
        return switch (part) {
            case YEAR ->
                days == null
                        ? term
                        : term.within(
                                LocalDate.ofEpochDay(days.least()).getYear(),
                                LocalDate.ofEpochDay(days.greatest()).getYear());
            case QUARTER -> term.within(1, 4);
            case MONTH -> term.within(1, 12);
            case DAY -> term.within(1, 31);
            case WEEKDAY -> term.within(1, 7);
            case HOUR -> term.within(0, 23);
            case MINUTE, SECOND -> term.within(0, 59);
        };
    }

    private Term unary(Unary.Operator operator, Term operand) {
        return switch (operator) {
            case FOLD_CASE -> Term.text(dialect.foldCase(operand.sql(), operand.ascii()), operand.ascii());
            case TRIM -> Term.text(dialect.nullIf(dialect.trim(operand.sql()), "''"), operand.ascii());
            case TEXT -> Term.text(dialect.asText(operand.sql(), operand.type()), operand.ascii());
            case ABSOLUTE, NEGATE -> {
                // The least value of an integer type has no opposite in that type.
                ValueType type = operand.type().isExact() ? ValueType.DECIMAL : ValueType.DOUBLE;
                String number = operand.type() == ValueType.INTEGER ? as(operand, type, 0) : operand.sql();
                yield Term.of(
                        (operator == Unary.Operator.ABSOLUTE ? "abs(" : "(0 - ") + number + ")", type, operand.scale());
            }
        };
    }

    /** NaN passes through further arithmetic as a blank would, so it is caught only at the end. Powers are an exception. */
    private Term operand(Expression expression, Arithmetic.Operator operator) {
        boolean passes = operator != Arithmetic.Operator.POWER && scope.find(expression) == null;
        return passes && expression instanceof Arithmetic inner ? arithmetic(inner) : term(expression);
    }

    private Term arithmetic(Arithmetic node) {
        Arithmetic.Operator operator = node.operator();
        Term left = operand(node.left(), operator);
        Term right = operand(node.right(), operator);
        String sign = switch (operator) {
            case ADD -> " + ";
            case SUBTRACT -> " - ";
            case MULTIPLY -> " * ";
            case DIVIDE, POWER -> "";
        };
        if (!sign.isEmpty() && left.type().isExact() && right.type().isExact()) {
            int scale = widerScale(left, right);
            if (operator == Arithmetic.Operator.MULTIPLY && scale != Dialect.ANY_SCALE) {
                scale = left.scale() + right.scale();
            }
            if (scale >= Dialect.PRECISION) {
                throw tooManyDigits();
            }
            return Term.of(
                    "(" + as(left, ValueType.DECIMAL, left.scale()) + sign + as(right, ValueType.DECIMAL, right.scale())
                            + ")",
                    ValueType.DECIMAL,
                    scale);
        }
        String first = as(left, ValueType.DOUBLE, 0);
        String second = as(right, ValueType.DOUBLE, 0);
        String sql = switch (operator) {
            case DIVIDE -> dialect.divide(first, second);
            case POWER -> dialect.power(first, second);
            case ADD, SUBTRACT, MULTIPLY -> "(" + first + sign + second + ")";
        };
        return Term.of(sql, ValueType.DOUBLE, 0);
    }

    private Term conditional(Conditional node) {
        Term then = value(node.then());
        Term otherwise = value(node.otherwise());
        ValueType type = then.type().compareTo(otherwise.type()) >= 0 ? then.type() : otherwise.type();
        int scale = type == ValueType.DECIMAL ? widerScale(then, otherwise) : 0;
        String sql = "CASE WHEN " + condition(node.test()) + " THEN " + as(then, type, scale) + " ELSE "
                + as(otherwise, type, scale) + " END";
        return type == ValueType.STRING
                ? Term.text(dialect.nullIf(sql, "''"), then.ascii() && otherwise.ascii())
                : Term.of(sql, type, scale);
    }

    private static int widerScale(Term one, Term other) {
        return one.scale() == Dialect.ANY_SCALE || other.scale() == Dialect.ANY_SCALE
                ? Dialect.ANY_SCALE
                : Math.max(one.scale(), other.scale());
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(letter -> letter < 128);
    }

    private static PintleException tooManyDigits() {
        return new PintleException(
                ErrorCode.LIMIT_EXCEEDED, "A calculation needs more than the 38 digits of an exact number.");
    }
}
