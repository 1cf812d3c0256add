package dev.pintle.formula;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a meaning to a function of one quoted name, such as {@code sum("Price")}, within what the schema shows. */
final class References {
    static final List<String> NAMES = Stream.of(
                    Stream.of("field", "measure"),
                    Stream.of(Aggregation.values()).map(Aggregation::label),
                    Stream.of(Relation.values()).map(Relation::label),
                    Stream.of(DatePart.Part.values()).map(part -> part.name().toLowerCase(Locale.ROOT)))
            .flatMap(names -> names)
            .toList();

    private static final Expression ZERO = Expression.constant(0L);
    private static final Expression ONE = Expression.constant(1L);

    private final Schema schema;
    private final boolean individual;
    private final boolean blankIsZero;
    private final Map<Expression, Formula.Relative> relatives = new HashMap<>();

    References(Schema schema, boolean individual, boolean blankIsZero) {
        this.schema = schema;
        this.individual = individual;
        this.blankIsZero = blankIsZero;
    }

    /** No measure can have such a name, so the engine would refuse it. */
    static Expression placeholder(int number) {
        return new Expression.MeasureValue("\0" + number);
    }

    Map<Expression, Formula.Relative> relatives() {
        return relatives;
    }

    Operand to(Token function, Token name) {
        Operand found;
        try {
            found = resolve(function, name.text());
        } catch (FormulaException e) {
            throw e;
        } catch (PintleException e) {
            throw name.mistake(e.getMessage());
        }
        if (found.type() == ValueType.BOOLEAN) {
            return Operand.of(function, Filter.is(found.value(), true), found);
        }
        if (blankIsZero && found.type().isNumber()) {
            Expression filled = new Conditional(Filter.blank(found.value()), ZERO, found.value());
            return Operand.of(function, filled, found.type(), found, found);
        }
        return found;
    }

    private Operand resolve(Token function, String name) {
        Relation relation = Relation.labelled(function.text()).orElse(null);
        if (individual && (relation != null || function.is("measure"))) {
            throw function.mistake(Messages.quote(function.text()) + " is a value of a group, not of a single row.");
        }
        if (function.is("measure")) {
            return checked(function, schema.measure(name).value());
        }
        Expression field = schema.field(name).value();
        if (relation != null) {
            Operand sum = checked(function, Expression.aggregate(Aggregation.SUM, field));
            Expression placeholder = placeholder(relatives.size());
            relatives.put(placeholder, new Formula.Relative(relation, sum.value()));
            return Operand.of(function, placeholder, ValueType.DOUBLE, sum);
        }
        Aggregation aggregation = Aggregation.labelled(function.text()).orElse(null);
        if (aggregation != null) {
            Operand aggregate = checked(function, Expression.aggregate(aggregation, field));
            return individual ? checked(function, ofOneRow(aggregation, field, aggregate.type())) : aggregate;
        }
        if (!individual) {
            throw function.mistake(Messages.quote(function.text())
                    + " is a value of a single row. Use an aggregation such as sum, or make the formula individual.");
        }
        return checked(
                function,
                function.is("field")
                        ? field
                        : new DatePart(DatePart.Part.valueOf(function.text().toUpperCase(Locale.ROOT)), field));
    }

    private static Expression ofOneRow(Aggregation aggregation, Expression field, ValueType type) {
        Expression blank = new Expression.Constant(null, type);
        return switch (aggregation) {
            case SUM, AVERAGE, MEDIAN, PRODUCT, MIN, MAX, FIRST, LAST -> field;
            case COUNT, DISTINCT_COUNT -> new Conditional(Filter.blank(field), ZERO, ONE);
            case COUNT_ROWS -> ONE;
            case STDEV_POPULATION -> new Conditional(Filter.blank(field), blank, ZERO);
            case STDEV_SAMPLE -> blank;
        };
    }

    private Operand checked(Token function, Expression value) {
        return new Operand(function, value, schema.typeOf(value), null, size(value), 1);
    }

    /** Declared measures and levels are written out by the engine, so they count with all that they hold. */
    private int size(Expression value) {
        int size = 0;
        for (Expression each : Trees.expressions(value)) {
            Optional<Expression> inner = Optional.empty();
            if (each instanceof Expression.MeasureValue measure) {
                inner = schema.findMeasure(measure.name()).map(NamedMeasure::definition);
            } else if (each instanceof Expression.FieldValue field) {
                inner = schema.find(field.name()).map(Field::derivation);
            }
            size += inner.map(this::size).orElse(1);
        }
        return size;
    }
}
