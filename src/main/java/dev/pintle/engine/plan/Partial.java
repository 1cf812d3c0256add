package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.TableColumn;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One SQL aggregate, from which the query model's aggregates are finished. Most can be merged: their value for a total
 * follows from their values for its parts, so that the rows are read only once.
 */
record Partial(Kind kind, Expression operand, Filter only) {
    enum Kind {
        ROWS,
        COUNT,
        SUM,
        MIN,
        MAX,
        /** One bit for each possible value, set if it occurs. */
        BITS,
        DISTINCT,
        MEDIAN,
        PRODUCT,
        STDEV_POPULATION,
        STDEV_SAMPLE,
        FIRST,
        LAST;

        boolean merges() {
            return compareTo(BITS) <= 0;
        }
    }

    /** Names a row's value as a column of the level below. */
    @FunctionalInterface
    interface Inputs {
        String name(String sql);
    }

    /** The aggregate over the source's rows. */
    Term over(Draft draft, Inputs inputs) {
        Dialect dialect = draft.dialect();
        Terms terms = draft.rowTerms();
        UnaryOperator<String> input = sql -> inputs.name(
                only.equals(Filter.ALWAYS) ? sql : "CASE WHEN " + terms.condition(only) + " THEN " + sql + " END");
        Term finer = draft.source().computed(kind, operand);
        if (finer != null) {
            return merge(finer.as(input.apply(finer.sql())), dialect);
        }
        if (kind == Kind.ROWS) {
            return Term.of(
                    only.equals(Filter.ALWAYS) ? "count(*)" : "count(" + input.apply("1") + ")", ValueType.INTEGER, 0);
        }
        Term term = terms.term(operand);
        if (kind == Kind.FIRST || kind == Kind.LAST) {
            Expression order = draft.source()
                    .sourceOrder()
                    .orElseThrow(() -> new PintleException(
                            ErrorCode.UNSUPPORTED,
                            "The first and last values need an order of the rows. Give this live index a KeyField."));
            List<String> keys = terms.term(order).sortKeys(dialect);
            return term.as(dialect.valueAt(
                    kind == Kind.LAST, inputs.name(term.sql()), input.apply(keys.get(keys.size() - 1))));
        }
        if ((kind == Kind.MIN || kind == Kind.MAX) && term.coding() instanceof Coding.Labels) {
            term = term.decoded(dialect);
        }
        boolean inexact = kind == Kind.PRODUCT || kind == Kind.STDEV_POPULATION || kind == Kind.STDEV_SAMPLE;
        return apply(term.as(input.apply(inexact ? terms.as(term, ValueType.DOUBLE, 0) : term.sql())), dialect);
    }

    /** The aggregate over rows whose value is the term. */
    Term apply(Term value, Dialect dialect) {
        String sql = value.sql();
        ValueType number = value.type().isExact() ? ValueType.DECIMAL : ValueType.DOUBLE;
        return switch (kind) {
            case ROWS -> Term.of("count(*)", ValueType.INTEGER, 0);
            case COUNT -> Term.of("count(" + sql + ")", ValueType.INTEGER, 0);
            case DISTINCT -> Term.of("count(DISTINCT " + sql + ")", ValueType.INTEGER, 0);
            case SUM -> Term.of(dialect.sum(sql, value.type()), number, value.scale());
            case MIN, MAX ->
                value.as(dialect.extreme(
                        kind == Kind.MAX,
                        sql,
                        value.coding() == null ? value.type() : ValueType.INTEGER,
                        value.ascii()));
            case BITS -> {
                TableColumn.Range range = Objects.requireNonNull(value.range());
                yield Term.of(
                        "bitstring_agg(CAST(" + sql + " AS BIGINT), " + dialect.literal(range.least()) + ", "
                                + dialect.literal(range.greatest()) + ")",
                        ValueType.INTEGER,
                        0);
            }
            case MEDIAN ->
                Term.of(
                        dialect.median(sql, value.type(), value.scale()),
                        number,
                        value.scale() == Dialect.ANY_SCALE ? Dialect.ANY_SCALE : value.scale() + 1);
            case PRODUCT -> Term.of(dialect.defined(dialect.product(sql)), ValueType.DOUBLE, 0);
            case STDEV_POPULATION -> Term.of("stddev_pop(" + sql + ")", ValueType.DOUBLE, 0);
            case STDEV_SAMPLE -> Term.of("stddev_samp(" + sql + ")", ValueType.DOUBLE, 0);
            case FIRST, LAST -> throw new IllegalStateException(kind + " needs the rows' order");
        };
    }

    /** The aggregate over finer groups, whose own is the term. */
    Term merge(Term finer, Dialect dialect) {
        return switch (kind) {
            case ROWS, COUNT -> finer.as(dialect.cast("coalesce(sum(" + finer.sql() + "), 0)", ValueType.INTEGER, 0));
            case SUM, MIN, MAX -> apply(finer, dialect);
            case BITS -> finer.as("bit_or(" + finer.sql() + ")");
            default -> throw new IllegalStateException(kind + " does not merge");
        };
    }

    /** What an aggregate is finished from. */
    static List<Partial> of(Expression.Aggregate aggregate, boolean bits) {
        List<Kind> kinds = switch (aggregate.function()) {
            case COUNT_ROWS -> List.of(Kind.ROWS);
            case AVERAGE -> List.of(Kind.SUM, Kind.COUNT);
            case DISTINCT_COUNT -> List.of(bits ? Kind.BITS : Kind.DISTINCT);
            case SUM, COUNT, MIN, MAX, MEDIAN, PRODUCT, STDEV_POPULATION, STDEV_SAMPLE, FIRST, LAST ->
                List.of(Kind.valueOf(aggregate.function().name()));
        };
        return kinds.stream()
                .map(kind -> new Partial(kind, aggregate.operand(), aggregate.only()))
                .toList();
    }

    /** The aggregate's value, from the terms of its partials. */
    static Term finish(List<Partial> partials, Function<Partial, Term> terms, Dialect dialect) {
        Term first = terms.apply(partials.get(0));
        if (partials.size() == 2) {
            return Term.of(
                    dialect.defined(dialect.mean(
                            first.sql(),
                            first.type(),
                            first.scale(),
                            terms.apply(partials.get(1)).sql())),
                    ValueType.DOUBLE,
                    0);
        }
        if (partials.get(0).kind() == Kind.SUM && first.type() == ValueType.DOUBLE) {
            return first.as(dialect.defined(first.sql()));
        }
        return partials.get(0).kind() == Kind.BITS ? first.as("coalesce(bit_count(" + first.sql() + "), 0)") : first;
    }
}
