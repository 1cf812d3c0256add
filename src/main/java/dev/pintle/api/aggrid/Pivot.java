package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that a request pivots on, and the result columns that they make with its value columns. */
final class Pivot {
    static final int MOST_RESULT_COLUMNS = 2000;

    private final List<Column> by;
    private final List<Measure> measures;
    private final Columns columns;
    private final PivotNames names;
    private final IndexView view;

    /** @param by none if the request does not pivot */
    Pivot(List<Column> by, List<Measure> measures, Columns columns, PivotNames names, IndexView view) {
        this.by = by;
        this.measures = measures;
        this.columns = columns;
        this.names = names;
        this.view = view;
    }

    boolean isOn() {
        return !by.isEmpty();
    }

    List<Expression> keys() {
        return by.stream().map(Column::value).toList();
    }

    /** For each combination of pivot keys among the records, in order, the name of each measure's result column. */
    Map<List<@Nullable Object>, List<String>> resultColumns(Filter records) {
        Map<List<@Nullable Object>, List<String>> results = new LinkedHashMap<>();
        if (measures.isEmpty()) {
            return results;
        }
        Groups found =
                view.groups(GroupQuery.of(keys(), List.of()).where(records).within(new Window(0, MOST_RESULT_COLUMNS)));
        long count = found.total() * measures.size();
        if (count > MOST_RESULT_COLUMNS) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "This pivot has " + count + " result columns, and the limit is " + MOST_RESULT_COLUMNS
                            + ". Filter the data, or pivot on a column with fewer values.");
        }
        List<String> ids = measures.stream().map(Measure::id).toList();
        for (Group group : found.list()) {
            List<String> keys = group.keys().stream().map(Values::text).toList();
            results.put(
                    group.keys(),
                    ids.stream().map(id -> names.join(keys, id, ids)).toList());
        }
        return results;
    }

    /**
     * The result column with this name, as a value of a group. It need not have records: the grid goes on sorting by
     * a column that a new filter has just emptied, and a hidden member must look like one that does not exist.
     */
    Optional<Operand> find(String name) {
        List<String> parts = names.split(name, by.size());
        if (!isOn() || columns.knows(name) || parts.size() != by.size() + 1) {
            return Optional.empty();
        }
        return measures.stream()
                .filter(each -> each.id().equals(parts.get(by.size())))
                .findFirst()
                .map(measure -> {
                    Expression cell = measure.only(recordsOf(parts), view.schema());
                    return new Operand(name, cell, view.schema().typeOf(cell), columns.options(measure.id()));
                });
    }

    private Filter recordsOf(List<String> keys) {
        try {
            return Filter.all(IntStream.range(0, by.size())
                    .mapToObj(i -> Filter.is(by.get(i).value(), by.get(i).member(keys.get(i))))
                    .toList());
        } catch (PintleException ofAnotherType) {
            // The name is left over from pivoting on another column.
            return Filter.NEVER;
        }
    }
}
