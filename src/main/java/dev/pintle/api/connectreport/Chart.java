package dev.pintle.api.connectreport;

import dev.pintle.config.ChartSettings;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Order;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A configured chart over one caller's view of its index. It computes what chart.js draws. */
final class Chart {
    private static final int MOST_SERIES = 30;

    private final ChartSettings settings;
    private final IndexView table;
    private final Term category;
    private final @Nullable Term series;
    private final List<Term> values;
    private final @Nullable NumberPattern pattern;

    /** @throws PintleException if the chart names what the caller cannot see, or cannot be drawn from it */
    Chart(ChartSettings settings, IndexView table) {
        this.settings = settings;
        this.table = table;
        category = FieldDefs.resolve(table, settings.category()).ofRows();
        String split = settings.series();
        series = split == null ? null : FieldDefs.resolve(table, split).ofRows();
        values = settings.values().stream()
                .map(each -> amount(FieldDefs.resolve(table, each)))
                .toList();
        pattern = settings.format().isEmpty() ? null : NumberPattern.of(settings.format());
    }

    static boolean canDraw(ChartSettings settings, IndexView table) {
        return settings.index().equals(table.name()) && over(settings, table).isPresent();
    }

    /** Empty if it cannot be drawn from this view. The cause may name a hidden field, so it is dropped. */
    static Optional<Chart> over(ChartSettings settings, IndexView table) {
        try {
            return Optional.of(new Chart(settings, table));
        } catch (PintleException e) {
            return Optional.empty();
        }
    }

    private static Term amount(Term named) {
        Term term = named.aggregated() ? named : named.apply(Aggregation.SUM);
        if (!term.type().isNumber()) {
            throw new PintleException(
                    ErrorCode.BAD_OPERAND,
                    "A chart's values must be numbers, but " + Messages.quote(term.caption()) + " is not.");
        }
        return term;
    }

    Map<String, Object> draw(JsonNode selections, Tables tables) {
        Expression first = values.get(0).value();
        Filter rows = Filter.all(
                Selections.read(selections, table, tables),
                settings.top() == 0
                        ? Filter.ALWAYS
                        : new Filter.Members(
                                List.of(), category.value(), new Filter.Criterion.Ranked(first, true, settings.top())));
        List<Order> order = settings.sort() == ChartSettings.Sort.CATEGORY
                ? List.of()
                : List.of(new Order(first, settings.sort() == ChartSettings.Sort.DESCENDING));
        List<Group> categories = fetch(query(List.of(category.value()), rows).orderBy(order));

        Map<String, Object> chart = new LinkedHashMap<>();
        chart.put("type", settings.type().label());
        chart.put("title", settings.name());
        chart.put(
                "note",
                settings.top() == 0
                        ? ""
                        : "Top " + settings.top() + " by " + values.get(0).caption());
        chart.put("stacked", settings.stacked());
        chart.put("split", series != null);
        chart.put(
                "axes",
                values.stream()
                        .map(value -> Map.of("name", value.caption(), "unit", unit(value)))
                        .toList());
        chart.put(
                "categories",
                categories.stream().map(group -> label(group.key(0), category)).toList());
        chart.put("series", series == null ? byValue(categories) : byMember(series, categories, rows));
        return chart;
    }

    private List<Map<String, Object>> byValue(List<Group> categories) {
        if (settings.type() == ChartSettings.Type.SCATTER) {
            return List.of(line(category.caption(), categories, 1));
        }
        checkMarks((long) categories.size() * values.size());
        return IntStream.range(0, values.size())
                .mapToObj(i -> line(values.get(i).caption(), categories, i))
                .toList();
    }

    private List<Map<String, Object>> byMember(Term split, List<Group> categories, Filter rows) {
        // By series first, so that they come in their own order.
        Map<@Nullable Object, Map<@Nullable Object, Group>> cells = new LinkedHashMap<>();
        for (Group cell : fetch(query(List.of(split.value(), category.value()), rows))) {
            cells.computeIfAbsent(cell.key(0), unused -> new HashMap<>()).put(cell.key(1), cell);
        }
        if (cells.size() > MOST_SERIES) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The chart would have " + cells.size() + " series, and at most " + MOST_SERIES
                            + " can be told apart. Select fewer, or choose another Series.");
        }
        List<Map<String, Object>> lines = new ArrayList<>();
        cells.forEach((member, byCategory) -> {
            List<@Nullable Group> groups = new ArrayList<>();
            categories.forEach(each -> groups.add(byCategory.get(each.key(0))));
            lines.add(line(label(member, split), groups, values.size() - 1));
        });
        return lines;
    }

    /** One series, with a point or a null for each category. */
    private Map<String, Object> line(String name, List<? extends @Nullable Group> groups, int value) {
        List<@Nullable Object> points = new ArrayList<>();
        for (Group group : groups) {
            points.add(group == null ? null : point(group, value));
        }
        return Map.of("name", name, "points", points);
    }

    private @Nullable Map<String, Object> point(Group group, int value) {
        if (!(group.measure(value) instanceof Number y) || !Texts.isFinite(y)) {
            return null;
        }
        if (settings.type() == ChartSettings.Type.PIE && y.doubleValue() < 0) {
            throw new PintleException(
                    ErrorCode.BAD_OPERAND,
                    "A pie cannot show the negative value of " + Messages.quote(label(group.key(0), category))
                            + ". Choose a bar chart.");
        }
        Term term = values.get(value);
        String text = pattern != null
                ? pattern.format(Values.decimal(y))
                : term.duration() ? Texts.of(y, term) : NumberPattern.readable(Values.decimal(y));
        if (settings.type() != ChartSettings.Type.SCATTER) {
            return Map.of("y", y, "text", text);
        }
        return group.measure(0) instanceof Number x && Texts.isFinite(x) ? Map.of("x", x, "y", y, "text", text) : null;
    }

    private String unit(Term value) {
        boolean formatted = settings.type() != ChartSettings.Type.SCATTER || value.equals(values.get(1));
        if (pattern != null && formatted) {
            return pattern.isPercentage() ? "percent" : "number";
        }
        return value.duration() ? "duration" : "number";
    }

    private GroupQuery query(List<Expression> keys, Filter rows) {
        return GroupQuery.of(keys, values.stream().map(Term::value).toList()).where(rows);
    }

    private List<Group> fetch(GroupQuery query) {
        Groups groups = table.groups(query.within(new Window(0, ChartSettings.MOST_MARKS)));
        checkMarks(groups.total());
        return groups.list();
    }

    private static void checkMarks(long marks) {
        if (marks > ChartSettings.MOST_MARKS) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The chart would have " + marks + " points, and may have at most " + ChartSettings.MOST_MARKS
                            + ". Select fewer rows, or give the chart a Top.");
        }
    }

    private static String label(@Nullable Object member, Term term) {
        return member == null ? "(blank)" : member instanceof String text ? text : Texts.of(member, term);
    }
}
