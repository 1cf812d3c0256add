package dev.pintle.engine.plan;

import dev.pintle.sql.Dialect;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, and how to read its rows. */
public final class Plan {
    private final String sql;
    private final List<Term> columns;
    private final Dialect dialect;

    Plan(String sql, List<Term> columns, Dialect dialect) {
        this.sql = sql;
        this.columns = List.copyOf(columns);
        this.dialect = dialect;
    }

    public String sql() {
        return sql;
    }

    public int width() {
        return columns.size();
    }

    /** The current row's values, with codes turned back into text. */
    public @Nullable Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = columns.get(i).read(row, i + 1, dialect);
        }
        return values;
    }
}
