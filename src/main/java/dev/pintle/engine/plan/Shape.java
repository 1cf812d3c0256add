package dev.pintle.engine.plan;

import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What an aggregate of the rows holds, and so which queries it can answer in their place.
 *
 * @param dimensions what it is grouped by
 * @param measures unfiltered aggregates that merge
 * @param applied filters that its rows have passed
 */
public record Shape(List<Expression> dimensions, List<Aggregate> measures, Set<Filter> applied) {
    /** What is left of a query once it reads the aggregate; empty if the aggregate cannot answer it. */
    public Optional<GroupQuery> remainderOf(GroupQuery query) {
        Needs needs = Needs.of(query);
        if (!needs.leading().containsAll(applied)) {
            return Optional.empty();
        }
        Filter rest = Filter.all(Filter.all(unapplied(needs.leading())), needs.trailing());
        boolean answers = needs.values().stream().allMatch(this::covers)
                && needs.leading().stream().allMatch(each -> applied.contains(each) || covers(each))
                && needs.aggregates().stream().allMatch(this::answers);
        return answers
                ? Optional.of(new GroupQuery(
                        query.keys(),
                        query.groupings(),
                        query.measures(),
                        rest,
                        query.having(),
                        query.order(),
                        query.window()))
                : Optional.empty();
    }

    List<Filter> unapplied(List<Filter> filters) {
        return filters.stream().filter(each -> !applied.contains(each)).toList();
    }

    /** Whether the filter's result is the same for all the rows of each of its groups. */
    boolean covers(Filter filter) {
        return Needs.operands(filter).stream().allMatch(this::covers);
    }

    boolean covers(Expression value) {
        if (dimensions.contains(value)
                || monthFor(value).filter(dimensions::contains).isPresent()) {
            return true;
        }
        return !(value instanceof Expression.FieldValue || value instanceof Expression.RowNumber)
                && Needs.children(value).stream().allMatch(this::covers);
    }

    /** A quarter follows from its month. */
    static Optional<Expression> monthFor(Expression value) {
        return value instanceof DatePart part && part.part() == DatePart.Part.QUARTER
                ? Optional.of(new DatePart(DatePart.Part.MONTH, part.date()))
                : Optional.empty();
    }

    private boolean answers(Aggregate aggregate) {
        List<Aggregate> parts = Needs.parts(aggregate);
        return !parts.isEmpty()
                && covers(aggregate.only())
                && (measures.containsAll(parts) || (Needs.ignoresRepeats(aggregate) && covers(aggregate.operand())));
    }
}
