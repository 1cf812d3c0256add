package dev.pintle.api.aggrid;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the grid's column filters and its Advanced Filter. */
final class FilterModels {
    private final Columns columns;
    private final RelativeDates dates;

    FilterModels(Columns columns, RelativeDates dates) {
        this.columns = columns;
        this.dates = dates;
    }

    /** A column may be named "filterType", but then its value is an object. */
    static boolean isAdvanced(JsonNode model) {
        return model.get("filterType").isText();
    }

    Filter column(Operand operand, JsonNode model) {
        return model.isAbsent() ? Filter.ALWAYS : column(operand, model, model.get("filterType"));
    }

    Filter advanced(JsonNode model) {
        JsonNode kind = model.get("filterType");
        if (kind.text().equals("join")) {
            model.allowOnly("filterType", "type", "conditions");
            return join(
                    model.get("type"),
                    model.get("conditions").required().items().stream()
                            .map(this::advanced)
                            .toList());
        }
        String id = model.get("colId").text();
        Operand operand = Operand.of(columns.column(id), columns.options(id));
        if (kind.text().equals("set")) {
            return advancedSet(operand, model.allowOnly("filterType", "colId", "type", "values"));
        }
        model.allowOnly("filterType", "colId", "type", "filter", "filterTo");
        return switch (kind.text()) {
            case "text", "object" -> operand.text(model);
            case "boolean" -> operand.truth(model, "true, false");
            case "number", "bigint" -> operand.scalar(model, ValueType.DECIMAL, "filter", "filterTo", dates);
            case "date", "dateString", "dateTime", "dateTimeString" ->
                operand.scalar(model, ValueType.DATE, "filter", "filterTo", dates);
            default ->
                throw unknown(
                        kind,
                        "join, text, object, boolean, number, bigint, date, dateString, dateTime, dateTimeString or set");
        };
    }

    private Filter column(Operand operand, JsonNode model, JsonNode kind) {
        return switch (kind.text()) {
            case "set" -> operand.anyOf(model.allowOnly("filterType", "values").get("values"));
            case "multi" -> {
                List<JsonNode> parts = model.allowOnly("filterType", "filterModels")
                        .get("filterModels")
                        .items();
                yield Filter.all(IntStream.range(0, parts.size())
                        .mapToObj(i -> column(operand.part(i), parts.get(i)))
                        .toList());
            }
            case "text", "number", "bigint", "date" ->
                model.has("operator") || model.has("conditions")
                        ? combined(operand, model, kind)
                        : condition(operand, model, kind.text());
            default -> throw unknown(kind, "text, number, bigint, date, set or multi");
        };
    }

    private Filter combined(Operand operand, JsonNode model, JsonNode kind) {
        model.allowOnly("filterType", "operator", "conditions", "condition1", "condition2");
        List<JsonNode> conditions = model.get("conditions").isPresent()
                ? model.get("conditions").items()
                : Stream.of(model.get("condition1"), model.get("condition2"))
                        .filter(JsonNode::isPresent)
                        .toList();
        return join(
                model.get("operator"),
                conditions.stream()
                        .map(each -> column(
                                operand, each, each.get("filterType").isPresent() ? each.get("filterType") : kind))
                        .toList());
    }

    private Filter condition(Operand operand, JsonNode model, String kind) {
        if (kind.equals("date")) {
            model.allowOnly("filterType", "type", "dateFrom", "dateTo");
            return operand.scalar(model, ValueType.DATE, "dateFrom", "dateTo", dates);
        }
        model.allowOnly("filterType", "type", "filter", "filterTo");
        return kind.equals("text")
                ? operand.text(model)
                : operand.scalar(model, ValueType.DECIMAL, "filter", "filterTo", dates);
    }

    private static Filter advancedSet(Operand operand, JsonNode model) {
        return switch (model.get("type").text()) {
            case "isAnyOf" -> operand.anyOf(model.get("values"));
            case "isNoneOf" -> Filter.not(operand.anyOf(model.get("values")));
            default -> throw unknown(model.get("type"), "isAnyOf or isNoneOf");
        };
    }

    private static Filter join(JsonNode operator, List<Filter> parts) {
        return switch (operator.text()) {
            case "AND" -> Filter.all(parts);
            case "OR" -> parts.isEmpty() ? Filter.ALWAYS : Filter.any(parts);
            default -> throw unknown(operator, "AND or OR");
        };
    }

    private static PintleException unknown(JsonNode name, String known) {
        return name.error(
                ErrorCode.UNKNOWN_CONDITION,
                "is " + Messages.quote(name.text()) + ", which is unknown. Use " + known + ".");
    }
}
