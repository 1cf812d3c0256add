package dev.pintle.formula;

import dev.pintle.error.Messages;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.Conditional;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses by recursive descent, with one method for each level of precedence, and checks types on the way. */
final class Grammar {
    private static final int MOST_EXACT_DIGITS = 20;
    private static final List<String> FUNCTIONS = List.of("if", "abs", "min", "max", "isnan");
    private static final Map<String, Comparison> COMPARISONS = Map.of(
            "==", Comparison.EQUAL,
            "!=", Comparison.NOT_EQUAL,
            "<", Comparison.LESS,
            "<=", Comparison.LESS_OR_EQUAL,
            ">", Comparison.GREATER,
            ">=", Comparison.GREATER_OR_EQUAL);

    private final List<Token> tokens;
    private final References references;
    private int next;
    private int nesting;

    Grammar(List<Token> tokens, References references) {
        this.tokens = tokens;
        this.references = references;
    }

    Operand formula() {
        Operand result = or();
        if (peek().kind() != Token.Kind.END) {
            throw peek().insteadOf("an operator or the end");
        }
        return result;
    }

    private Operand or() {
        Operand left = and();
        while (take("or")) {
            Operand right = and();
            left = Operand.of(left.start(), Filter.any(left.truth(), right.truth()), left, right);
        }
        return left;
    }

    private Operand and() {
        Operand left = comparison();
        while (take("and")) {
            Operand right = comparison();
            left = Operand.of(left.start(), Filter.all(left.truth(), right.truth()), left, right);
        }
        return left;
    }

    private Operand comparison() {
        Operand left = sum();
        Comparison comparison = comparisonAhead();
        if (comparison == null) {
            return left;
        }
        next++;
        Operand right = sum().meeting(left);
        if (comparisonAhead() != null) {
            throw peek().mistake("Comparisons cannot be chained. Join them with \"and\".");
        }
        left = left.meeting(right);
        left.typeWith(right);
        // A missing value differs from everything, as NaN does.
        Filter test = comparison == Comparison.NOT_EQUAL
                ? Filter.not(new Filter.Compare(left.value(), Comparison.EQUAL, right.value()))
                : new Filter.Compare(left.value(), comparison, right.value());
        return Operand.of(left.start(), test, left, right);
    }

    private @Nullable Comparison comparisonAhead() {
        return peek().kind() == Token.Kind.SIGN ? COMPARISONS.get(peek().text()) : null;
    }

    private Operand sum() {
        Operand left = product();
        while (peek().is("+") || peek().is("-")) {
            boolean add = tokens.get(next++).is("+");
            left = arithmetic(add ? Arithmetic.Operator.ADD : Arithmetic.Operator.SUBTRACT, left, product());
        }
        return left;
    }

    private Operand product() {
        Operand left = signed();
        while (peek().is("*") || peek().is("/")) {
            boolean multiply = tokens.get(next++).is("*");
            left = arithmetic(multiply ? Arithmetic.Operator.MULTIPLY : Arithmetic.Operator.DIVIDE, left, signed());
        }
        return left;
    }

    /** Every recursion passes through here. */
    private Operand signed() {
        Token start = peek();
        if (++nesting > Operand.DEEPEST) {
            throw start.mistake("A formula may nest " + Operand.DEEPEST + " levels deep.");
        }
        Operand result;
        if (take("-")) {
            result = unary(start, Unary.Operator.NEGATE, signed());
        } else if (take("+")) {
            result = signed();
            result.number();
        } else if (take("!")) {
            Operand operand = signed();
            result = Operand.of(start, Filter.not(operand.truth()), operand);
        } else {
            Operand base = primary();
            result = take("^") ? arithmetic(Arithmetic.Operator.POWER, base, signed()) : base;
        }
        nesting--;
        return result;
    }

    private Operand primary() {
        Token token = peek();
        if (take("(")) {
            Operand inner = or();
            expect(")");
            return inner;
        }
        if (token.kind() == Token.Kind.SIGN || token.kind() == Token.Kind.END) {
            throw token.insteadOf("a value such as 2 or sum(\"Field\")");
        }
        next++;
        if (token.kind() == Token.Kind.NAME) {
            return call(token);
        }
        Object value = token.kind() == Token.Kind.NUMBER ? number(token) : token.text();
        return Operand.of(token, Expression.constant(value), ValueType.of(value));
    }

    private Operand call(Token name) {
        boolean refers = References.NAMES.contains(name.text());
        if (!refers && !FUNCTIONS.contains(name.text())) {
            List<String> known =
                    Stream.concat(FUNCTIONS.stream(), References.NAMES.stream()).toList();
            throw name.mistake("There is no function " + Messages.quote(name.text()) + "."
                    + (peek().is("(")
                            ? Messages.suggestion(name.text(), known)
                            : " A field goes in quotes inside an aggregation, as in sum(\"Field\")."));
        }
        expect("(");
        Token argument = peek();
        if (refers && !FUNCTIONS.contains(name.text()) && argument.kind() != Token.Kind.QUOTED) {
            throw argument.insteadOf("a name in quotes");
        }
        if (refers && argument.kind() == Token.Kind.QUOTED) {
            next++;
            expect(")");
            return references.to(name, argument);
        }
        Operand first = or();
        Operand result = switch (name.text()) {
            case "abs" -> unary(name, Unary.Operator.ABSOLUTE, first);
            case "isnan" -> Operand.of(name, Filter.blank(first.value()), first);
            case "if" -> choice(name, first);
            default -> extreme(name, first);
        };
        expect(")");
        return result;
    }

    private Operand choice(Token name, Operand condition) {
        Filter test = condition.truth();
        expect(",");
        Operand then = or();
        Operand otherwise =
                take(",") ? or() : Operand.of(name, new Expression.Constant(null, then.type()), then.type());
        Expression value = new Conditional(test, then.value(), otherwise.value());
        return Operand.of(name, value, then.typeWith(otherwise), condition, then, otherwise);
    }

    private Operand extreme(Token name, Operand one) {
        expect(",");
        Operand other = or();
        ValueType type = one.typeWith(other);
        Comparison wins = name.is("min") ? Comparison.LESS : Comparison.GREATER;
        // Either blank gives a blank: the comparison is then false, so only a blank first value needs its own test.
        Filter first = Filter.any(Filter.blank(one.value()), new Filter.Compare(one.value(), wins, other.value()));
        return Operand.of(name, new Conditional(first, one.value(), other.value()), type, one, one, one, other, other);
    }

    private static Operand unary(Token start, Unary.Operator operator, Operand operand) {
        Expression value = new Unary(operator, operand.number());
        return Operand.of(start, value, operand.type().isExact() ? ValueType.DECIMAL : ValueType.DOUBLE, operand);
    }

    private static Operand arithmetic(Arithmetic.Operator operator, Operand left, Operand right) {
        Expression value = new Arithmetic(operator, left.number(), right.number());
        boolean exact = left.type().isExact()
                && right.type().isExact()
                && operator != Arithmetic.Operator.DIVIDE
                && operator != Arithmetic.Operator.POWER;
        return Operand.of(left.start(), value, exact ? ValueType.DECIMAL : ValueType.DOUBLE, left, right);
    }

    private static Object number(Token token) {
        double rough = Double.parseDouble(token.text());
        if (Double.isInfinite(rough)) {
            throw token.mistake("This number is too large.");
        }
        if (rough == 0) {
            return 0L;
        }
        BigDecimal exact = Values.normalize(new BigDecimal(token.text()));
        return exact.precision() > MOST_EXACT_DIGITS || exact.scale() > MOST_EXACT_DIGITS ? (Object) rough : exact;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean take(String word) {
        boolean found = peek().is(word);
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String sign) {
        if (!take(sign)) {
            throw peek().insteadOf(Messages.quote(sign));
        }
    }
}
