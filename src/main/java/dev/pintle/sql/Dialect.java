package dev.pintle.sql;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One database's spelling of what the SQL generator needs. The defaults are standard SQL. Every String argument is SQL
 * already, but for those of {@link #identifier} and {@link #literal}. The results must mean what the query model says,
 * whatever the database's collation, zone or arithmetic.
 */
public abstract class Dialect {
    /** The scale of a decimal that has no fixed one. */
    public static final int ANY_SCALE = -1;

    /** The most digits in an exact number. */
    public static final int PRECISION = 38;

    public String identifier(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** A value in its type's Java class. */
    public final String literal(Object value) {
        return switch (ValueType.of(value)) {
            case STRING -> textLiteral((String) value);
            case INTEGER, DECIMAL -> exactLiteral(Values.decimal((Number) value));
            case DOUBLE -> "CAST('" + value + "' AS " + typeName(ValueType.DOUBLE, 0) + ")";
            case BOOLEAN -> (Boolean) value ? "TRUE" : "FALSE";
            case DATE -> "DATE '" + value + "'";
            case DATETIME -> "TIMESTAMP '" + Values.text(value).replace('T', ' ') + "'";
        };
    }

    protected String textLiteral(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    protected String exactLiteral(BigDecimal number) {
        // The brackets keep a minus sign from meeting another, which would start a comment.
        return number.signum() < 0 ? "(" + number.toPlainString() + ")" : number.toPlainString();
    }

    /** Whether any stored text could equal or contain this text. Half a surrogate pair is not Unicode. */
    public boolean canHold(String text) {
        return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
    }

    public String typeName(ValueType type, int scale) {
        return switch (type) {
            case STRING -> "VARCHAR";
            case INTEGER -> "BIGINT";
            case DECIMAL -> "DECIMAL(" + PRECISION + ", " + scale + ")";
            case DOUBLE -> "DOUBLE PRECISION";
            case BOOLEAN -> "BOOLEAN";
            case DATE -> "DATE";
            case DATETIME -> "TIMESTAMP(6)";
        };
    }

    public String cast(String value, ValueType type, int scale) {
        return "CAST(" + value + " AS " + typeName(type, scale) + ")";
    }

    public abstract String datePart(DatePart.Part part, String date, ValueType type);

    public String truncate(Truncate.Unit unit, String date, ValueType type) {
        return cast(
                "date_trunc('" + unit.name().toLowerCase(Locale.ROOT) + "', " + cast(date, ValueType.DATETIME, 0) + ")",
                type,
                0);
    }

    /** Lower case as in Java's root locale, with the final sigma made the usual one. */
    public String foldCase(String text, boolean ascii) {
        return ascii
                ? "lower(" + text + ")"
                : "replace(lower(replace(" + text + ", " + literal("\u0130") + ", " + literal("i\u0307") + ")), "
                        + literal("\u03c2") + ", " + literal("\u03c3") + ")";
    }

    public String trim(String text) {
        return "trim(BOTH " + literal(Values.WHITE_SPACE) + " FROM " + text + ")";
    }

    /** What to compare and sort in place of the text, to get the order of UTF-16 code units. */
    public abstract String sortKey(String text, boolean ascii);

    /** The value as {@link Values#text} spells it. */
    public abstract String asText(String value, ValueType type);

    /** Whether two values of one type are equal, or both null. */
    public String same(String one, String other) {
        return one + " IS NOT DISTINCT FROM (" + other + ")";
    }

    /** Whether the value is one of the literals, of which there is at least one; null for null. */
    public String among(String value, List<String> literals) {
        return "(" + value + " IN (" + String.join(", ", literals) + "))";
    }

    public abstract String match(String text, Filter.Match.Position position, String part);

    /** Of two doubles; infinite when dividing by zero. */
    public String divide(String left, String right) {
        return "(" + left + " / " + right + ")";
    }

    /** Of two doubles; NaN or null where it is undefined. */
    public String power(String left, String right) {
        return "power(" + left + ", " + right + ")";
    }

    /** The double, with null in place of NaN. */
    public String defined(String number) {
        return nullIf(number, literal(Double.NaN));
    }

    public String nullIf(String value, String blank) {
        return "nullif(" + value + ", " + blank + ")";
    }

    /** A sum that cannot overflow its operand's type. */
    public String sum(String number, ValueType type) {
        return "sum(" + number + ")";
    }

    /** The double nearest to the sum over the count; null for a count of 0. */
    public String mean(String sum, ValueType type, int scale, String count) {
        String divisor = cast("nullif(" + count + ", 0)", ValueType.DOUBLE, 0);
        if (type == ValueType.DOUBLE || scale <= 0 || scale > 9) {
            return "(" + cast(sum, ValueType.DOUBLE, 0) + " / " + divisor + ")";
        }
        // Two whole numbers divide with one rounding, so that the mean of 0.1, 0.1 and 0.1 is 0.1.
        String unit = BigDecimal.TEN.pow(scale).toPlainString();
        return "(" + cast(sum + " * " + unit, ValueType.DOUBLE, 0) + " / (" + divisor + " * " + unit + "))";
    }

    /** The least or greatest value, with text in the order of {@link #sortKey}. */
    public abstract String extreme(boolean greatest, String value, ValueType type, boolean ascii);

    /** Exact, with one more decimal place, unless the operand is a double. */
    public abstract String median(String number, ValueType type, int scale);

    /** Of doubles. */
    public abstract String product(String number);

    /** The value, null or not, of the row with the least or greatest position; rows with no position do not count. */
    public abstract String valueAt(boolean greatest, String value, String position);

    public boolean supports(Aggregation function) {
        return true;
    }

    public String window(Window window) {
        return (window.offset() == 0 ? "" : " OFFSET " + window.offset() + " ROWS")
                + (window.limit() == Long.MAX_VALUE ? "" : " FETCH FIRST " + window.limit() + " ROWS ONLY");
    }

    /** Readies a statement to deliver its rows as they are read. */
    public void stream(Statement statement) throws SQLException {
        statement.setFetchSize(10_000);
    }

    /** One value of the current row, in its type's Java class. */
    public @Nullable Object read(ResultSet row, int column, ValueType type) throws SQLException {
        Object value = switch (type) {
            case STRING -> row.getString(column);
            case INTEGER -> row.getLong(column);
            case DECIMAL -> row.getBigDecimal(column);
            // Adding zero turns -0.0 into 0.0.
            case DOUBLE -> row.getDouble(column) + 0.0;
            case BOOLEAN -> row.getBoolean(column);
            case DATE -> row.getObject(column, LocalDate.class);
            case DATETIME -> row.getObject(column, LocalDateTime.class);
        };
        if (row.wasNull() || (value instanceof Double number && number.isNaN())) {
            return null;
        }
        return value instanceof BigDecimal number ? Values.normalize(number) : value;
    }
}
