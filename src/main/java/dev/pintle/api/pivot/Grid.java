package dev.pintle.api.pivot;

import dev.pintle.api.pivot.Cells.Address;
import dev.pintle.formula.Formula;
import dev.pintle.formula.Numbers;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic.Operator;
import dev.pintle.query.Filter;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of a window of a pivot. Row 0 and column 0 are the grand totals, and the headers follow from 1. */
final class Grid {
    private static final Address GRAND_TOTAL = new Address(Tuple.TOTAL, Tuple.TOTAL);

    private final Cells.Source source;
    private final Slice slice;
    private final Extent rows;
    private final Extent columns;
    private final List<Expression> sums;
    private final Cells cells;
    private final Map<Header, Cells> beforeRow = new HashMap<>();
    private final Map<Header, Cells> beforeColumn = new HashMap<>();
    private final Map<Running, @Nullable Object> running = new HashMap<>();
    private final @Nullable Object[] values;

    private record Extent(Outline outline, List<Header> headers, Map<Filter, Set<Integer>> scopes) {}

    private record Running(Expression sum, boolean down, Address address) {}

    Grid(
            Cells.Source source,
            Slice slice,
            Outline rowOutline,
            Outline.Page rowPage,
            Outline columnOutline,
            Outline.Page columnPage) {
        this.source = source;
        this.slice = slice;
        List<Measure> measures = slice.measures();
        sums = measures.stream()
                .flatMap(each -> each.formula().relatives().values().stream())
                .map(Formula.Relative::sum)
                .distinct()
                .toList();
        rows = extent(rowOutline, rowPage);
        columns = extent(columnOutline, columnPage);
        List<List<Expression>> inputs =
                measures.stream().map(each -> each.formula().inputs()).toList();
        List<Expression> all = Stream.concat(inputs.stream().flatMap(List::stream), sums.stream())
                .distinct()
                .toList();
        cells = new Cells(source, slice, all, measures.isEmpty() ? Map.of() : rows.scopes(), columns.scopes());
        values = new Object[rows.headers().size() * columns.headers().size() * measures.size()];
        int next = 0;
        // In this order, the running total of each earlier sibling in the window is known when it is needed.
        for (Header row : rows.headers()) {
            for (Header column : columns.headers()) {
                for (int i = 0; i < measures.size(); i++) {
                    values[next++] = value(measures.get(i), inputs.get(i), row, column);
                }
            }
        }
    }

    @Nullable
    Object get(int row, int column, int measure) {
        return values[
                (row * columns.headers().size() + column) * slice.measures().size() + measure];
    }

    private Extent extent(Outline outline, Outline.Page page) {
        List<Header> headers = page.withTotal();
        Set<Tuple> needed = new LinkedHashSet<>();
        for (Header header : headers) {
            needed.add(header.tuple());
            if (!sums.isEmpty()) {
                needed.add(header.tuple().parent());
                needed.add(Objects.requireNonNullElse(header.previous(), Tuple.TOTAL));
            }
        }
        return new Extent(outline, headers, outline.scopes(needed));
    }

    private @Nullable Object value(Measure measure, List<Expression> inputs, Header row, Header column) {
        Formula formula = measure.formula();
        Address address = new Address(row.tuple(), column.tuple());
        if (formula.relatives().isEmpty()) {
            return cells.get(address, formula.expression());
        }
        Map<Expression, @Nullable Object> known = new HashMap<>();
        inputs.forEach(input -> known.put(input, cells.get(address, input)));
        formula.relatives()
                .forEach((placeholder, relative) ->
                        known.put(placeholder, relative(relative, slice.runsDown(measure), row, column)));
        return cells.has(address) || known.values().stream().anyMatch(Objects::nonNull)
                ? formula.evaluate(known)
                : null;
    }

    private @Nullable Object relative(Formula.Relative relative, boolean down, Header row, Header column) {
        Expression sum = relative.sum();
        Object own = cells.get(new Address(row.tuple(), column.tuple()), sum);
        Address rowTotal = new Address(row.tuple(), Tuple.TOTAL);
        Address columnTotal = new Address(Tuple.TOTAL, column.tuple());
        Address previous = previous(down, row, column);
        return switch (relative.relation()) {
            case PERCENT -> over(own, cells.get(GRAND_TOTAL, sum));
            case PERCENT_OF_COLUMN -> over(own, cells.get(columnTotal, sum));
            case PERCENT_OF_ROW -> over(own, cells.get(rowTotal, sum));
            case PERCENT_OF_PARENT_COLUMN ->
                over(own, cells.get(new Address(row.tuple(), column.tuple().parent()), sum));
            case PERCENT_OF_PARENT_ROW ->
                over(own, cells.get(new Address(row.tuple().parent(), column.tuple()), sum));
            case INDEX ->
                over(
                        Numbers.apply(Operator.MULTIPLY, own, cells.get(GRAND_TOTAL, sum)),
                        Numbers.apply(Operator.MULTIPLY, cells.get(rowTotal, sum), cells.get(columnTotal, sum)));
            case DIFFERENCE -> previous == null ? null : combine(Operator.SUBTRACT, own, cells.get(previous, sum));
            case PERCENT_DIFFERENCE ->
                previous == null
                        ? null
                        : over(combine(Operator.SUBTRACT, own, cells.get(previous, sum)), cells.get(previous, sum));
            case RUNNING_TOTAL -> {
                Object total =
                        previous == null ? own : combine(Operator.ADD, earlier(sum, down, row, column, previous), own);
                running.put(new Running(sum, down, new Address(row.tuple(), column.tuple())), total);
                yield total;
            }
        };
    }

    /** The sum of all earlier siblings. For those before the window it comes from their rows. */
    private @Nullable Object earlier(Expression sum, boolean down, Header row, Header column, Address previous) {
        Running known = new Running(sum, down, previous);
        if (running.containsKey(known)) {
            return running.get(known);
        }
        return down
                ? beforeRow
                        .computeIfAbsent(
                                row, unused -> new Cells(source, slice, sums, before(rows, row), columns.scopes()))
                        .get(new Address(row.tuple().parent(), column.tuple()), sum)
                : beforeColumn
                        .computeIfAbsent(
                                column,
                                unused -> new Cells(source, slice, sums, rows.scopes(), before(columns, column)))
                        .get(new Address(row.tuple(), column.tuple().parent()), sum);
    }

    private static Map<Filter, Set<Integer>> before(Extent extent, Header header) {
        return Map.of(
                extent.outline().before(header), Set.of(header.tuple().parent().shape()));
    }

    private static @Nullable Address previous(boolean down, Header row, Header column) {
        Tuple sibling = (down ? row : column).previous();
        if (sibling == null) {
            return null;
        }
        return down ? new Address(sibling, column.tuple()) : new Address(row.tuple(), sibling);
    }

    private static @Nullable Object over(@Nullable Object part, @Nullable Object whole) {
        return Numbers.apply(Operator.DIVIDE, part, whole);
    }

    /** An empty cell counts as 0 beside one that has a value. */
    private static @Nullable Object combine(Operator operator, @Nullable Object one, @Nullable Object other) {
        return one == null && other == null
                ? null
                : Numbers.apply(operator, one == null ? (Object) 0L : one, other == null ? (Object) 0L : other);
    }
}
