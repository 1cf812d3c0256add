package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code ConnectReport.Charts}. Its fields are spelled as a {@code fieldDef} is.
 *
 * @param series splits the one value (or pair of values) by its members; null for none
 * @param values the aggregates that are drawn; for a scatter chart, x and y
 * @param top how many categories to keep, the largest by the first value; 0 for all
 * @param format a number pattern; empty for none
 * @param thumbnail the address of its picture; empty for that of its type
 */
public record ChartSettings(
        String name,
        Type type,
        String index,
        String category,
        @Nullable String series,
        List<String> values,
        Sort sort,
        int top,
        boolean stacked,
        String format,
        String thumbnail) {
    /** The most bars, slices or points in one chart. */
    public static final int MOST_MARKS = 5000;

    /** How it is drawn. */
    public enum Type {
        BAR,
        LINE,
        AREA,
        PIE,
        SCATTER;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The order of the categories: their own, or by the first value. */
    public enum Sort {
        CATEGORY,
        ASCENDING,
        DESCENDING
    }

    public ChartSettings {
        values = List.copyOf(values);
    }

    static ChartSettings read(String id, JsonNode chart) {
        chart.allowOnly(
                "Name",
                "Type",
                "Index",
                "Category",
                "Series",
                "Values",
                "Sort",
                "Top",
                "Stacked",
                "Format",
                "Thumbnail");
        Type type = choice(chart.get("Type"), Type.values());
        String series = chart.get("Series").optionalText().orElse(null);
        List<String> values = chart.get("Values").required().texts();
        if (type == Type.PIE && series != null) {
            throw chart.get("Series").error("cannot be drawn in a pie. Remove it, or choose a stacked bar chart.");
        } else if (type == Type.SCATTER && values.size() != 2) {
            throw chart.get("Values").error("must list two values for a scatter chart: x, then y.");
        } else if (type != Type.SCATTER && (type == Type.PIE || series != null) && values.size() != 1) {
            throw chart.get("Values").error("must list one value for a pie, or for a chart with Series.");
        } else if (values.isEmpty()) {
            throw chart.get("Values").error("must list at least one value, such as \"Sum(Revenue)\".");
        }
        boolean stacked = chart.get("Stacked").flagOr(false);
        if (stacked && (type == Type.PIE || type == Type.SCATTER)) {
            throw chart.get("Stacked").error("is only for bar, line and area charts.");
        }
        int top = (int) chart.get("Top").integerOr(0, 1, MOST_MARKS);
        Sort usual = top > 0 || type == Type.PIE ? Sort.DESCENDING : Sort.CATEGORY;
        return new ChartSettings(
                chart.get("Name").optionalText().orElse(id),
                type,
                chart.get("Index").text(),
                chart.get("Category").text(),
                series,
                values,
                chart.get("Sort").isAbsent() ? usual : choice(chart.get("Sort"), Sort.values()),
                top,
                stacked,
                chart.get("Format").optionalText().orElse(""),
                ConnectReportSettings.address(chart.get("Thumbnail")));
    }

    private static <T extends Enum<T>> T choice(JsonNode word, T[] choices) {
        return Stream.of(choices)
                .filter(each -> each.name().equalsIgnoreCase(word.text()))
                .findFirst()
                .orElseThrow(() ->
                        word.error("must be one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT) + "."));
    }
}
