package dev.pintle.api.aggrid;

import dev.pintle.api.aggrid.ColumnOptions.Flag;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.Filter.Match;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a filter tests, and the grid's rules for each single condition on it. */
record Operand(String id, Expression value, ValueType type, ColumnOptions options) {
    static Operand of(Column column, ColumnOptions options) {
        return new Operand(column.id(), column.value(), column.type(), options);
    }

    /** For one child of a multi filter. */
    Operand part(int position) {
        return new Operand(id, value, type, options.part(position));
    }

    /** To the grid, white space alone is blank too. */
    Filter blank() {
        return Filter.blank(type == ValueType.STRING ? new Unary(Unary.Operator.TRIM, value) : value);
    }

    Expression asText() {
        return type == ValueType.STRING ? value : new Unary(Unary.Operator.TEXT, value);
    }

    /** A condition of a text or boolean filter. */
    Filter text(JsonNode condition) {
        String name = condition.get("type").text();
        JsonNode filter = condition.get("filter");
        return switch (name) {
            case "contains" -> match(Match.Position.ANYWHERE, filter);
            case "startsWith" -> match(Match.Position.START, filter);
            case "endsWith" -> match(Match.Position.END, filter);
            case "equals" -> textIn(asText(), List.of(filter.text()));
            case "notContains" -> unless(match(Match.Position.ANYWHERE, filter), filter);
            case "notEqual" -> unless(textIn(asText(), List.of(filter.text())), filter);
            default -> truth(condition, "contains, notContains, equals, notEqual, startsWith, endsWith, true, false");
        };
    }

    /** @param others the condition types that the caller has tried, for the error */
    Filter truth(JsonNode condition, String others) {
        String name = condition.get("type").text();
        if (name.equals("true") || name.equals("false")) {
            require(ValueType.BOOLEAN, condition);
            return Filter.is(value, Boolean.valueOf(name));
        }
        return blankness(condition, others);
    }

    /** A condition of a number or date filter, whose operands stand under the two given keys. */
    Filter scalar(JsonNode condition, ValueType kind, String from, String to, RelativeDates dates) {
        String name = condition.get("type").text();
        if (!name.equals("blank") && !name.equals("notBlank")) {
            require(kind, condition);
        }
        if (kind.isTemporal() && RelativeDates.NAMES.contains(name)) {
            return dates.test(name, value);
        }
        JsonNode first = condition.get(from);
        boolean inclusive = options.has(Flag.RANGE_INCLUSIVE);
        return switch (name) {
            case "equals" -> orBlank(Flag.BLANKS_IN_EQUALS, compare(Comparison.EQUAL, first));
            case "notEqual" -> orBlank(Flag.BLANKS_IN_NOT_EQUAL, compare(Comparison.NOT_EQUAL, first));
            case "lessThan" -> orBlank(Flag.BLANKS_IN_LESS_THAN, compare(Comparison.LESS, first));
            case "lessThanOrEqual" -> orBlank(Flag.BLANKS_IN_LESS_THAN, compare(Comparison.LESS_OR_EQUAL, first));
            case "greaterThan" -> orBlank(Flag.BLANKS_IN_GREATER_THAN, compare(Comparison.GREATER, first));
            case "greaterThanOrEqual" ->
                orBlank(Flag.BLANKS_IN_GREATER_THAN, compare(Comparison.GREATER_OR_EQUAL, first));
            case "inRange" ->
                orBlank(
                        Flag.BLANKS_IN_RANGE,
                        Filter.all(
                                compare(inclusive ? Comparison.GREATER_OR_EQUAL : Comparison.GREATER, first),
                                compare(inclusive ? Comparison.LESS_OR_EQUAL : Comparison.LESS, condition.get(to))));
            default ->
                blankness(
                        condition,
                        "equals, notEqual, lessThan, lessThanOrEqual, greaterThan, greaterThanOrEqual, inRange"
                                + (kind.isTemporal() ? ", a relative range such as last7Days" : ""));
        };
    }

    /** The choices of a set filter, among which null stands for every blank. */
    Filter anyOf(JsonNode choices) {
        Column column = new Column(id, id, id, value, type, null);
        List<@Nullable Object> members = new ArrayList<>();
        for (JsonNode choice : choices.required().items()) {
            boolean folds = type == ValueType.BOOLEAN && choice.isText();
            members.add(column.member(folds ? choice.text().toLowerCase(Locale.ROOT) : choice.value()));
        }
        Filter listed = type == ValueType.STRING
                ? textIn(value, members.stream().map(Values::text).toList())
                : Filter.in(value, members);
        return members.contains(null) ? Filter.any(listed, blank()) : listed;
    }

    private Filter blankness(JsonNode condition, String others) {
        JsonNode name = condition.get("type");
        return switch (name.text()) {
            case "blank" -> blank();
            case "notBlank" -> Filter.not(blank());
            default ->
                throw name.error(
                        ErrorCode.UNKNOWN_CONDITION,
                        "is the unknown condition " + Messages.quote(name.text()) + ". Use " + others
                                + ", blank or notBlank.");
        };
    }

    private Filter match(Match.Position position, JsonNode part) {
        return part.text().isEmpty()
                ? Filter.NEVER
                : new Match(asText(), position, part.text(), !options.has(Flag.CASE_SENSITIVE));
    }

    /** With nothing to look for, the grid's negative conditions pass only the empty cells. */
    private Filter unless(Filter positive, JsonNode part) {
        return part.text().isEmpty() ? Filter.blank(value) : Filter.not(positive);
    }

    private Filter textIn(Expression text, List<String> given) {
        List<String> members = given.stream().filter(each -> !each.isEmpty()).toList();
        if (options.has(Flag.CASE_SENSITIVE)) {
            return Filter.in(text, members);
        }
        // One list for any number of members needs them folded here. A database may know another Unicode version
        // than Java does, so members beyond ASCII also match as they are spelled.
        List<String> folded = members.stream().map(Values::fold).toList();
        List<String> beyondAscii = members.stream()
                .filter(each -> each.chars().anyMatch(letter -> letter > 127))
                .toList();
        return Filter.any(Filter.in(new Unary(Unary.Operator.FOLD_CASE, text), folded), Filter.in(text, beyondAscii));
    }

    private Filter compare(Comparison comparison, JsonNode operand) {
        Object constant = Values.parse(operand.value(), type, id);
        if (constant == null) {
            throw operand.error(ErrorCode.BAD_OPERAND, "is missing. It must be " + type.describe() + ".");
        }
        return Filter.compare(value, comparison, constant);
    }

    private Filter orBlank(Flag flag, Filter test) {
        return options.has(flag) ? Filter.any(test, blank()) : test;
    }

    private void require(ValueType kind, JsonNode condition) {
        if (!type.comparesWith(kind)) {
            throw condition.error(
                    ErrorCode.BAD_OPERAND,
                    "needs " + kind.describe() + ", but " + Messages.quote(id) + " is " + type.describe()
                            + ". Give the column a filter of its type.");
        }
    }
}
