package dev.pintle.api.pivot;

import dev.pintle.api.export.Sheet;
import dev.pintle.formula.Formula;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A value that each cell of a pivot shows.
 *
 * @param aggregation its label; "none" for a named measure or an aggregated formula
 * @param axis "rows" or "columns", along which differences and running totals go; "auto" to leave it to the slice
 * @param duration its numbers are seconds
 */
record Measure(
        String name,
        String aggregation,
        String caption,
        String grandTotalCaption,
        Formula formula,
        String axis,
        NumberFormat format,
        boolean duration,
        boolean active) {
    /** The reference, if the whole measure is one that compares cells. */
    Formula.@Nullable Relative relative() {
        return formula.relatives().get(formula.expression());
    }

    String spreadsheetFormat() {
        return duration && format.code().isEmpty() ? Sheet.DURATION : format.code();
    }

    /** The value of a group by which members are ranked and sorted. A relative measure ranks by its sum. */
    Expression rank(JsonNode user) {
        Formula.Relative relative = relative();
        if (relative == null && !formula.relatives().isEmpty()) {
            throw user.error(
                    "names a formula that compares cells, which can neither sort nor filter. Use another measure.");
        }
        return relative == null ? formula.expression() : relative.sum();
    }
}
