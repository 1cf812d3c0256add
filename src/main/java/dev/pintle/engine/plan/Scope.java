package dev.pintle.engine.plan;

import dev.pintle.query.Expression;
import org.jspecify.annotations.Nullable;

/** The values that one level of a statement has at hand: a row's fields, or a group's keys and aggregates. */
@FunctionalInterface
interface Scope {
    /** Null if the expression has to be computed from its parts. */
    @Nullable
    Term find(Expression expression);
}
