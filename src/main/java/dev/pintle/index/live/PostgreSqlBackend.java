package dev.pintle.index.live;

import dev.pintle.parser.database.ResultColumn;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.PostgreSqlDialect;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** PostgreSQL as the home of a live index. */
final class PostgreSqlBackend implements Backend {
    private static final PostgreSqlDialect SQL = PostgreSqlDialect.INSTANCE;

    @Override
    public Dialect dialect() {
        return SQL;
    }

    @Override
    public List<Requirement> requirements() {
        return List.of(
                new Requirement(
                        "SELECT current_setting('server_version_num')::integer >= 140000",
                        "needs PostgreSQL 14 or later"),
                new Requirement(
                        "SELECT current_setting('server_encoding') = 'UTF8'",
                        "needs a database whose encoding is UTF8"),
                new Requirement(
                        "SELECT EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu')",
                        "needs a PostgreSQL that was built with ICU, to compare text without its case"));
    }

    @Override
    public boolean usesTransactions() {
        return true;
    }

    @Override
    public String value(String sql, ResultColumn column) {
        return switch (column.kind()) {
            // The cast drops the padding of a CHAR.
            case TEXT, PADDED_TEXT -> text(SQL.cast(sql, ValueType.STRING, 0));
            // For some types a cast spells the value otherwise than a driver sees it.
            case PRINTED -> text("concat(" + sql + ")");
            case BINARY -> text("encode(" + sql + ", 'hex')");
            case WHOLE, DECIMAL -> "nullif(" + sql + ", 'NaN')";
            case MONEY -> SQL.cast(sql, ValueType.DECIMAL, 0);
            // Through its text, the float 0.1 stays 0.1.
            case FLOAT -> SQL.defined(SQL.cast(SQL.cast(sql, ValueType.STRING, 0), ValueType.DOUBLE, 0) + " + 0");
            case DOUBLE -> SQL.defined(sql + " + 0");
            case INSTANT, SESSION_TIME -> SQL.cast(sql, ValueType.DATETIME, 0);
            case BOOLEAN, INTEGER, BITS, DATE, WALL_CLOCK -> sql;
        };
    }

    private static String text(String sql) {
        return "nullif(" + SQL.binary(sql) + ", '')";
    }

    @Override
    public int scale(ResultColumn column) {
        // A declared scale can be widened while the index is open, and NUMERIC has no need of one.
        return Dialect.ANY_SCALE;
    }

    @Override
    public Trouble classify(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "08000");
        return switch (state) {
            case "57014" -> Trouble.STOPPED;
            case "22003", "22008" -> Trouble.OUT_OF_RANGE;
            default ->
                switch (state.substring(0, Math.min(2, state.length()))) {
                    case "08", "28", "3D", "57", "58" -> Trouble.DOWN;
                    case "40", "53", "55" -> Trouble.BUSY;
                    case "54" -> Trouble.TOO_LARGE;
                    case "0A" -> Trouble.UNSUPPORTED;
                    default -> Trouble.CHANGED;
                };
        };
    }
}
