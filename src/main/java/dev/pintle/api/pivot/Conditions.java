package dev.pintle.api.pivot;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.Filter.Match.Position;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a filter's {@code query}: conditions on a level or a measure, all of which must hold. */
final class Conditions {
    private static final List<String> NAMES = List.of(
            "equal",
            "not_equal",
            "less",
            "less_equal",
            "greater",
            "greater_equal",
            "between",
            "not_between",
            "begin",
            "not_begin",
            "end",
            "not_end",
            "contain",
            "not_contain",
            "blank");

    private Conditions() {}

    static Filter read(AxisField.Level level, JsonNode query) {
        List<Filter> parts = new ArrayList<>();
        query.properties().forEach((name, operand) -> {
            if (!NAMES.contains(name)) {
                throw query.error(
                        ErrorCode.UNKNOWN_CONDITION,
                        "has the unknown condition " + Messages.quote(name) + "." + Messages.suggestion(name, NAMES));
            }
            parts.add(
                    name.startsWith("not_")
                            ? Filter.not(condition(level, name.substring("not_".length()), operand))
                            : condition(level, name, operand));
        });
        return Filter.all(parts);
    }

    /** The level's text has the part, whatever its case. */
    static Filter match(AxisField.Level level, Position position, String part) {
        Expression text =
                level.type() == ValueType.STRING ? level.value() : new Unary(Unary.Operator.TEXT, level.value());
        return new Filter.Match(text, position, part, true);
    }

    private static Filter condition(AxisField.Level level, String name, JsonNode operand) {
        return switch (name) {
            case "blank" ->
                operand.required().flagOr(true) ? Filter.blank(level.value()) : Filter.not(Filter.blank(level.value()));
            case "begin" -> match(level, Position.START, operand.text());
            case "end" -> match(level, Position.END, operand.text());
            case "contain" -> match(level, Position.ANYWHERE, operand.text());
            case "between" -> {
                List<JsonNode> ends = operand.items();
                if (ends.size() != 2) {
                    throw operand.error(ErrorCode.BAD_OPERAND, "must be an array of the two ends.");
                }
                yield Filter.all(
                        compare(level, Comparison.GREATER_OR_EQUAL, ends.get(0)),
                        compare(level, Comparison.LESS_OR_EQUAL, ends.get(1)));
            }
            case "less" -> compare(level, Comparison.LESS, operand);
            case "less_equal" -> compare(level, Comparison.LESS_OR_EQUAL, operand);
            case "greater" -> compare(level, Comparison.GREATER, operand);
            case "greater_equal" -> compare(level, Comparison.GREATER_OR_EQUAL, operand);
            default -> compare(level, Comparison.EQUAL, operand);
        };
    }

    private static Filter compare(AxisField.Level level, Comparison comparison, JsonNode operand) {
        Object value = Pick.member(level, operand.value());
        if (value == null) {
            throw operand.error(ErrorCode.BAD_OPERAND, "is blank. To test for blanks, use {\"blank\": true}.");
        }
        if (value instanceof String text) {
            Expression folded = new Unary(Unary.Operator.FOLD_CASE, level.value());
            return level.kind().names().isEmpty()
                    ? Filter.compare(folded, comparison, Values.fold(text))
                    : Filter.in(folded, namesThatCompare(level.kind(), comparison, operand));
        }
        // A date with no time stands for its whole day.
        boolean day = level.type() == ValueType.DATETIME && operand.text().length() <= "2024-01-31".length();
        return Filter.compare(day ? new Truncate(Truncate.Unit.DAY, level.value()) : level.value(), comparison, value);
    }

    /** Months and weekdays compare in their natural order, spelled in full or in three letters. */
    private static List<String> namesThatCompare(Field.Kind kind, Comparison comparison, JsonNode operand) {
        List<String> names = kind.names().stream().map(Values::fold).toList();
        String given = Values.fold(operand.text());
        int at = IntStream.range(0, names.size())
                .filter(i ->
                        given.equals(names.get(i)) || given.equals(names.get(i).substring(0, 3)))
                .findFirst()
                .orElseThrow(() -> operand.error(
                        ErrorCode.BAD_OPERAND,
                        "must be a name such as " + Messages.quote(kind.names().get(0)) + "."));
        List<String> kept = switch (comparison) {
            case LESS -> names.subList(0, at);
            case LESS_OR_EQUAL -> names.subList(0, at + 1);
            case GREATER -> names.subList(at + 1, names.size());
            case GREATER_OR_EQUAL -> names.subList(at, names.size());
            default -> List.of(names.get(at));
        };
        return kept.stream()
                .flatMap(name -> Stream.of(name, name.substring(0, 3)))
                .toList();
    }
}
