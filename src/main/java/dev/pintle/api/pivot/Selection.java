package dev.pintle.api.pivot;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The source rows that a request asks for: their fields, and the query without a window. */
record Selection(List<AxisField.Level> fields, RowQuery query) {
    static final List<String> KEYS =
            List.of("fields", "slice", "formats", "filters", "cell", "search", "sort", "version", "format");

    /** @param usual which fields it has if the request lists none */
    static Selection read(Schema schema, JsonNode body, Predicate<Field> usual) {
        JsonNode listed = body.get("fields").isPresent()
                ? body.get("fields")
                : body.get("slice").get("flatOrder");
        List<AxisField.Level> fields = listed.items().isEmpty()
                ? schema.fields().stream()
                        .filter(usual)
                        .map(AxisField.Level::of)
                        .toList()
                : listed.texts().stream()
                        .distinct()
                        .map(name -> AxisField.Level.named(schema, name))
                        .toList();
        Slice slice = Slice.read(schema, body);
        JsonNode cell = body.get("cell").allowOnly("row", "column");
        String search = body.get("search").optionalText().orElse("");
        Filter found = search.isEmpty()
                ? Filter.ALWAYS
                : Filter.any(fields.stream()
                        .filter(field -> field.type() == ValueType.STRING)
                        .map(field -> Conditions.match(field, Filter.Match.Position.ANYWHERE, search))
                        .toList());
        List<Order> order = new ArrayList<>();
        for (JsonNode key : body.get("sort").items()) {
            Expression by = AxisField.Level.named(
                            schema,
                            key.allowOnly("uniqueName", "sort")
                                    .get("uniqueName")
                                    .text())
                    .value();
            order.add(new Order(
                    by, Requests.choice(key.get("sort"), "asc", "desc").equals("desc")));
        }
        return new Selection(
                fields,
                RowQuery.of(fields.stream().map(AxisField.Level::value).toList())
                        .where(slice.filter())
                        .where(slice.rows().axis().filter(cell.get("row")))
                        .where(slice.columns().axis().filter(cell.get("column")))
                        .where(found)
                        .orderBy(order));
    }
}
