package dev.pintle.api.connectreport;

import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Order;
import dev.pintle.query.Values;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One field of a {@code getTable} request.
 *
 * @param measure it has a cell in the totals row
 * @param total the function of that cell; null for an empty one
 */
record Column(
        Term term,
        boolean measure,
        @Nullable Aggregation total,
        @Nullable Order order,
        @Nullable NumberPattern numbers,
        @Nullable DatePreset dates) {
    static Column read(JsonNode field, IndexView table) {
        Term named = FieldDefs.resolve(table, field.get("fieldDef").text());
        Term term = Term.function(field.get("aggregation"))
                .filter(unused -> !named.aggregated())
                .map(named::apply)
                .orElse(named);
        Aggregation total = Term.function(field.get("totalsFunction")).orElse(null);
        boolean measure =
                field.get("fieldType").optionalText().map("measure"::equals).orElse(term.aggregated() || total != null);
        String sort = field.get("sortOrder").optionalText().orElse("");
        String format = field.get("format").optionalText().orElse("");
        String style = field.get("formatStyle").optionalText().orElse("");
        boolean numeric = measure && term.type().isNumber() && (format.equals("M") || format.equals("F"));
        return new Column(
                term,
                measure,
                measure ? total : null,
                sort.isEmpty() || sort.equals("auto") ? null : new Order(term.value(), sort.equals("descending")),
                numeric ? NumberPattern.of(style) : null,
                term.type().isTemporal() && format.equals("D") ? DatePreset.named(style) : null);
    }

    /** How its total is computed and shown. A count of amounts is no amount, so it loses the format. */
    Optional<Column> totalled() {
        if (total == null) {
            return Optional.empty();
        }
        boolean counts =
                total == Aggregation.COUNT || total == Aggregation.COUNT_ROWS || total == Aggregation.DISTINCT_COUNT;
        return Optional.of(
                new Column(term.apply(total), true, null, null, counts ? null : numbers, counts ? null : dates));
    }

    Map<String, Object> cell(@Nullable Object value, ZoneId zone) {
        if (numbers != null && value instanceof Number number && Texts.isFinite(number)) {
            return Texts.cell(numbers.format(Values.decimal(number)), value);
        }
        return Texts.cell(
                dates == null || value == null ? Texts.of(value, term) : dates.format(Values.dateTime(value), zone),
                value);
    }
}
