package dev.pintle.engine.plan;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.TableColumn;
import dev.pintle.query.Field;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An SQL value, and what is known about it; see {@link TableColumn}.
 *
 * @param coding if there is one, the SQL gives codes in place of the text
 * @param kind decides the order of months and weekdays
 */
record Term(
        String sql,
        ValueType type,
        int scale,
        boolean ascii,
        @Nullable Coding coding,
        TableColumn.@Nullable Range range,
        Field.Kind kind) {
    private static final int LONGEST = 32 << 20;

    Term {
        if (sql.length() > LONGEST) {
            throw new PintleException(ErrorCode.LIMIT_EXCEEDED, "An expression is too large to run. Simplify it.");
        }
    }

    static Term of(String sql, ValueType type, int scale) {
        return new Term(sql, type, scale, true, null, null, Field.Kind.PLAIN);
    }

    static Term text(String sql, boolean ascii) {
        return new Term(sql, ValueType.STRING, 0, ascii, null, null, Field.Kind.PLAIN);
    }

    static Term of(TableColumn column, Field.Kind kind) {
        Coding coding = column.dictionary() == null ? null : new Coding.Stored(column.dictionary());
        return new Term(column.sql(), column.type(), column.scale(), column.ascii(), coding, column.range(), kind);
    }

    /** The same values under other SQL, such as an alias. */
    Term as(String other) {
        return new Term(other, type, scale, ascii, coding, range, kind);
    }

    Term within(long least, long greatest) {
        return new Term(sql, type, scale, ascii, coding, new TableColumn.Range(least, greatest), kind);
    }

    /** An upper bound on its different values, the blank among them. */
    double members() {
        boolean blank =
                !(coding instanceof Coding.Stored stored) || stored.dictionary().hasBlank();
        return range == null ? Double.POSITIVE_INFINITY : range.size() + (blank ? 1 : 0);
    }

    /** The length of a bit string with one bit for each value; infinite if there can be none. */
    double bits() {
        return range != null && (coding != null || type == ValueType.INTEGER) ? range.size() : Double.POSITIVE_INFINITY;
    }

    Term decoded(Dialect dialect) {
        return coding == null ? this : text(coding.decode(sql, dialect), ascii);
    }

    /** What puts these values in ascending order, most significant first. */
    List<String> sortKeys(Dialect dialect) {
        String own = type == ValueType.STRING && coding == null ? dialect.sortKey(sql, ascii) : sql;
        if (kind.names().isEmpty()) {
            return List.of(own);
        }
        StringBuilder rank = new StringBuilder(
                "CASE coalesce(lower(substr(" + decoded(dialect).sql() + ", 1, 3)), '') WHEN '' THEN 0");
        for (int i = 0; i < kind.names().size(); i++) {
            String start = kind.names().get(i).substring(0, 3).toLowerCase(Locale.ROOT);
            rank.append(" WHEN " + dialect.literal(start) + " THEN " + (i + 1));
        }
        return List.of(rank + " ELSE 99 END", own);
    }

    @Nullable
    Object read(ResultSet row, int column, Dialect dialect) throws SQLException {
        if (coding == null) {
            return dialect.read(row, column, type);
        }
        int code = row.getInt(column);
        return row.wasNull() ? null : coding.member(code);
    }
}
