package dev.pintle.engine.plan;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Trees;
import dev.pintle.query.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides whether a query should go through an aggregate of an embedded index, and of what shape. */
public final class ShapeChooser {
    /** Up to here, a finer aggregate costs little more than a coarse one, since it stays in the processor's cache. */
    private static final double CHEAP_GROUPS = 100_000;

    private static final double SMALL_TABLE = 4096;
    private static final int WORTHWHILE_SHRINKING = 10;
    private static final int MOST_DIMENSIONS = 12;
    private static final int MOST_GUESSED_FIELDS = 4;
    /** A filter that keeps more than this share of the members saves less than testing each row costs. */
    private static final double BROAD = 0.25;

    private final TableSource source;
    private final Terms terms;

    public ShapeChooser(TableSource source, Probe probe) {
        this.source = source;
        this.terms = new Draft(source, probe).rowTerms();
    }

    /**
     * An aggregate that speeds up this one query: because it ranks members and would read the rows again, or because a
     * broad filter on its keys is cheaper to apply to the groups. It may leave parts of the server filter unapplied,
     * which {@link AggregateSource#permitted} then applies.
     */
    public Optional<Shape> forOneUse(GroupQuery query) {
        Needs needs = Needs.of(query);
        return smallest(needs).flatMap(shape -> {
            Set<Filter> applied = new LinkedHashSet<>(Trees.conjuncts(source.permitted()));
            applied.addAll(needs.leading());
            boolean lifted = bitsOf(shape) == 0
                    && sumsPlainFields(shape)
                    && applied.removeIf(each -> shape.covers(each) && share(each) > BROAD);
            return lifted || Trees.memberTests(needs.trailing()) > 0
                    ? Optional.of(new Shape(shape.dimensions(), shape.measures(), applied))
                    : Optional.empty();
        });
    }

    /**
     * An aggregate to keep. As far as that is cheap, it is finer than the query needs, so that it can also answer what
     * is likely to be asked next.
     *
     * @param recent the shapes last kept for this caller, the newest first
     */
    public Optional<Shape> toKeep(GroupQuery query, List<Shape> recent, long bytes) {
        Needs needs = Needs.of(query);
        // A lone total is a quick scan, or even known from statistics, and says little about what comes next.
        return smallest(needs)
                .filter(shape -> !shape.dimensions().isEmpty())
                .map(shape -> {
                    Shape exact = new Shape(shape.dimensions(), shape.measures(), new LinkedHashSet<>(needs.leading()));
                    Shape wide = bitsOf(shape) == 0 && sumsPlainFields(shape) ? widen(exact, recent) : exact;
                    return bytes(wide, groups(wide.dimensions())) <= bytes ? wide : exact;
                })
                .filter(shape -> bytes(shape, groups(shape.dimensions())) <= bytes);
    }

    /** About how much memory an aggregate with this many groups takes. */
    public double bytes(Shape shape, double groups) {
        double row = bitsOf(shape) / 8 + 16.0 * shape.measures().size();
        for (Expression dimension : shape.dimensions()) {
            row += terms.term(dimension).range() == null ? 64 : 8;
        }
        // DuckDB takes memory in whole blocks.
        return groups * row
                + (32 << 10) * (shape.dimensions().size() + shape.measures().size());
    }

    /** An upper bound on the groups that a query has. */
    public double groups(GroupQuery query) {
        return query.groupings().size() * groups(with(List.of(), query.keys()));
    }

    private Optional<Shape> smallest(Needs needs) {
        List<Expression> dimensions = with(List.of(), needs.values());
        Shape grouped = new Shape(dimensions, List.of(), Set.of());
        Set<Aggregate> measures = new LinkedHashSet<>(List.of(Expression.countRows()));
        for (Aggregate aggregate : needs.aggregates()) {
            if (Needs.parts(aggregate).isEmpty()) {
                return Optional.empty();
            }
            if (!Needs.ignoresRepeats(aggregate) || !grouped.covers(aggregate.operand())) {
                measures.addAll(Needs.parts(aggregate));
            }
        }
        Shape shape = new Shape(dimensions, List.copyOf(measures), Set.of());
        double groups = groups(dimensions);
        boolean worthwhile = groups <= Math.max(SMALL_TABLE, source.rows() / WORTHWHILE_SHRINKING)
                && Math.max(1, groups) * bitsOf(shape) <= Grouper.BIT_BUDGET
                && !dimensions.contains(new Expression.RowNumber());
        return worthwhile ? Optional.of(shape) : Optional.empty();
    }

    private Shape widen(Shape shape, List<Shape> recent) {
        double room =
                Math.max(groups(shape.dimensions()), Math.min(CHEAP_GROUPS, Math.max(SMALL_TABLE, source.rows() / 50)));
        List<Expression> dimensions = shape.dimensions();
        Predicate<List<Expression>> fits = more ->
                more.size() <= MOST_DIMENSIONS && groups(more) <= room && !more.contains(new Expression.RowNumber());
        Set<Filter> applied = new LinkedHashSet<>();
        for (Filter filter : shape.applied()) {
            List<Expression> more = with(dimensions, Needs.operands(filter));
            if (fits.test(more)) {
                dimensions = more;
            } else {
                applied.add(filter);
            }
        }
        Stream<Expression> likely = source.schema().fields().stream()
                .flatMap(this::likelyDimension)
                .sorted(Comparator.comparingDouble(this::members));
        for (Expression guess : Stream.concat(recent.stream().flatMap(each -> each.dimensions().stream()), likely)
                .distinct()
                .toList()) {
            List<Expression> more = with(dimensions, List.of(guess));
            dimensions = fits.test(more) ? more : dimensions;
        }
        return new Shape(dimensions, withLikelyMeasures(shape.measures(), recent), applied);
    }

    private Stream<Expression> likelyDimension(Field field) {
        Expression value = field.derivation() instanceof Expression.Label label ? label.position() : field.derivation();
        if (value == null) {
            boolean grouped = field.type() == ValueType.BOOLEAN
                    || terms.term(field.value()).coding() != null;
            return grouped && !field.hidden() ? Stream.of(field.value()) : Stream.of();
        }
        boolean calendar = value instanceof DatePart part
                && part.part().compareTo(DatePart.Part.MONTH) <= 0
                && part.date() instanceof Expression.FieldValue date
                && source.schema().field(date.name()).isStored();
        return calendar ? Stream.of(value) : Stream.of();
    }

    private List<Aggregate> withLikelyMeasures(List<Aggregate> needed, List<Shape> recent) {
        Stream<Expression> used = Stream.concat(
                        needed.stream(), recent.stream().flatMap(each -> each.measures().stream()))
                .map(Aggregate::operand);
        Stream<Expression> stored = source.schema().fields().stream()
                .filter(field -> field.isStored() && !field.hidden())
                .map(Field::value);
        Stream<Aggregate> likely = Stream.concat(used, stored)
                .distinct()
                // A sum of numbers with a known range cannot overflow, and so cannot fail a query that never asked for
                // it.
                .filter(each -> each instanceof Expression.FieldValue
                        && terms.term(each).type().isExact()
                        && terms.term(each).range() != null)
                .limit(MOST_GUESSED_FIELDS)
                .flatMap(each -> Stream.of(
                        Expression.aggregate(Aggregation.SUM, each), Expression.aggregate(Aggregation.COUNT, each)));
        return Stream.concat(needed.stream(), likely).distinct().toList();
    }

    /** A calculation might overflow on rows that the query leaves out. */
    private static boolean sumsPlainFields(Shape shape) {
        return shape.measures().stream()
                .allMatch(each -> Needs.children(each.operand()).isEmpty());
    }

    /** The dimensions, with those added that the values are computed from. */
    private static List<Expression> with(List<Expression> dimensions, List<Expression> values) {
        List<Expression> all = new ArrayList<>(dimensions);
        for (Expression value : values) {
            boolean ofDate = (value instanceof DatePart || value instanceof Expression.Truncate)
                    && Needs.children(value).get(0) instanceof Expression.FieldValue;
            if (!ofDate && !Needs.children(value).isEmpty()) {
                all = new ArrayList<>(with(all, Needs.children(value)));
            } else if (!new Shape(all, List.of(), Set.of()).covers(value)) {
                Shape added = new Shape(List.of(value), List.of(), Set.of());
                all.removeIf(added::covers);
                all.add(value);
            }
        }
        return all;
    }

    private double groups(List<Expression> dimensions) {
        return Math.min(
                source.rows(), dimensions.stream().mapToDouble(this::members).reduce(1, (one, other) -> one * other));
    }

    private double members(Expression dimension) {
        return terms.term(dimension).members();
    }

    private double bitsOf(Shape shape) {
        return shape.measures().stream()
                .filter(each -> each.function() == Aggregation.DISTINCT_COUNT)
                .mapToDouble(each -> terms.term(each.operand()).bits())
                .sum();
    }

    /** The share of its field's members that a list keeps; 0 for any other filter. */
    private double share(Filter filter) {
        if (filter instanceof Filter.Not not && not.filter() instanceof Filter.In) {
            return 1 - share(not.filter());
        }
        return filter instanceof Filter.In in ? in.values().size() / members(in.operand()) : 0;
    }
}
