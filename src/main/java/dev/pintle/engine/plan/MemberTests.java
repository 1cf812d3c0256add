package dev.pintle.engine.plan;

import dev.pintle.index.Dictionary;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Values;
import dev.pintle.sql.DuckDbDialect;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The usual searches among members, run on a dictionary in the heap. That is several times quicker than asking SQL. */
final class MemberTests {
    private MemberTests() {}

    /**
     * The codes that pass, with -1 for the blank; empty for a filter of any other form.
     *
     * @param column the coded column, the only one that the filter names
     */
    static Optional<int[]> codes(Filter filter, Expression column, Dictionary dictionary) {
        if (filter instanceof Filter.In in) {
            return codes(
                    in.operand(),
                    column,
                    dictionary,
                    text -> text.isEmpty() ? in.blank() : in.values().contains(text));
        }
        if (filter instanceof Filter.Match match && DuckDbDialect.INSTANCE.canHold(match.part())) {
            String part = match.ignoreCase() ? Values.fold(match.part()) : match.part();
            Predicate<String> found = switch (match.position()) {
                case START -> text -> text.startsWith(part);
                case END -> text -> text.endsWith(part);
                case ANYWHERE -> text -> text.contains(part);
            };
            Expression operand =
                    match.ignoreCase() ? new Unary(Unary.Operator.FOLD_CASE, match.operand()) : match.operand();
            return codes(operand, column, dictionary, text -> !text.isEmpty() && found.test(text));
        }
        return Optional.empty();
    }

    /** @param test takes empty text for the blank */
    private static Optional<int[]> codes(
            Expression operand, Expression column, Dictionary dictionary, Predicate<String> test) {
        if (operand.equals(column)) {
            return Optional.of(IntStream.range(-1, dictionary.size())
                    .filter(code -> test.test(code < 0 ? "" : dictionary.member(code)))
                    .toArray());
        }
        if (!(operand instanceof Unary unary)) {
            return Optional.empty();
        }
        return switch (unary.operator()) {
            case TEXT -> codes(unary.operand(), column, dictionary, test);
            case FOLD_CASE -> codes(unary.operand(), column, dictionary, text -> test.test(Values.fold(text)));
            case TRIM -> codes(unary.operand(), column, dictionary, text -> test.test(Values.trim(text)));
            case ABSOLUTE, NEGATE -> Optional.empty();
        };
    }
}
