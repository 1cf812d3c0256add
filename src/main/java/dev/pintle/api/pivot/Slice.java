package dev.pintle.api.pivot;

import dev.pintle.error.ErrorCode;
import dev.pintle.formula.Formula;
import dev.pintle.formula.Relation;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Filter;
import dev.pintle.query.Grouping;
import dev.pintle.query.Order;
import dev.pintle.query.Schema;
import dev.pintle.query.Trees;
import java.util.List;
import java.util.Set;

/** A request's slice and formats, checked against what the caller sees. */
record Slice(Slice.Side rows, Slice.Side columns, List<Measure> measures, Filter filter) {
    /**
     * An axis with all that arranges it.
     *
     * @param byValue comes before the order of the members, if it is not empty
     */
    record Side(Axis axis, Openings expands, Openings drills, List<Order> byValue) {}

    /** Reads the {@code slice}, {@code formats} and {@code filters} of a body. */
    static Slice read(Schema schema, JsonNode body) {
        JsonNode node = body.get("slice")
                .allowOnly("rows", "columns", "reportFilters", "measures", "expands", "drills", "sorting", "flatOrder");
        Measures measures = new Measures(schema, node.get("measures"), body.get("formats"));
        Filters filters =
                new Filters(schema, measures).add(node.get("reportFilters")).add(body.get("filters"));
        Axis rows = new Axis(schema, node.get("rows"), filters);
        Axis columns = new Axis(schema, node.get("columns"), filters);
        if (rows.levels().size() + columns.levels().size() > Grouping.MOST_KEYS) {
            throw node.error(
                    ErrorCode.LIMIT_EXCEEDED, "may have " + Grouping.MOST_KEYS + " levels on its axes at most.");
        }
        JsonNode sorting = node.get("sorting").allowOnly("row", "column");
        return new Slice(
                side(node, "rows", rows, byValue(sorting.get("column"), columns, true, measures)),
                side(node, "columns", columns, byValue(sorting.get("row"), rows, false, measures)),
                measures.active(),
                filters.all());
    }

    /** Whether the measure's differences and running totals go down the rows. */
    boolean runsDown(Measure measure) {
        return measure.axis().equals("auto")
                ? !rows.axis().fields().isEmpty()
                : measure.axis().equals("rows");
    }

    private static Side side(JsonNode slice, String name, Axis axis, List<Order> byValue) {
        return new Side(
                axis,
                new Openings(axis, slice.get("expands"), "expandAll", name),
                new Openings(axis, slice.get("drills"), "drillAll", name),
                byValue);
    }

    /** @param across the axis of the one column, or row, whose values give the order */
    private static List<Order> byValue(JsonNode node, Axis across, boolean sortsRows, Measures measures) {
        if (node.allowOnly("type", "tuple", "measure").properties().isEmpty()) {
            return List.of();
        }
        Measure measure = measures.find(node.get("measure"));
        Expression whole = measure.rank(node.get("measure"));
        JsonNode tuple = node.get("tuple");
        Expression value = only(whole, across.filter(tuple));
        Formula.Relative relative = measure.relative();
        if (relative != null) {
            // These shares have a different whole for each of the members being sorted.
            Relation relation = relative.relation();
            if (relation == Relation.INDEX
                    || relation == (sortsRows ? Relation.PERCENT_OF_ROW : Relation.PERCENT_OF_COLUMN)) {
                value = new Arithmetic(Arithmetic.Operator.DIVIDE, value, whole);
            } else if (relation == (sortsRows ? Relation.PERCENT_OF_PARENT_COLUMN : Relation.PERCENT_OF_PARENT_ROW)) {
                value = new Arithmetic(Arithmetic.Operator.DIVIDE, value, only(whole, across.parentFilter(tuple)));
            }
        }
        if (!tuple.items().isEmpty() && !isBlankWithoutRows(whole)) {
            // An empty cell shows no value, so it must not sort as if it had one.
            Filter filled =
                    Filter.compare(Expression.countRows().only(across.filter(tuple)), Filter.Comparison.GREATER, 0L);
            value = new Expression.Conditional(
                    filled,
                    value,
                    new Expression.Constant(null, measure.formula().type()));
        }
        return List.of(new Order(
                value, Requests.choice(node.get("type"), "desc", "asc").equals("desc")));
    }

    private static boolean isBlankWithoutRows(Expression measure) {
        return measure instanceof Expression.Aggregate aggregate
                && !Set.of(Aggregation.COUNT, Aggregation.COUNT_ROWS, Aggregation.DISTINCT_COUNT)
                        .contains(aggregate.function());
    }

    private static Expression only(Expression measure, Filter rows) {
        if (measure instanceof Expression.Aggregate aggregate) {
            return aggregate.only(rows);
        } else if (measure instanceof Expression.MeasureValue named) {
            return new Expression.MeasureValue(named.name(), rows);
        }
        return Trees.mapChildren(measure, each -> only(each, rows));
    }
}
