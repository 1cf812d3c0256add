package dev.pintle.api.pivot;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.formula.Formula;
import dev.pintle.formula.FormulaException;
import dev.pintle.formula.Relation;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The measures of a slice. */
final class Measures {
    private static final int MOST = 200;
    private static final List<String> LABELS = Stream.concat(
                    Stream.of(Aggregation.values()).map(Aggregation::label),
                    Stream.of(Relation.values()).map(Relation::label))
            .toList();

    private final Schema schema;
    private final JsonNode formats;
    private final List<Measure> all = new ArrayList<>();

    Measures(Schema schema, JsonNode list, JsonNode formats) {
        this.schema = schema;
        this.formats = formats;
        if (list.items().size() > MOST || formats.items().size() > MOST) {
            throw list.error(ErrorCode.LIMIT_EXCEEDED, "and the formats may each have " + MOST + " items.");
        }
        list.items().forEach(node -> all.add(read(node)));
    }

    List<Measure> active() {
        return all.stream().filter(Measure::active).toList();
    }

    /** The measure that a name or an object refers to: one of the slice's, or else a new one. */
    Measure find(JsonNode reference) {
        JsonNode name = reference.isObject() ? reference.get("uniqueName") : reference;
        if (reference.isObject() && reference.get("formula").isPresent()) {
            return read(reference);
        }
        String wanted = name.text();
        String label = reference.isObject()
                ? reference.get("aggregation").optionalText().orElse("")
                : "";
        return all.stream()
                .filter(each -> each.name().equals(wanted)
                        && (label.isEmpty() || each.aggregation().equalsIgnoreCase(label)))
                .findFirst()
                .orElseGet(() -> read(
                        reference.isObject() ? reference : Json.parseRequest(Json.text(Map.of("uniqueName", wanted)))));
    }

    /** The value by which a filter judges members. */
    Expression judging(JsonNode reference) {
        Measure measure = find(reference);
        Formula.Relative relative = measure.relative();
        if (relative != null) {
            throw reference.error("is " + Messages.quote(relative.relation().label())
                    + ", which depends on what the filters leave. Filter by the sum.");
        }
        return measure.rank(reference);
    }

    /** Parses an object's {@code formula}, as {@code individual} and {@code calculateNaN} say. */
    static Formula formula(Schema schema, JsonNode node) {
        String text = node.get("formula").text();
        boolean blankIsZero = !node.get("calculateNaN").flagOr(true);
        return node.get("individual").flagOr(false)
                ? Formula.individual(text, schema, blankIsZero)
                : Formula.aggregated(text, schema, blankIsZero);
    }

    private Measure read(JsonNode node) {
        node.allowOnly(
                "uniqueName",
                "aggregation",
                "caption",
                "grandTotalCaption",
                "format",
                "active",
                "availableAggregations",
                "formula",
                "individual",
                "calculateNaN",
                "axis");
        String name = node.get("uniqueName").text();
        String label = node.get("aggregation").optionalText().orElse("none").toLowerCase(Locale.ROOT);
        if (!label.equals("none") && !LABELS.contains(label)) {
            throw node.get("aggregation")
                    .error(ErrorCode.UNKNOWN_FUNCTION, "is no aggregation." + Messages.suggestion(label, LABELS));
        }
        if (node.get("formula").isPresent()) {
            Formula formula;
            try {
                formula = formula(schema, node);
            } catch (FormulaException e) {
                throw e.in("The formula of " + Messages.quote(name));
            }
            // Clients write an aggregation on every measure, though an aggregated formula has none.
            return node.get("individual").flagOr(false)
                    ? aggregated(node, label.equals("none") ? "sum" : label, formula.expression(), name, false)
                    : measure(node, "none", name, formula, false);
        }
        NamedMeasure named = schema.findMeasure(name).orElse(null);
        if (named != null && (label.equals("none") || schema.find(name).isEmpty())) {
            if (!label.equals("none") && !label.equals("sum")) {
                Relation relation = Relation.labelled(label)
                        .filter(unused -> isAdditive(named.definition()))
                        .orElseThrow(() ->
                                node.get("aggregation").error("does not apply to this named measure. Leave it out."));
                Formula relative = Formula.of(new Formula.Relative(relation, named.value()));
                return measure(node, label, title(label) + " " + named.caption(), relative, false);
            }
            return measure(node, "none", named.caption(), new Formula(named.value(), named.type(), Map.of()), false);
        }
        if (label.equals(Aggregation.COUNT_ROWS.label()) && name.equals("*")) {
            return measure(
                    node, label, "Rows", new Formula(Expression.countRows(), ValueType.INTEGER, Map.of()), false);
        }
        AxisField.Level field =
                AxisField.Level.named(schema, name, schema.measures().stream().map(NamedMeasure::name));
        String chosen = !label.equals("none") ? label : field.type().isNumber() ? "sum" : "count";
        boolean seconds = field.kind() == Field.Kind.DURATION
                && chosen.matches("sum|average|median|min|max|first|last|difference|runningtotals");
        return aggregated(node, chosen, field.value(), title(chosen) + " " + field.caption(), seconds);
    }

    private Measure aggregated(JsonNode node, String label, Expression operand, String caption, boolean duration) {
        Relation relation = Relation.labelled(label).orElse(null);
        Expression value = Expression.aggregate(Aggregation.labelled(label).orElse(Aggregation.SUM), operand);
        ValueType type = schema.typeOf(value);
        Formula formula = relation == null
                ? new Formula(value, type, Map.of())
                : Formula.of(new Formula.Relative(relation, value));
        return measure(node, label, caption, formula, duration);
    }

    private Measure measure(JsonNode node, String label, String usualCaption, Formula formula, boolean duration) {
        String caption = node.get("caption").optionalText().orElse(usualCaption);
        boolean percentage =
                Relation.labelled(label).filter(Relation::isPercentage).isPresent();
        return new Measure(
                node.get("uniqueName").text(),
                label,
                caption,
                node.get("grandTotalCaption").optionalText().orElse("Total " + caption),
                formula,
                Requests.choice(node.get("axis"), "auto", "rows", "columns"),
                NumberFormat.read(formats, node.get("format"), percentage),
                duration,
                node.get("active").flagOr(true));
    }

    private static boolean isAdditive(Expression definition) {
        return definition instanceof Expression.Aggregate aggregate
                && Set.of(Aggregation.SUM, Aggregation.COUNT, Aggregation.COUNT_ROWS)
                        .contains(aggregate.function());
    }

    private static String title(String label) {
        return switch (label) {
            case "countrows" -> "Rows of";
            case "distinctcount" -> "Distinct Count of";
            case "stdevp" -> "Population StDev of";
            case "stdevs" -> "Sample StDev of";
            case "percent" -> "% of Grand Total of";
            case "percentofcolumn" -> "% of Column of";
            case "percentofrow" -> "% of Row of";
            case "percentofparentcolumntotal" -> "% of Parent Column of";
            case "percentofparentrowtotal" -> "% of Parent Row of";
            case "%difference" -> "% Difference of";
            case "runningtotals" -> "Running Total of";
            default -> label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1) + " of";
        };
    }
}
