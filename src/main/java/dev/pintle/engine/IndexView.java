package dev.pintle.engine;

import dev.pintle.config.Limits;
import dev.pintle.index.IndexVersion;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Schema;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One version of an index as one caller sees it, for one request. Rows and fields that the caller may not see do not
 * exist here. Every method throws {@link PintleException} for a query that is wrong or over a limit.
 */
public final class IndexView {
    private final IndexVersion version;
    private final Schema schema;
    private final Resolver resolver;
    private final Answers answers;
    private final Limits limits;

    IndexView(IndexVersion version, Schema schema, Resolver resolver, Answers answers, Limits limits) {
        this.version = version;
        this.schema = schema;
        this.resolver = resolver;
        this.answers = answers;
        this.limits = limits;
    }

    public String name() {
        return version.name();
    }

    /** Names this version. It is safe in an address, and says nothing about the rows. */
    public String version() {
        return version.id();
    }

    public Schema schema() {
        return schema;
    }

    public Limits limits() {
        return limits;
    }

    /** False for a live index, where {@link Expression.RowNumber} cannot be used. */
    public boolean hasRowNumbers() {
        return version.table().rowNumber().isPresent();
    }

    /** Whether a protocol may advertise the function for this index. */
    public boolean supports(Aggregation function) {
        boolean ordered = hasRowNumbers() || version.schema().key().isPresent();
        return version.table().dialect().supports(function)
                && (ordered || (function != Aggregation.FIRST && function != Aggregation.LAST));
    }

    public Groups groups(GroupQuery query) {
        return answers.groups(resolver.resolve(query));
    }

    /** Each row has the query's columns. */
    public List<List<@Nullable Object>> rows(RowQuery query) {
        return answers.rows(resolver.resolve(query));
    }

    /** How many rows pass the filter. */
    public long count(Filter filter) {
        Groups total =
                groups(GroupQuery.of(List.of(), List.of(Expression.countRows())).where(filter));
        return (Long) Objects.requireNonNull(total.list().get(0).measure(0));
    }

    /**
     * Aggregates over all the groups of a query, whatever its window, such as the mean of their sums.
     *
     * @param aggregates each of one of the query's keys or measures
     */
    public List<@Nullable Object> summarize(GroupQuery query, List<Aggregate> aggregates) {
        return aggregates.isEmpty()
                ? List.of()
                : answers.summary(
                        resolver.resolve(query),
                        aggregates.stream()
                                .map(each -> (Aggregate) resolver.resolve(each))
                                .toList());
    }

    /** Any number of rows, without holding them all. The query is checked now, and runs when the cursor is read. */
    public Cursor<List<@Nullable Object>> stream(RowQuery query) {
        return answers.stream(resolver.resolve(query));
    }

    /** The same for groups. */
    public Cursor<Group> stream(GroupQuery query) {
        return answers.stream(resolver.resolve(query));
    }
}
