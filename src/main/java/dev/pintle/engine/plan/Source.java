package dev.pintle.engine.plan;

import dev.pintle.index.Table;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows that a statement reads, with the server filter in them. It is the only source of a FROM clause. */
public abstract sealed class Source implements Scope permits TableSource, AggregateSource {
    abstract Table table();

    /** What follows FROM. */
    abstract String relation();

    /** The named subqueries that its relation needs. */
    List<String> subqueries() {
        return List.of();
    }

    /** The unfiltered partial, if the source's rows are groups that already hold it. */
    @Nullable
    Term computed(Partial.Kind kind, Expression operand) {
        return null;
    }

    /** What every row must pass before any part of the statement sees it. */
    abstract Filter permitted();

    /** What gives the rows a lasting order, if anything does. */
    abstract Optional<Expression> sourceOrder();

    /** An upper bound on the rows; infinite if none is known. */
    abstract double rows();
}
