package dev.pintle.api.pivot;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Criterion;
import dev.pintle.query.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the filters of a request. Those by value come last, so that they judge only the rows that the others leave. */
final class Filters {
    private final Schema schema;
    private final Measures measures;
    private final List<Filter> byMember = new ArrayList<>();
    private final List<Filter> byValue = new ArrayList<>();

    Filters(Schema schema, Measures measures) {
        this.schema = schema;
        this.measures = measures;
    }

    Filter all() {
        return Filter.all(Filter.all(byMember), Filter.all(byValue));
    }

    /** Adds a list of fields that only filter. */
    Filters add(JsonNode fields) {
        for (JsonNode node : fields.items()) {
            add(AxisField.read(schema, node.allowOnly(Axis.FIELD_KEYS)), node.get("filter"), List.of());
        }
        return this;
    }

    /**
     * Adds a field's filter, or its array of filters.
     *
     * @param outer the fields before it on its axis
     */
    void add(AxisField field, JsonNode filters, List<AxisField> outer) {
        for (JsonNode node : filters.isArray() ? filters.items() : List.of(filters)) {
            node.allowOnly("members", "negation", "query", "type", "quantity", "measure", "level", "within");
            int depth = node.get("level").isPresent() ? field.position(node.get("level")) : 0;
            AxisField.Level level = field.levels().get(depth);
            if (node.get("members").isPresent()) {
                AxisField named = node.get("level").isPresent() ? AxisField.of(level) : field;
                Filter listed = Pick.any(node.get("members").items().stream()
                        .flatMap(member -> Pick.read(named, member).stream())
                        .toList());
                byMember.add(node.get("negation").flagOr(false) ? Filter.not(listed) : listed);
            } else if (node.get("negation").flagOr(false)) {
                throw node.get("negation").error("needs members. For a condition, use its not_ form.");
            }
            boolean ranks = !node.get("type").optionalText().orElse("none").matches("none|members")
                    || node.get("quantity").isPresent();
            if (node.get("query").isPresent() && node.get("measure").isAbsent()) {
                byMember.add(Conditions.read(level, node.get("query")));
            } else if (node.get("query").isPresent()) {
                Expression value = measures.judging(node.get("measure"));
                AxisField.Level measure =
                        new AxisField.Level("the measure", "", schema.typeOf(value), Field.Kind.PLAIN, value);
                Criterion test = new Criterion.Having(Conditions.read(measure, node.get("query")));
                byValue.add(new Filter.Members(parents(node, outer, field, depth), level.value(), test));
            }
            if (ranks) {
                Criterion first = new Criterion.Ranked(
                        measures.judging(node.get("measure")),
                        Requests.choice(node.get("type").required(), "top", "bottom")
                                .equals("top"),
                        node.get("quantity").integer(0, Integer.MAX_VALUE));
                byValue.add(new Filter.Members(parents(node, outer, field, depth), level.value(), first));
            }
        }
    }

    /** Of an outer hierarchy only the top level counts, so that drilling never changes which rows pass. */
    private static List<Expression> parents(JsonNode node, List<AxisField> outer, AxisField field, int depth) {
        if (Requests.choice(node.get("within"), "parent", "report").equals("report")) {
            return List.of();
        }
        return Stream.concat(outer.stream().flatMap(each -> each.values(1).stream()), field.values(depth).stream())
                .toList();
    }
}
