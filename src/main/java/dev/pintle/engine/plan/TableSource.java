package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.Table;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The rows of an index that one caller may see. */
public final class TableSource extends Source {
    private final IndexVersion version;
    private final Filter permitted;

    /** @param permitted the server filter, over stored fields */
    public TableSource(IndexVersion version, Filter permitted) {
        this.version = version;
        this.permitted = permitted;
    }

    Schema schema() {
        return version.schema();
    }

    /** For an {@link AggregateSource}, which applies the server filter itself. */
    TableSource unrestricted() {
        return new TableSource(version, Filter.ALWAYS);
    }

    @Override
    Table table() {
        return version.table();
    }

    @Override
    String relation() {
        return table().relation();
    }

    @Override
    Filter permitted() {
        return permitted;
    }

    @Override
    Optional<Expression> sourceOrder() {
        return table().rowNumber().isPresent()
                ? Optional.of(new Expression.RowNumber())
                : version.schema().key().map(Field::value);
    }

    @Override
    double rows() {
        OptionalLong count = table().rowCount();
        return count.isPresent() ? count.getAsLong() : Double.POSITIVE_INFINITY;
    }

    @Override
    public @Nullable Term find(Expression expression) {
        if (expression instanceof Expression.FieldValue field) {
            return Term.of(
                    table().column(field.name()),
                    version.schema().field(field.name()).kind());
        }
        if (expression instanceof Expression.RowNumber) {
            String sql = table().rowNumber()
                    .orElseThrow(() -> new PintleException(
                            ErrorCode.UNSUPPORTED,
                            "The rows of a live index have no numbers. Give the index a KeyField."));
            return Term.of(sql, ValueType.INTEGER, 0);
        }
        return null;
    }
}
