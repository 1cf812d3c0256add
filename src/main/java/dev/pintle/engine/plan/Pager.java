package dev.pintle.engine.plan;

import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Brings a deep page of an embedded index within reach. Sorting all the rows before it is slow; counting them by their
 * first sort key is not, and shows which few values of that key the page holds.
 */
final class Pager {
    private static final long DEEP = 20_000;
    private static final long LONGEST_PAGE = 100_000;
    private static final double MOST_VALUES = 2e6;
    private static final long BLOCK = 8192;

    private final Source source;
    private final Probe probe;

    Pager(Source source, Probe probe) {
        this.source = source;
        this.probe = probe;
    }

    /** A query with the same answer. */
    RowQuery narrow(RowQuery query) {
        Window window = query.window();
        if (window.offset() < DEEP
                || window.limit() > LONGEST_PAGE
                || source.table().rowNumber().isEmpty()) {
            return query;
        }
        if (window.offset() >= source.rows()) {
            return query.where(Filter.NEVER).within(new Window(0, window.limit()));
        }
        Draft draft = new Draft(source, probe);
        Expression place = new Expression.RowNumber();
        if (query.order().isEmpty()) {
            Term block = Term.of(
                    "(" + draft.rowTerms().term(place).sql() + " // " + BLOCK + " * " + BLOCK + ")",
                    ValueType.INTEGER,
                    0);
            return cut(
                    query,
                    values(draft, query, block, false),
                    blocks -> Filter.all(
                            Filter.compare(
                                    place, Filter.Comparison.GREATER_OR_EQUAL, Objects.requireNonNull(blocks.get(0))),
                            Filter.compare(
                                    place,
                                    Filter.Comparison.LESS,
                                    (Long) Objects.requireNonNull(blocks.get(blocks.size() - 1)) + BLOCK)));
        }
        Order first = query.order().get(0);
        Term key = draft.rowTerms().term(first.by());
        if (key.members() > MOST_VALUES) {
            return query;
        }
        List<@Nullable Object[]> values = values(draft, query, key, first.descending());
        RowQuery narrowed = cut(query, values, members -> Filter.in(first.by(), members));
        return values.size() == 1
                ? narrow(narrowed.orderBy(query.order().subList(1, query.order().size())))
                : narrowed;
    }

    /** The key's values on the page, in order, each with the number of rows before its first. */
    private List<@Nullable Object[]> values(Draft draft, RowQuery query, Term key, boolean descending) {
        Term value = key.as("k0");
        String order = Draft.orderBy(value.sortKeys(draft.dialect()).stream()
                .map(each -> Terms.direction(each, descending))
                .toList());
        String counted =
                "SELECT " + key.sql() + " AS k0, count(*) AS size" + draft.scan(query.filter()) + " GROUP BY 1";
        String placed = "SELECT k0, size, sum(size) OVER (" + order
                + " ROWS UNBOUNDED PRECEDING) - size AS earlier FROM (" + counted + ")";
        Window window = query.window();
        String sql = "SELECT k0, CAST(earlier AS BIGINT) FROM (" + placed + ") WHERE earlier + size > "
                + window.offset() + " AND earlier < " + (window.offset() + window.limit()) + " ORDER BY earlier";
        return probe.ask(draft.finish(sql, List.of(value, Term.of("earlier", ValueType.INTEGER, 0))));
    }

    private static RowQuery cut(
            RowQuery query, List<@Nullable Object[]> values, Function<List<@Nullable Object>, Filter> among) {
        if (values.isEmpty()) {
            return query.where(Filter.NEVER).within(new Window(0, query.window().limit()));
        }
        List<@Nullable Object> members = new ArrayList<>();
        values.forEach(row -> members.add(row[0]));
        long earlier = (Long) Objects.requireNonNull(values.get(0)[1]);
        return query.where(among.apply(members))
                .within(new Window(
                        query.window().offset() - earlier, query.window().limit()));
    }
}
