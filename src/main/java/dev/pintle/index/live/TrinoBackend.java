package dev.pintle.index.live;

import dev.pintle.error.Messages;
import dev.pintle.parser.database.ResultColumn;
import dev.pintle.query.ValueType;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.TrinoDialect;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Trino as the home of a live index. */
final class TrinoBackend implements Backend {
    private static final TrinoDialect SQL = TrinoDialect.INSTANCE;
    private static final int MICROSECOND_DIGITS = 6;

    // From Trino's StandardErrorCode. The codes of its own failures and of connectors' follow those of users' errors.
    private static final int USER_CANCELED = 3;
    private static final int INVALID_CAST_ARGUMENT = 9;
    private static final int NOT_SUPPORTED = 13;
    private static final int NUMERIC_VALUE_OUT_OF_RANGE = 19;
    private static final int QUERY_TEXT_TOO_LARGE = 35;
    private static final int ADMINISTRATIVELY_KILLED = 38;
    private static final int EXCEEDED_TIME_LIMIT = 0x20003;
    private static final int INSUFFICIENT_RESOURCES = 2;

    @Override
    public Dialect dialect() {
        return SQL;
    }

    @Override
    public List<Requirement> requirements() {
        String small = "CAST(0.0000001 AS DECIMAL(38, 7))";
        return List.of(new Requirement(
                "SELECT " + small + " * " + small + " > 0",
                "needs a Trino that multiplies decimals without rounding them"));
    }

    @Override
    public boolean usesTransactions() {
        return false;
    }

    @Override
    public String value(String sql, ResultColumn column) throws IOException {
        if (column.typeName().matches("(array|map|row)\\b.*")) {
            throw new IOException("The column " + Messages.quote(column.name())
                    + " is nested. In the Query, select its parts, cast it to text, or leave it out.");
        }
        String text = SQL.cast(sql, ValueType.STRING, 0);
        return switch (column.kind()) {
            case TEXT -> blankAsNull(text);
            case PADDED_TEXT -> blankAsNull("trim(TRAILING ' ' FROM " + text + ")");
            case PRINTED -> blankAsNull(column.typeName().equals("json") ? "json_format(" + sql + ")" : text);
            case BINARY -> blankAsNull("lower(to_hex(" + sql + "))");
            case INTEGER, WHOLE, BITS -> SQL.cast(sql, ValueType.INTEGER, 0);
            // Through its text, the float 0.1 stays 0.1.
            case FLOAT -> SQL.defined(SQL.cast(SQL.shortest(sql), ValueType.DOUBLE, 0));
            case DOUBLE -> SQL.defined(sql);
            case WALL_CLOCK -> toTheMicrosecond(sql, column);
            // A cast alone would keep the hour of the value's own zone.
            case INSTANT, SESSION_TIME -> toTheMicrosecond("at_timezone(" + sql + ", current_timezone())", column);
            case BOOLEAN, DECIMAL, MONEY, DATE -> sql;
        };
    }

    private static String blankAsNull(String text) {
        return "nullif(" + text + ", '')";
    }

    /** A cast would round finer digits, and could move a time into the next day. */
    private static String toTheMicrosecond(String time, ResultColumn column) {
        boolean finer =
                column.scale() > MICROSECOND_DIGITS || column.typeName().matches("timestamp\\(([7-9]|\\d\\d)\\).*");
        return SQL.cast(
                finer ? "substr(" + SQL.cast(time, ValueType.STRING, 0) + ", 1, 26)" : time, ValueType.DATETIME, 0);
    }

    @Override
    public int scale(ResultColumn column) {
        return column.scale();
    }

    @Override
    public Trouble classify(SQLException failure) {
        if ("22008".equals(failure.getSQLState())) {
            return Trouble.OUT_OF_RANGE;
        }
        int code = failure.getErrorCode();
        return switch (code) {
            // The driver's own failures have no code.
            case 0 -> Trouble.DOWN;
            case USER_CANCELED, ADMINISTRATIVELY_KILLED, EXCEEDED_TIME_LIMIT -> Trouble.STOPPED;
            case INVALID_CAST_ARGUMENT, NUMERIC_VALUE_OUT_OF_RANGE -> Trouble.OUT_OF_RANGE;
            case NOT_SUPPORTED -> Trouble.UNSUPPORTED;
            case QUERY_TEXT_TOO_LARGE -> Trouble.TOO_LARGE;
            default ->
                code >> 16 == 0
                        ? Trouble.CHANGED
                        : code >> 16 == INSUFFICIENT_RESOURCES ? Trouble.BUSY : Trouble.FAILED;
        };
    }
}
