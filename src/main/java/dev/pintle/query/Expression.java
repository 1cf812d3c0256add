package dev.pintle.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of a row or, once it holds an {@link Aggregate}, of a group. Unless stated, a blank operand gives a blank.
 */
public sealed interface Expression {
    static Expression field(String name) {
        return new FieldValue(name);
    }

    static Expression constant(Object value) {
        return new Constant(value, ValueType.of(value));
    }

    static Aggregate aggregate(Aggregation function, Expression operand) {
        return new Aggregate(function, operand, Filter.ALWAYS);
    }

    static Aggregate countRows() {
        return aggregate(Aggregation.COUNT_ROWS, constant(1L));
    }

    /** A stored or derived field of the {@link Schema}. */
    record FieldValue(String name) implements Expression {}

    /** A named measure of the {@link Schema}, over those of a group's rows that pass {@code only}. */
    record MeasureValue(String name, Filter only) implements Expression {
        public MeasureValue(String name) {
            this(name, Filter.ALWAYS);
        }

        public MeasureValue only(Filter rows) {
            return new MeasureValue(name, Filter.all(only, rows));
        }
    }

    /** A value of the type's Java class, or a blank. */
    record Constant(@Nullable Object value, ValueType type) implements Expression {
        public Constant {
            if (value != null && ValueType.of(value) != type) {
                throw new IllegalArgumentException(value.getClass() + " is not of the type " + type);
            }
        }
    }

    /**
     * The row's place in the source, from 0, within one version of the index. It counts rows that the caller may not
     * see, so it must never reach a caller in the clear.
     */
    record RowNumber() implements Expression {}

    /** A part of a date or date-time, as an INTEGER. */
    record DatePart(Part part, Expression date) implements Expression {
        public enum Part {
            YEAR,
            QUARTER,
            MONTH,
            DAY,
            /** From 1 for Sunday to 7 for Saturday. */
            WEEKDAY,
            HOUR,
            MINUTE,
            SECOND
        }
    }

    /** The start of the period that a date or date-time lies in, in the operand's type. */
    record Truncate(Unit unit, Expression date) implements Expression {
        public enum Unit {
            YEAR,
            QUARTER,
            MONTH,
            DAY,
            HOUR,
            MINUTE,
            SECOND,
            MILLISECOND
        }
    }

    /** The text at a position, counted from 1, that must lie in the list. It sorts by position. Labels must differ. */
    record Label(Expression position, List<String> labels) implements Expression {
        public Label {
            labels = List.copyOf(labels);
        }
    }

    record Unary(Operator operator, Expression operand) implements Expression {
        public enum Operator {
            /** Text without its case. Apply it to both sides of a comparison, a constant too. */
            FOLD_CASE,
            /** Text without white space at its ends; blank if nothing is left. */
            TRIM,
            /** Any value as text, spelled as {@link Values#text} does, to the second. */
            TEXT,
            ABSOLUTE,
            NEGATE
        }
    }

    /**
     * Adding, subtracting and multiplying exact numbers gives a DECIMAL; all else gives a DOUBLE. Division by zero is
     * infinite, and an undefined result, such as 0 / 0, is blank.
     */
    record Arithmetic(Operator operator, Expression left, Expression right) implements Expression {
        public enum Operator {
            ADD,
            SUBTRACT,
            MULTIPLY,
            DIVIDE,
            POWER
        }
    }

    /** One of two values. The test may not rank members. */
    record Conditional(Filter test, Expression then, Expression otherwise) implements Expression {}

    /** A function of those of a group's rows that pass {@code only}, which may not rank members. */
    record Aggregate(Aggregation function, Expression operand, Filter only) implements Expression {
        public Aggregate {
            if (function == Aggregation.COUNT_ROWS) {
                operand = constant(1L);
            }
        }

        public Aggregate only(Filter rows) {
            return new Aggregate(function, operand, Filter.all(only, rows));
        }
    }
}
