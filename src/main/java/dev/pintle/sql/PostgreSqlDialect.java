package dev.pintle.sql;

import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.ValueType;
import java.util.Locale;
import java.util.function.BinaryOperator;

/** PostgreSQL 14 and later, in a UTF-8 database. Stored text reaches it in the collation "C". */
public final class PostgreSqlDialect extends ServerDialect {
    public static final PostgreSqlDialect INSTANCE = new PostgreSqlDialect();

    private static final String INFINITY = "CAST('Infinity' AS DOUBLE PRECISION)";

    /** Added to a NUMERIC, it makes a quotient or logarithm exact well beyond a double's digits. */
    private static final String MORE_PLACES = " + 0.000000000000000000000000000000";

    /** The logarithms of the largest and the smallest double. Beyond them PostgreSQL fails, where others round. */
    private static final String OVERFLOW = "709.78";

    private static final String UNDERFLOW = "-744.4";

    private PostgreSqlDialect() {}

    @Override
    protected String textLiteral(String text) {
        // In this form a backslash means the same whatever standard_conforming_strings is.
        return "E" + super.textLiteral(text.replace("\\", "\\\\"));
    }

    @Override
    public boolean canHold(String text) {
        return text.indexOf(0) < 0 && super.canHold(text);
    }

    @Override
    public String typeName(ValueType type, int scale) {
        return switch (type) {
            case STRING -> "TEXT";
            case DECIMAL -> "NUMERIC";
            default -> super.typeName(type, scale);
        };
    }

    /** The text, compared and sorted by its bytes. */
    public String binary(String text) {
        return "((" + text + ") COLLATE \"C\")";
    }

    @Override
    public String datePart(DatePart.Part part, String date, ValueType type) {
        String time = cast(date, ValueType.DATETIME, 0);
        String number = switch (part) {
            case WEEKDAY -> "date_part('dow', " + time + ") + 1";
            case SECOND -> "floor(date_part('second', " + time + "))";
            default -> "date_part('" + part.name().toLowerCase(Locale.ROOT) + "', " + time + ")";
        };
        return "CAST(" + number + " AS INTEGER)";
    }

    @Override
    public String foldCase(String text, boolean ascii) {
        // ICU's root locale lowers as Java's does; the database's own could be Turkish, or know only ASCII.
        return binary(
                ascii
                        ? "lower(" + binary(text) + ")"
                        : "replace(lower((" + text + ") COLLATE \"und-x-icu\"), " + literal("\u03c2") + ", "
                                + literal("\u03c3") + ")");
    }

    @Override
    public String sortKey(String text, boolean ascii) {
        return ascii ? binary(text) : replaceAll(text, LATE_CHARACTER, LAST_CODE_POINT + "\\1");
    }

    private String replaceAll(String text, String pattern, String replacement) {
        return "regexp_replace(" + binary(text) + ", " + literal(pattern) + ", " + literal(replacement) + ", 'g')";
    }

    @Override
    public String asText(String value, ValueType type) {
        return switch (type) {
            case STRING, INTEGER, BOOLEAN -> cast(value, ValueType.STRING, 0);
            case DECIMAL -> cast("trim_scale(" + value + ")", ValueType.STRING, 0);
            case DOUBLE -> asText(exactly(value), ValueType.DECIMAL);
            case DATE -> "to_char(" + cast(value, ValueType.DATETIME, 0) + ", 'YYYY-MM-DD')";
            case DATETIME -> "to_char(" + value + ", 'YYYY-MM-DD\"T\"HH24:MI:SS')";
        };
    }

    /** A double as a NUMERIC. A direct cast would keep only 15 digits. */
    private String exactly(String number) {
        return cast(cast(number, ValueType.STRING, 0), ValueType.DECIMAL, 0);
    }

    @Override
    public String same(String one, String other) {
        // Unlike IS NOT DISTINCT FROM, this can be joined by hashing.
        return "ARRAY[" + one + "] = ARRAY[" + other + "]";
    }

    @Override
    String naming(String first, String second, BinaryOperator<String> body) {
        // The offset keeps the planner from putting the values back in place of their names.
        return "(SELECT " + body.apply("a", "b") + " FROM (SELECT " + first + " AS a, " + second
                + " AS b OFFSET 0) named)";
    }

    @Override
    public String divide(String left, String right) {
        return with(
                left,
                right,
                (a, b) -> "coalesce(" + a + " / nullif(" + b + ", 0), " + a + " * (" + b + " + " + INFINITY + "))");
    }

    @Override
    public String power(String left, String right) {
        return with(left, right, (a, b) -> {
            String logarithm = "nullif(" + b + " * ln(nullif(abs(" + a + "), 0)), 'NaN')";
            String sign = "CASE WHEN " + a + " < 0 AND " + b + " / 2 <> trunc(" + b + " / 2) THEN -1 ELSE 1 END";
            return "CASE WHEN " + a + " = 0 AND " + b + " < 0 THEN " + INFINITY
                    + " WHEN " + a + " < 0 AND " + b + " <> trunc(" + b + ") THEN CASE WHEN " + a + " = -" + INFINITY
                    + " THEN CASE WHEN " + b + " > 0 THEN " + INFINITY + " ELSE 0 END END"
                    + " WHEN " + logarithm + " > " + OVERFLOW + " THEN " + INFINITY + " * " + sign
                    + " WHEN " + logarithm + " < " + UNDERFLOW + " THEN 0"
                    + " ELSE power(" + a + ", " + b + ") END";
        });
    }

    @Override
    public String mean(String sum, ValueType type, int scale, String count) {
        return type == ValueType.DOUBLE
                ? super.mean(sum, type, scale, count)
                : cast("(" + sum + MORE_PLACES + ") / nullif(" + count + ", 0)", ValueType.DOUBLE, 0);
    }

    @Override
    public String extreme(boolean greatest, String value, ValueType type, boolean ascii) {
        if (type == ValueType.BOOLEAN) {
            return (greatest ? "bool_or(" : "bool_and(") + value + ")";
        }
        String extreme =
                (greatest ? "max(" : "min(") + (type == ValueType.STRING ? sortKey(value, ascii) : value) + ")";
        return type == ValueType.STRING && !ascii
                ? replaceAll(extreme, LAST_CODE_POINT + LATE_CHARACTER, "\\1")
                : extreme;
    }

    @Override
    public String median(String number, ValueType type, int scale) {
        // percentile_cont would work in doubles.
        String middle = "percentile_disc(0.5) WITHIN GROUP (ORDER BY " + number;
        return "(" + middle + ") * 0.5 + " + middle + " DESC) * 0.5)";
    }

    /** There is no such aggregate, and a read-only session cannot define one. In doubles, 2 * 3 would not come to 6. */
    @Override
    public String product(String number) {
        String logarithm = "sum(ln(" + exactly("nullif(abs(" + number + "), 0)") + MORE_PLACES + "))";
        String size = "CASE WHEN " + logarithm + " > " + OVERFLOW + " THEN " + INFINITY + " WHEN " + logarithm + " < "
                + UNDERFLOW + " THEN 0 ELSE " + cast("exp(" + logarithm + ")", ValueType.DOUBLE, 0) + " END";
        return "CASE WHEN bool_or(" + number + " = 0) THEN 0 * max(abs(" + number + ")) ELSE " + size
                + " * (1 - count(*) FILTER (WHERE " + number + " < 0) % 2 * 2) END";
    }

    @Override
    public String valueAt(boolean greatest, String value, String position) {
        return "(array_agg(" + value + " ORDER BY " + position + (greatest ? " DESC" : "") + ") FILTER (WHERE "
                + position + " IS NOT NULL))[1]";
    }
}
