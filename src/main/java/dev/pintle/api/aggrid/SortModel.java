package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Order;
import dev.pintle.query.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The grid's sort model. It is the same at every level, and each level takes the items that concern it. */
final class SortModel {
    private static final String GROUP_COLUMN = "ag-Grid-AutoColumn";

    private record Item(String id, boolean descending, boolean absolute) {}

    private final List<Item> items = new ArrayList<>();
    private final Columns columns;
    private final List<Measure> measures;
    private final Pivot pivot;
    private final Schema schema;

    /** @param isResult whether an id is of a result column, of this pivot or an earlier one */
    SortModel(
            List<JsonNode> model,
            Columns columns,
            List<Measure> measures,
            Pivot pivot,
            Predicate<String> isResult,
            Schema schema) {
        this.columns = columns;
        this.measures = measures;
        this.pivot = pivot;
        this.schema = schema;
        for (JsonNode item : model) {
            String id = item.allowOnly("colId", "sort", "type").get("colId").text();
            if (id.startsWith(GROUP_COLUMN + "-")) {
                id = id.substring(GROUP_COLUMN.length() + 1);
            }
            if (!id.equals(GROUP_COLUMN) && !isResult.test(id)) {
                columns.check(id);
            }
            JsonNode type = item.get("type");
            items.add(new Item(
                    id,
                    isSecond(item.get("sort"), "asc", "desc"),
                    type.isPresent() && isSecond(type, "default", "absolute")));
        }
    }

    List<Order> ofRecords() {
        return order(id -> columns.knows(id) && !columns.isMeasure(id)
                ? Optional.of(columns.column(id).value())
                : Optional.empty());
    }

    List<Order> ofGroups(Column level) {
        return order(id -> {
            if (id.equals(GROUP_COLUMN) || id.equals(level.id())) {
                return Optional.of(level.value());
            }
            return measures.stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .map(Measure::value)
                    .or(() -> pivot.find(id).map(Operand::value));
        });
    }

    private List<Order> order(Function<String, Optional<Expression>> valueOf) {
        return items.stream()
                .flatMap(item -> valueOf.apply(item.id).map(value -> order(item, value)).stream())
                .toList();
    }

    private Order order(Item item, Expression value) {
        boolean magnitude = item.absolute && schema.typeOf(value).isNumber();
        return new Order(
                magnitude ? new Expression.Unary(Expression.Unary.Operator.ABSOLUTE, value) : value, item.descending);
    }

    private static boolean isSecond(JsonNode choice, String first, String second) {
        if (!choice.text().equals(first) && !choice.text().equals(second)) {
            throw choice.error("must be \"" + first + "\" or \"" + second + "\".");
        }
        return choice.text().equals(second);
    }
}
