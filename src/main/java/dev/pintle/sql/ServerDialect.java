package dev.pintle.sql;

import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** What the dialects of live indexes share. */
public abstract class ServerDialect extends Dialect {
    /** UTF-8 and UTF-16 differ in order only in that these characters come last in UTF-16. */
    static final String LATE_CHARACTER = "([\ue000-\uffff])";

    static final String LAST_CODE_POINT = Character.toString(Character.MAX_CODE_POINT);

    private static final int LONGEST_REPEATED = 400;

    ServerDialect() {}

    /** SQL that uses two values more than once. Long ones are named, or nested formulas would grow exponentially. */
    final String with(String first, String second, BinaryOperator<String> body) {
        return first.length() + second.length() <= LONGEST_REPEATED
                ? body.apply("(" + first + ")", "(" + second + ")")
                : naming(first, second, body);
    }

    /** The body, over names for two values of one type. */
    abstract String naming(String first, String second, BinaryOperator<String> body);

    @Override
    public final String match(String text, Filter.Match.Position position, String part) {
        return switch (position) {
            case START -> "starts_with(" + text + ", " + part + ")";
            case END -> "starts_with(reverse(" + text + "), reverse(" + part + "))";
            case ANYWHERE -> "(strpos(" + text + ", " + part + ") > 0)";
        };
    }

    @Override
    public final @Nullable Object read(ResultSet row, int column, ValueType type) throws SQLException {
        if (!type.isTemporal()) {
            return super.read(row, column, type);
        }
        // Through its text, a time does not pass through this machine's zone.
        String text = row.getString(column);
        if (text == null) {
            return null;
        }
        try {
            if (!text.endsWith("BC")) {
                return type == ValueType.DATE ? LocalDate.parse(text) : Timestamps.parse(text);
            }
        } catch (DateTimeParseException e) {
            throw outsideTheCalendar();
        }
        throw outsideTheCalendar();
    }

    private static SQLException outsideTheCalendar() {
        return new SQLDataException("A date is outside the years 1 to 9999", "22008");
    }
}
