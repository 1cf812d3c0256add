package dev.pintle.formula;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed part of a formula. A test is also a number, 1 or 0, and a number is also a test.
 *
 * @param test the test that the value stands for, if it is one
 * @param size how many nodes it has once shared parts are written out, which bounds the work of the engine
 * @param depth how deep they nest
 */
record Operand(
        Token start,
        Expression value,
        ValueType type,
        @Nullable Filter test,
        int size,
        int depth) {
    static final int DEEPEST = 100;
    private static final int LARGEST = 2000;

    Operand {
        if (size > LARGEST || depth > DEEPEST) {
            throw start.mistake("The formula is too involved from here on. Use fewer operations, or nest them less.");
        }
    }

    /** A value that is made of these parts, each listed as often as it occurs. */
    static Operand of(Token start, Expression value, ValueType type, Operand... parts) {
        return new Operand(start, value, type, null, sizeWith(parts), depthOver(parts));
    }

    static Operand of(Token start, Filter test, Operand... parts) {
        Expression truth = new Expression.Conditional(test, Expression.constant(1L), Expression.constant(0L));
        return new Operand(start, truth, ValueType.INTEGER, test, sizeWith(parts), depthOver(parts));
    }

    Expression number() {
        if (!type.isNumber()) {
            String mend = start.kind() == Token.Kind.QUOTED && value instanceof Expression.Constant
                    ? " To use a field, write sum(" + Messages.quote(start.text()) + ")."
                    : "";
            throw start.mistake("A number is needed here, but this is " + type.describe() + "." + mend);
        }
        return value;
    }

    /** Zero and the blank are false. */
    Filter truth() {
        return test != null ? test : Filter.compare(number(), Comparison.NOT_EQUAL, 0L);
    }

    /** The type that holds both values. */
    ValueType typeWith(Operand other) {
        if (!type.comparesWith(other.type)) {
            throw other.start.mistake(
                    "This is " + other.type.describe() + ", which does not go with " + type.describe() + ".");
        }
        return type.compareTo(other.type) >= 0 ? type : other.type;
    }

    /** Quoted text that meets a date is a date. */
    Operand meeting(Operand other) {
        if (other.type.isTemporal() && value instanceof Expression.Constant constant && type == ValueType.STRING) {
            try {
                Object date = Values.parse(constant.value(), other.type, "the date");
                return date == null ? this : of(start, Expression.constant(date), ValueType.of(date));
            } catch (PintleException e) {
                throw start.mistake("This is no date. Write one such as \"2024-01-31\".");
            }
        }
        return this;
    }

    private static int sizeWith(Operand... parts) {
        return 1 + Stream.of(parts).mapToInt(Operand::size).sum();
    }

    private static int depthOver(Operand... parts) {
        return 1 + Stream.of(parts).mapToInt(Operand::depth).max().orElse(0);
    }
}
