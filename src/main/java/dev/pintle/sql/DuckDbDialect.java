package dev.pintle.sql;

import dev.pintle.query.Expression;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dialect of embedded indexes. */
public final class DuckDbDialect extends Dialect {
    public static final DuckDbDialect INSTANCE = new DuckDbDialect();

    private static final int SHORT_LIST = 5;

    private DuckDbDialect() {}

    @Override
    protected String textLiteral(String text) {
        String quoted = super.textLiteral(text);
        // The parser takes a NUL for the end of the statement.
        return text.indexOf(0) < 0 ? quoted : "(" + quoted.replace("\0", "' || chr(0) || '") + ")";
    }

    @Override
    public String datePart(DatePart.Part part, String date, ValueType type) {
        return part == DatePart.Part.WEEKDAY
                ? "(dayofweek(" + date + ") + 1)"
                : part.name().toLowerCase(Locale.ROOT) + "(" + date + ")";
    }

    @Override
    public String truncate(Expression.Truncate.Unit unit, String date, ValueType type) {
        // DuckDB's rewrite of comparisons with date_trunc lets nulls pass "<>". The round trip hides it from that rule.
        return cast("make_timestamp(epoch_us(" + super.truncate(unit, date, ValueType.DATETIME) + "))", type, 0);
    }

    @Override
    public String trim(String text) {
        // DuckDB's own trim builds the set of characters anew for every row. Most text plainly needs no trimming.
        String ends = Stream.of(text, "right(" + text + ", 1)")
                .map(end -> "unicode(" + end + ") BETWEEN 33 AND 159")
                .collect(Collectors.joining(" AND "));
        return "CASE WHEN " + ends + " THEN " + text + " ELSE regexp_replace(" + text + ", "
                + literal("^[" + Values.WHITE_SPACE + "]+|[" + Values.WHITE_SPACE + "]+$") + ", '', 'g') END";
    }

    @Override
    public String sortKey(String text, boolean ascii) {
        // UTF-8 and UTF-16 differ in order only in that U+E000 to U+FFFF come last in UTF-16.
        return ascii ? text : "regexp_replace(" + text + ", '([\\x{E000}-\\x{FFFF}])', chr(1114111) || '\\1', 'g')";
    }

    @Override
    public String asText(String value, ValueType type) {
        String text = cast(value, ValueType.STRING, 0);
        return switch (type) {
            case STRING, INTEGER, BOOLEAN, DATE -> text;
            case DECIMAL, DOUBLE -> "regexp_replace(" + text + ", '\\.0+$|(\\.[0-9]*[1-9])0+$', '\\1')";
            case DATETIME -> "strftime(" + value + ", '%Y-%m-%dT%H:%M:%S')";
        };
    }

    @Override
    public String among(String value, List<String> literals) {
        // Inside a larger expression, DuckDB searches a list from end to end for every row. It hashes a subquery.
        return literals.size() <= SHORT_LIST
                ? super.among(value, literals)
                : "(" + value + " IN (SELECT unnest([" + String.join(", ", literals) + "])))";
    }

    @Override
    public String match(String text, Filter.Match.Position position, String part) {
        String function = switch (position) {
            case START -> "starts_with";
            case END -> "ends_with";
            case ANYWHERE -> "contains";
        };
        return function + "(" + text + ", " + part + ")";
    }

    @Override
    public String nullIf(String value, String blank) {
        // DuckDB writes the operand of nullif out twice, which would double a nested formula at every level.
        boolean nested = value.indexOf("nullif(") != value.lastIndexOf("nullif(");
        return nested
                ? "list_transform([" + value + "], lambda item: " + super.nullIf("item", blank) + ")[1]"
                : super.nullIf(value, blank);
    }

    @Override
    public @Nullable Object read(ResultSet row, int column, ValueType type) throws SQLException {
        // Asked for a LocalDate by name, the driver goes through java.sql.Date and its Julian calendar.
        return type == ValueType.DATE ? row.getObject(column) : super.read(row, column, type);
    }

    @Override
    public String sum(String number, ValueType type) {
        // Kahan's sum hardly depends on the order in which threads reach the rows.
        // It turns an infinity into NaN, however.
        String plain = super.sum(number, type);
        return type == ValueType.DOUBLE
                ? "CASE WHEN isfinite(" + plain + ") THEN fsum(" + number + ") ELSE " + plain + " END"
                : plain;
    }

    @Override
    public String extreme(boolean greatest, String value, ValueType type, boolean ascii) {
        String function = greatest ? "max" : "min";
        return type == ValueType.STRING && !ascii
                ? "arg_" + function + "(" + value + ", " + sortKey(value, false) + ")"
                : function + "(" + value + ")";
    }

    @Override
    public String median(String number, ValueType type, int scale) {
        if (type == ValueType.DOUBLE) {
            return "median(" + number + ")";
        }
        // DuckDB's own median rounds to the operand's scale. A negative quantile counts from the top.
        return "((" + cast("quantile_disc(" + number + ", 0.5)", ValueType.DECIMAL, scale) + " + quantile_disc("
                + number + ", -0.5)) * 0.5)";
    }

    @Override
    public String product(String number) {
        return "product(" + number + ")";
    }

    @Override
    public String valueAt(boolean greatest, String value, String position) {
        return (greatest ? "arg_max_null(" : "arg_min_null(") + value + ", " + position + ")";
    }

    @Override
    public void stream(Statement statement) {
        // The warehouse has turned streaming on for all its connections.
    }

    /** A count of days since 1970 as a date. */
    public String dateOf(String days) {
        return "(" + literal(LocalDate.EPOCH) + " + CAST(" + days + " AS INTEGER))";
    }
}
