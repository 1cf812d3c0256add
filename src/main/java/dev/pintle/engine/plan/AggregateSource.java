package dev.pintle.engine.plan;

import dev.pintle.index.Dictionary;
import dev.pintle.index.Table;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Trees;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An aggregate of an index's rows, read in their place. Its columns are g0, g1 and so on, and a0, a1 and so on. */
public final class AggregateSource extends Source {
    private final TableSource origin;
    private final Shape shape;
    private final Map<Expression, Term> dimensions = new HashMap<>();
    private final Map<Partial, Term> partials = new HashMap<>();
    private final String relation;
    private final String definition;
    private final boolean inline;

    private AggregateSource(
            TableSource origin, Shape shape, TableSource rows, Probe probe, String relation, boolean inline) {
        this.origin = origin;
        this.shape = shape;
        this.relation = relation;
        this.inline = inline;
        // With no dimensions there would be one group even with no rows, and it would pass for a row.
        GroupQuery query = GroupQuery.of(shape.dimensions(), shape.measures())
                .where(Filter.all(List.copyOf(shape.applied())))
                .having(Filter.compare(Expression.countRows(), Filter.Comparison.GREATER, 0L));
        Grouper groups = new Grouper(new Draft(rows, probe), query);
        StringJoiner columns = new StringJoiner(", ", "SELECT ", "");
        for (int i = 0; i < shape.dimensions().size(); i++) {
            columns.add(groups.key(i).sql() + " AS g" + i);
            dimensions.put(shape.dimensions().get(i), groups.key(i).as("g" + i));
        }
        groups.partials().forEach((partial, term) -> {
            String name = "a" + partials.size();
            columns.add(term.sql() + " AS " + name);
            partials.put(partial, term.as(name));
        });
        this.definition = columns + groups.from();
    }

    private AggregateSource(TableSource origin, Expression field, Term term, Dictionary dictionary) {
        this.origin = origin;
        this.shape = new Shape(List.of(field), List.of(), Set.of());
        this.relation = "listed_members";
        this.inline = true;
        this.definition = "SELECT code AS g0 FROM " + dictionary.relation()
                + (dictionary.hasBlank() ? " UNION ALL SELECT NULL" : "");
        dimensions.put(field, term.as("g0"));
    }

    /** One that is stored as a table, by running its {@link #definition}. Only permitted rows enter it. */
    public static AggregateSource stored(TableSource origin, Shape shape, Probe probe, String table) {
        return new AggregateSource(origin, shape, origin, probe, table, false);
    }

    /** One that is computed within the statement that reads it. */
    public static AggregateSource inline(TableSource origin, Shape shape, Probe probe) {
        return new AggregateSource(origin, shape, origin.unrestricted(), probe, "finest", true);
    }

    /** A column's dictionary, if the query and the server filter ask only which of its members exist. */
    public static Optional<AggregateSource> dictionaryFor(TableSource origin, GroupQuery query) {
        List<Expression> fields = query.keys().stream()
                .flatMap(key -> Trees.expressions(key).stream())
                .filter(Expression.FieldValue.class::isInstance)
                .toList();
        Term term = fields.isEmpty() ? null : origin.find(fields.get(0));
        boolean grouped = query.groupings().stream().anyMatch(each -> each.bits() != 0);
        if (!grouped || term == null || !(term.coding() instanceof Coding.Stored stored)) {
            return Optional.empty();
        }
        return Optional.of(new AggregateSource(origin, fields.get(0), term, stored.dictionary()))
                .filter(source -> source.shape.covers(origin.permitted())
                        && source.shape.remainderOf(query).isPresent());
    }

    public Shape shape() {
        return shape;
    }

    /** The SELECT that computes it. */
    public String definition() {
        return definition;
    }

    /** What is left of a query once it reads this; empty if this cannot answer it. */
    public Optional<GroupQuery> remainderOf(GroupQuery query) {
        // The parts of the server filter that it has applied count as the query's own.
        List<Filter> applied = Trees.conjuncts(origin.permitted()).stream()
                .filter(shape.applied()::contains)
                .toList();
        return shape.remainderOf(new GroupQuery(
                query.keys(),
                query.groupings(),
                query.measures(),
                Filter.all(Filter.all(applied), query.filter()),
                query.having(),
                query.order(),
                query.window()));
    }

    @Override
    Table table() {
        return origin.table();
    }

    @Override
    String relation() {
        return relation;
    }

    @Override
    List<String> subqueries() {
        // The limit stops DuckDB from pushing filters back down to the rows.
        return inline ? List.of(relation + " AS (" + definition + " LIMIT " + Integer.MAX_VALUE + ")") : List.of();
    }

    @Override
    Filter permitted() {
        return inline ? Filter.all(shape.unapplied(Trees.conjuncts(origin.permitted()))) : Filter.ALWAYS;
    }

    @Override
    Optional<Expression> sourceOrder() {
        return Optional.empty();
    }

    @Override
    double rows() {
        return origin.rows();
    }

    @Override
    @Nullable
    Term computed(Partial.Kind kind, Expression operand) {
        Term term = partials.get(new Partial(kind, operand, Filter.ALWAYS));
        if (term == null
                && !EnumSet.of(Partial.Kind.MIN, Partial.Kind.MAX, Partial.Kind.BITS, Partial.Kind.DISTINCT)
                        .contains(kind)) {
            throw new IllegalStateException("Groups would be taken for rows: " + kind + " is not in " + shape);
        }
        return term;
    }

    @Override
    public @Nullable Term find(Expression expression) {
        Term term = dimensions.get(expression);
        Term month = Shape.monthFor(expression).map(dimensions::get).orElse(null);
        return term == null && month != null
                ? month.as("((" + month.sql() + " + 2) // 3)").within(1, 4)
                : term;
    }
}
