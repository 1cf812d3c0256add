package dev.pintle.sql;

import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import java.math.BigDecimal;
import java.util.function.BinaryOperator;

/** Trino. It compares text by its bytes whatever the connector, and its doubles follow IEEE 754. */
public final class TrinoDialect extends ServerDialect {
    public static final TrinoDialect INSTANCE = new TrinoDialect();

    private TrinoDialect() {}

    @Override
    protected String textLiteral(String text) {
        // Of the column's own type, a literal needs no cast, which would keep a filter from the connector.
        return "VARCHAR " + super.textLiteral(text);
    }

    @Override
    protected String exactLiteral(BigDecimal number) {
        boolean fitsBigint = number.scale() == 0 && number.abs().unscaledValue().bitLength() < Long.SIZE;
        return fitsBigint ? super.exactLiteral(number) : "DECIMAL '" + number.toPlainString() + "'";
    }

    @Override
    public String datePart(DatePart.Part part, String date, ValueType type) {
        return switch (part) {
            case WEEKDAY -> "(day_of_week(" + date + ") % 7 + 1)";
            case HOUR, MINUTE, SECOND -> part + "(" + cast(date, ValueType.DATETIME, 0) + ")";
            case YEAR, QUARTER, MONTH, DAY -> part + "(" + date + ")";
        };
    }

    @Override
    public String sortKey(String text, boolean ascii) {
        return ascii
                ? text
                : "regexp_replace(" + text + ", " + literal(LATE_CHARACTER) + ", " + literal(LAST_CODE_POINT + "$1")
                        + ")";
    }

    @Override
    public String asText(String value, ValueType type) {
        String text = cast(value, ValueType.STRING, 0);
        return switch (type) {
            case STRING, INTEGER, BOOLEAN, DATE -> text;
            case DECIMAL -> withoutTrailingZeros(text);
            case DOUBLE -> withoutTrailingZeros(withoutExponent(shortest(value + " + 0e0")));
            case DATETIME -> "replace(substr(" + text + ", 1, 19), ' ', 'T')";
        };
    }

    /** The fewest digits that identify a REAL or DOUBLE, as Java prints them. A cast would round. */
    public String shortest(String number) {
        return nullIf("format('%s', " + number + ")", "'null'");
    }

    /** By moving the point, since a format of fixed places would follow the session's language. */
    private String withoutExponent(String number) {
        return naming(number, "''", (text, unused) -> {
            String digits = "regexp_replace(" + text + ", 'E.*|[-.]')";
            String exponent = "CAST(split_part(" + text + ", 'E', 2) AS INTEGER)";
            String sign = "IF(starts_with(" + text + ", '-'), '-', '')";
            return "CASE WHEN " + exponent + " > 0 THEN " + sign + " || rpad(" + digits + ", " + exponent
                    + " + 1, '0') || '.' || substr("
                    + digits + ", " + exponent + " + 2) || '0' WHEN " + exponent + " < 0 THEN " + sign
                    + " || '0.' || lpad(" + digits
                    + ", length(" + digits + ") - " + exponent + " - 1, '0') ELSE " + text + " END";
        });
    }

    private static String valuesOf(String value) {
        return "array_agg(" + value + ") FILTER (WHERE " + value + " IS NOT NULL)";
    }

    private static String withoutTrailingZeros(String number) {
        return "regexp_replace(" + number + ", '\\.0+$|(\\.[0-9]*[1-9])0+$', '$1')";
    }

    @Override
    String naming(String first, String second, BinaryOperator<String> body) {
        return "zip_with(ARRAY[" + first + "], ARRAY[" + second + "], (a, b) -> " + body.apply("a", "b") + ")[1]";
    }

    @Override
    public String defined(String number) {
        // NaN equals nothing here, so nullif cannot find it.
        return with(number, "0e0", (a, b) -> "IF(is_nan(" + a + "), NULL, " + a + " + " + b + ")");
    }

    @Override
    public String sum(String number, ValueType type) {
        return super.sum(type == ValueType.INTEGER ? cast(number, ValueType.DECIMAL, 0) : number, type);
    }

    @Override
    public String extreme(boolean greatest, String value, ValueType type, boolean ascii) {
        return type == ValueType.STRING && !ascii
                ? valueAt(greatest, value, sortKey(value, false))
                : (greatest ? "max(" : "min(") + value + ")";
    }

    /** Trino's own percentiles are approximate, so a group's values are sorted. */
    @Override
    public String median(String number, ValueType type, int scale) {
        String lower = "sorted[(cardinality(sorted) + 1) / 2]";
        String upper = "sorted[cardinality(sorted) / 2 + 1]";
        String middle = type == ValueType.DOUBLE
                ? lower + " / 2 + " + upper + " / 2"
                : "(" + cast(lower, ValueType.DECIMAL, scale) + " + " + upper + ") * 0.5";
        return "transform(ARRAY[array_sort(" + valuesOf(number) + ")], sorted -> " + middle + ")[1]";
    }

    @Override
    public String product(String number) {
        // reduce_agg would need less memory, but makes some plans fail.
        return "reduce(" + valuesOf(number) + ", 1e0, (a, b) -> a * b, a -> a)";
    }

    @Override
    public String valueAt(boolean greatest, String value, String position) {
        return (greatest ? "max_by(" : "min_by(") + value + ", " + position + ")";
    }

    @Override
    public String window(Window window) {
        if (window.limit() == 0) {
            return " LIMIT 0";
        }
        String offset = window.offset() == 0 ? "" : " OFFSET " + window.offset();
        // Trino refuses a window that ends beyond this, and a list that long could not be an answer anyway.
        return window.limit() > Integer.MAX_VALUE - window.offset() ? offset : offset + " LIMIT " + window.limit();
    }
}
