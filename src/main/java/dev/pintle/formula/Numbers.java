package dev.pintle.formula;

import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** The query model's {@link Arithmetic}, on values that the engine has answered. */
public final class Numbers {
    private Numbers() {}

    /** Blank if an operand is blank or the result is undefined. */
    public static @Nullable Object apply(Arithmetic.Operator operator, @Nullable Object one, @Nullable Object other) {
        if (!(one instanceof Number left) || !(other instanceof Number right)) {
            return null;
        }
        if (!(left instanceof Double) && !(right instanceof Double)) {
            BigDecimal first = Values.decimal(left);
            BigDecimal second = Values.decimal(right);
            if (operator == Arithmetic.Operator.DIVIDE && second.signum() != 0) {
                // One rounding, so that 0.3 over 0.1 is 3.
                return first.divide(second, MathContext.DECIMAL128).doubleValue();
            } else if (operator == Arithmetic.Operator.MULTIPLY) {
                return Values.normalize(first.multiply(second));
            } else if (operator == Arithmetic.Operator.ADD || operator == Arithmetic.Operator.SUBTRACT) {
                return Values.normalize(first.add(operator == Arithmetic.Operator.ADD ? second : second.negate()));
            }
        }
        double result = switch (operator) {
            case ADD -> left.doubleValue() + right.doubleValue();
            case SUBTRACT -> left.doubleValue() - right.doubleValue();
            case MULTIPLY -> left.doubleValue() * right.doubleValue();
            case DIVIDE -> left.doubleValue() / right.doubleValue();
            case POWER -> Math.pow(left.doubleValue(), right.doubleValue());
        };
        // Adding zero turns -0.0 into 0.0.
        return Double.isNaN(result) ? null : result + 0.0;
    }
}
