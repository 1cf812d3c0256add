package dev.pintle.model;

import dev.pintle.model.Sample.Row;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.Constant;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.FieldValue;
import dev.pintle.query.Expression.Label;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What expressions and filters mean, row by row, as their Javadoc says. */
record Evaluator(Map<String, ValueType> types) {
    /** One row, or a group with the members of its keys. */
    record Subject(List<Row> rows, Map<Expression, Object> keys) {
        static Subject of(Row row) {
            return new Subject(List.of(row), Map.of());
        }
    }

    ValueType type(Expression expression) {
        if (expression instanceof FieldValue node) {
            return types.get(node.name());
        } else if (expression instanceof Expression.MeasureValue node) {
            return type(Samples.MEASURES.get(node.name()));
        } else if (expression instanceof Constant node) {
            return node.type();
        } else if (expression instanceof Truncate node) {
            return type(node.date());
        } else if (expression instanceof Label) {
            return ValueType.STRING;
        } else if (expression instanceof Unary node) {
            boolean numeric = node.operator() == Unary.Operator.ABSOLUTE || node.operator() == Unary.Operator.NEGATE;
            return numeric ? computed(node.operand()) : ValueType.STRING;
        } else if (expression instanceof Arithmetic node) {
            boolean inexact =
                    node.operator() == Arithmetic.Operator.DIVIDE || node.operator() == Arithmetic.Operator.POWER;
            return inexact || type(node.left()) == ValueType.DOUBLE ? ValueType.DOUBLE : computed(node.right());
        } else if (expression instanceof Conditional node) {
            List<ValueType> both = List.of(type(node.then()), type(node.otherwise()));
            return Stream.of(ValueType.DOUBLE, ValueType.DECIMAL, ValueType.DATETIME)
                    .filter(both::contains)
                    .findFirst()
                    .orElse(both.get(0));
        } else if (expression instanceof Aggregate node) {
            return switch (node.function()) {
                case COUNT_ROWS, COUNT, DISTINCT_COUNT -> ValueType.INTEGER;
                case MIN, MAX, FIRST, LAST -> type(node.operand());
                case SUM, MEDIAN -> computed(node.operand());
                case AVERAGE, PRODUCT, STDEV_POPULATION, STDEV_SAMPLE -> ValueType.DOUBLE;
            };
        }
        return ValueType.INTEGER;
    }

    private ValueType computed(Expression operand) {
        return type(operand) == ValueType.DOUBLE ? ValueType.DOUBLE : ValueType.DECIMAL;
    }

    static Comparator<Object> order(Expression by) {
        return Plain.order(
                by instanceof Label label
                        ? label.labels()
                        : by instanceof FieldValue field ? Samples.naturalOrder(field.name()) : List.of());
    }

    Object value(Expression expression, Subject subject) {
        return subject.keys().containsKey(expression)
                ? subject.keys().get(expression)
                : Plain.as(compute(expression, subject), type(expression));
    }

    List<Object> values(List<Expression> expressions, Subject subject) {
        return expressions.stream().map(each -> value(each, subject)).toList();
    }

    private Object compute(Expression expression, Subject subject) {
        if (expression instanceof FieldValue node) {
            return subject.rows().get(0).get(node.name());
        } else if (expression instanceof Expression.MeasureValue node) {
            return value(Samples.MEASURES.get(node.name()), new Subject(select(node.only(), subject.rows()), Map.of()));
        } else if (expression instanceof Constant node) {
            return node.value();
        } else if (expression instanceof Expression.RowNumber) {
            return subject.rows().get(0).number();
        } else if (expression instanceof DatePart node) {
            return with(node.date(), subject, date -> (long) part(node.part(), Plain.time(date)));
        } else if (expression instanceof Truncate node) {
            return with(
                    node.date(),
                    subject,
                    date -> Plain.truncate(Plain.time(date), node.unit().name()));
        } else if (expression instanceof Label node) {
            return with(node.position(), subject, position -> node.labels().get(((Long) position).intValue() - 1));
        } else if (expression instanceof Unary node) {
            return with(node.operand(), subject, operand -> unary(node.operator(), operand));
        } else if (expression instanceof Arithmetic node) {
            return with(
                    node.left(), subject, left -> with(node.right(), subject, right -> arithmetic(node, left, right)));
        } else if (expression instanceof Conditional node) {
            return value(holds(node.test(), subject) ? node.then() : node.otherwise(), subject);
        }
        Aggregate node = (Aggregate) expression;
        return Plain.aggregate(
                node.function(),
                select(node.only(), subject.rows()).stream()
                        .map(row -> value(node.operand(), Subject.of(row)))
                        .toList());
    }

    private Object with(Expression operand, Subject subject, UnaryOperator<Object> function) {
        Object value = value(operand, subject);
        return value == null ? null : function.apply(value);
    }

    private static int part(DatePart.Part part, LocalDateTime time) {
        return switch (part) {
            case YEAR -> time.getYear();
            case QUARTER -> (time.getMonthValue() + 2) / 3;
            case MONTH -> time.getMonthValue();
            case DAY -> time.getDayOfMonth();
            case WEEKDAY -> time.getDayOfWeek().plus(1).getValue();
            case HOUR -> time.getHour();
            case MINUTE -> time.getMinute();
            case SECOND -> time.getSecond();
        };
    }

    private static Object unary(Unary.Operator operator, Object operand) {
        return switch (operator) {
            case FOLD_CASE -> ((String) operand).toLowerCase(Locale.ROOT);
            case TRIM -> ((String) operand).isBlank() ? null : ((String) operand).strip();
            case TEXT -> Plain.text(operand);
            case ABSOLUTE ->
                operand instanceof Double number
                        ? (Object) Math.abs(number)
                        : Plain.exact(operand).abs();
            case NEGATE ->
                operand instanceof Double number
                        ? (Object) (-number)
                        : Plain.exact(operand).negate();
        };
    }

    private Object arithmetic(Arithmetic node, Object left, Object right) {
        boolean exact = type(node) == ValueType.DECIMAL;
        double one = Plain.inexact(left);
        double other = Plain.inexact(right);
        return switch (node.operator()) {
            case ADD -> exact ? Plain.exact(left).add(Plain.exact(right)) : (Object) (one + other);
            case SUBTRACT -> exact ? Plain.exact(left).subtract(Plain.exact(right)) : (Object) (one - other);
            case MULTIPLY -> exact ? Plain.exact(left).multiply(Plain.exact(right)) : (Object) (one * other);
            case DIVIDE -> one / other;
            case POWER -> Math.pow(one, other);
        };
    }

    /** Those of the rows that reach a filter which pass it. */
    List<Row> select(Filter filter, List<Row> rows) {
        if (filter instanceof Filter.All all) {
            List<Row> left = rows;
            for (Filter part : all.parts()) {
                left = select(part, left);
            }
            return left;
        }
        Set<Long> passed = new HashSet<>();
        if (filter instanceof Filter.Any any) {
            any.parts().forEach(part -> select(part, rows).forEach(row -> passed.add(row.number())));
        } else if (filter instanceof Filter.Not not) {
            rows.forEach(row -> passed.add(row.number()));
            select(not.filter(), rows).forEach(row -> passed.remove(row.number()));
        } else if (filter instanceof Filter.Members members) {
            for (List<Row> siblings : split(rows, members.parents()).values()) {
                qualified(members, siblings).forEach(member -> member.rows().forEach(row -> passed.add(row.number())));
            }
        } else {
            return rows.stream().filter(row -> holds(filter, Subject.of(row))).toList();
        }
        return rows.stream().filter(row -> passed.contains(row.number())).toList();
    }

    private Stream<Subject> qualified(Filter.Members filter, List<Row> siblings) {
        Stream<Subject> members =
                split(siblings, List.of(filter.key())).values().stream().map(rows -> new Subject(rows, Map.of()));
        if (filter.criterion() instanceof Filter.Criterion.Having having) {
            return members.filter(member -> holds(having.test(), member));
        }
        Filter.Criterion.Ranked ranked = (Filter.Criterion.Ranked) filter.criterion();
        Comparator<Subject> smallest = Comparator.comparing(member -> value(ranked.measure(), member), Plain::compare);
        return members.filter(member -> value(ranked.measure(), member) != null)
                .sorted((ranked.largest() ? smallest.reversed() : smallest)
                        .thenComparing(
                                member -> value(
                                        filter.key(), Subject.of(member.rows().get(0))),
                                order(filter.key())))
                .limit(ranked.count());
    }

    Map<List<Object>, List<Row>> split(List<Row> rows, List<Expression> keys) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> values(keys, Subject.of(row)), LinkedHashMap::new, Collectors.toList()));
    }

    boolean holds(Filter filter, Subject subject) {
        if (filter instanceof Filter.All all) {
            return all.parts().stream().allMatch(part -> holds(part, subject));
        } else if (filter instanceof Filter.Any any) {
            return any.parts().stream().anyMatch(part -> holds(part, subject));
        } else if (filter instanceof Filter.Not not) {
            return !holds(not.filter(), subject);
        } else if (filter instanceof Filter.In in) {
            Object value = value(in.operand(), subject);
            return value == null ? in.blank() : in.values().stream().anyMatch(each -> Plain.compare(each, value) == 0);
        } else if (filter instanceof Filter.Compare compare) {
            Object left = value(compare.left(), subject);
            Object right = value(compare.right(), subject);
            return left != null && right != null && meets(compare.comparison(), Plain.compare(left, right));
        }
        Filter.Match match = (Filter.Match) filter;
        if (!(value(match.operand(), subject) instanceof String written)) {
            return false;
        }
        String text = match.ignoreCase() ? written.toLowerCase(Locale.ROOT) : written;
        String part = match.ignoreCase() ? match.part().toLowerCase(Locale.ROOT) : match.part();
        return switch (match.position()) {
            case START -> text.startsWith(part);
            case END -> text.endsWith(part);
            case ANYWHERE -> text.contains(part);
        };
    }

    private static boolean meets(Filter.Comparison comparison, int sign) {
        return switch (comparison) {
            case EQUAL -> sign == 0;
            case NOT_EQUAL -> sign != 0;
            case LESS -> sign < 0;
            case LESS_OR_EQUAL -> sign <= 0;
            case GREATER -> sign > 0;
            case GREATER_OR_EQUAL -> sign >= 0;
        };
    }
}
