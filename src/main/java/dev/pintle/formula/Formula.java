package dev.pintle.formula;

import dev.pintle.query.Expression;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula.
 *
 * @param relatives the values that only a pivot can supply, by the placeholder that stands for each in the expression
 */
public record Formula(Expression expression, ValueType type, Map<Expression, Relative> relatives) {
    /** A sum, set against the same sum in other cells. */
    public record Relative(Relation relation, Expression sum) {}

    public Formula {
        relatives = Map.copyOf(relatives);
    }

    /**
     * A value of a group, in which each reference is aggregated first.
     *
     * @param blankIsZero a reference with no value counts as 0; otherwise it makes the result blank
     * @throws FormulaException for any mistake, a field that the schema lacks among them
     */
    public static Formula aggregated(String text, Schema schema, boolean blankIsZero) {
        return parse(text, new References(schema, false, blankIsZero));
    }

    /** A value of one row. */
    public static Formula individual(String text, Schema schema, boolean blankIsZero) {
        return parse(text, new References(schema, true, blankIsZero));
    }

    /** The formula that is this one relative reference. */
    public static Formula of(Relative relative) {
        Expression placeholder = References.placeholder(0);
        return new Formula(placeholder, ValueType.DOUBLE, Map.of(placeholder, relative));
    }

    /** The greatest parts that the engine can compute; {@link #evaluate} does the rest. */
    public List<Expression> inputs() {
        Set<Expression> inputs = new LinkedHashSet<>();
        collect(expression, inputs);
        return List.copyOf(inputs);
    }

    /** The value in one cell, from the values of the {@link #inputs} and the placeholders. */
    public @Nullable Object evaluate(Map<Expression, @Nullable Object> known) {
        return new Evaluator(known).value(expression);
    }

    private Expression collect(Expression part, Set<Expression> inputs) {
        if (Trees.expressions(part).stream().anyMatch(relatives::containsKey)) {
            Trees.mapChildren(part, each -> collect(each, inputs));
        } else if (!(part instanceof Expression.Constant) || relatives.isEmpty()) {
            inputs.add(part);
        }
        return part;
    }

    private static Formula parse(String text, References references) {
        Operand result = new Grammar(Token.split(text), references).formula();
        return new Formula(result.value(), result.type(), references.relatives());
    }
}
