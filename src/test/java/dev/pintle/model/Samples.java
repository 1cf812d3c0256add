package dev.pintle.model;

import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.ValueType;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes tables whose columns are always the same, and whose values are drawn from small pools, so that ties abound. */
public final class Samples {
    public static final String KEY = "id";

    // The names are in lower case, since some databases know no other.
    static final String WORD = "word";
    static final String PHRASE = "it's \"odd\" \\ 100% ?";
    static final String CODE = "код";
    static final String COUNT = "select";
    static final String HUGE = "huge number";
    static final String PRICE = "price.net";
    static final String RATIO = "ratio";
    static final String FLAG = "flag";
    static final String DAY = "day";
    static final String TIME = "time";
    static final String MONTH = "month";
    static final String DAY_YEAR = "day.Year";
    static final String DAY_QUARTER = "day.Quarter";
    static final String DAY_MONTH = "day.Month";
    static final String DAY_DAY = "day.Day";

    static final List<String> QUARTERS = List.of("Q1", "Q2", "Q3", "Q4");
    static final List<String> MONTHS = Stream.of(Month.values())
            .map(each -> each.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
            .toList();

    /** The last two are in one order by UTF-16 code unit, and in the other by code point. */
    private static final List<Object> PHRASES = List.of(
            "a",
            "A",
            "ab",
            "Ab",
            " a",
            "a ",
            " ",
            "\tb",
            "I",
            "i",
            "0",
            "null",
            "Total",
            "o'clock",
            "say \"hi\"",
            "back\\slash",
            "\\",
            "50%",
            "%",
            "a_b",
            "_",
            "?",
            "$1",
            "a.*",
            "--",
            "two\nlines",
            "É",
            "é",
            "Straße",
            "Москва",
            "москва",
            "東京",
            "a😀",
            "😀",
            "～");

    private static final List<LocalDate> DAYS = Stream.of(
                    "2024-03-01",
                    "2024-02-29",
                    "2024-03-31",
                    "2024-04-07",
                    "2024-09-29",
                    "2024-01-01",
                    "2023-12-31",
                    "2023-08-15",
                    "1970-01-01",
                    "1969-12-31",
                    "1900-02-28",
                    "9999-12-31")
            .map(LocalDate::parse)
            .toList();
    private static final List<LocalTime> TIMES = Stream.of(
                    "00:00", "02:30", "02:30:15", "02:30:15.5", "02:30:15.500250", "12:00", "23:59:59.999999")
            .map(LocalTime::parse)
            .toList();

    /** The named measures of a table that keeps its column info. */
    static final Map<String, Expression.Aggregate> MEASURES = new TreeMap<>(Map.of(
            "takings", Expression.aggregate(Aggregation.SUM, Expression.field(PRICE)),
            "words", Expression.aggregate(Aggregation.DISTINCT_COUNT, Expression.field(WORD))));

    private Samples() {}

    static List<ColumnInfo> columns(boolean rich) {
        List<ColumnInfo> columns = new ArrayList<>(List.of(
                ColumnInfo.of(KEY, ColumnType.INTEGER),
                ColumnInfo.of(WORD, ColumnType.STRING),
                ColumnInfo.of(PHRASE, ColumnType.STRING),
                ColumnInfo.of(CODE, ColumnType.STRING),
                ColumnInfo.of(COUNT, ColumnType.INTEGER),
                ColumnInfo.of(HUGE, ColumnType.INTEGER),
                ColumnInfo.of(PRICE, ColumnType.DECIMAL),
                ColumnInfo.of(RATIO, ColumnType.DOUBLE),
                ColumnInfo.of(FLAG, ColumnType.BOOLEAN),
                ColumnInfo.of(DAY, ColumnType.DATE)
                        .withDateLevels(rich ? DateLevels.YEAR_QUARTER_MONTH_DAY : DateLevels.NONE),
                ColumnInfo.of(TIME, ColumnType.DATETIME)));
        if (rich) {
            columns.add(ColumnInfo.of(MONTH, ColumnType.MONTH));
        }
        return columns;
    }

    /** A value that the field may hold. Doubles are multiples of a quarter, so their sums do not depend on order. */
    static Object value(Dice dice, String field) {
        return switch (field) {
            case KEY -> 3L * dice.below(40) - 5;
            case WORD -> dice.pick(List.of("a", "b", "B", "ab"));
            case PHRASE -> dice.pick(PHRASES);
            case CODE -> dice.pick(PHRASES) + Integer.toString(dice.below(5000), 36);
            case COUNT -> dice.below(9) - 3L;
            case HUGE ->
                dice.pick(List.of(1L, 1L << 53, (1L << 53) + 1, Long.MAX_VALUE, Long.MIN_VALUE, -300L, 70_000L));
            case PRICE ->
                new BigDecimal(dice.pick(
                        List.of("0.1", "0.20", "0.3", "2", "2.00", "-1.5", "0", "10", "19.99", "0.005", "-0.25")));
            case RATIO -> (dice.below(17) - 6) / 4.0;
            case FLAG -> dice.oneIn(2);
            case DAY -> dice.pick(DAYS);
            case TIME -> dice.pick(DAYS).atTime(dice.pick(TIMES));
            case MONTH, DAY_MONTH -> dice.pick(MONTHS);
            case DAY_YEAR -> (long) dice.pick(DAYS).getYear();
            case DAY_QUARTER -> dice.pick(QUARTERS);
            case DAY_DAY -> (long) dice.pick(DAYS).getDayOfMonth();
            default -> throw new IllegalArgumentException(field);
        };
    }

    /** Mostly a value that the table has. */
    static Object operand(Dice dice, Sample sample, String field) {
        Object held = sample.rows().isEmpty() || dice.oneIn(4)
                ? null
                : dice.pick(sample.rows()).get(field);
        return held != null ? held : value(dice, field);
    }

    /** Rows as a source delivers them. Some columns have no blanks, and some have little or nothing else. */
    static Object[][] rows(Dice dice, List<ColumnInfo> columns, int count) {
        Object[][] rows = new Object[count][columns.size()];
        for (int column = 1; column < columns.size(); column++) {
            ColumnInfo info = columns.get(column);
            int blanksInTen = dice.pick(count < 10 ? List.of(0, 2, 5, 10) : List.of(0, 1, 2, 6));
            for (Object[] row : rows) {
                Object blank = info.type() == ColumnType.STRING && dice.oneIn(2) ? "" : null;
                row[column] = dice.below(10) < blanksInTen ? blank : value(dice, info.name());
            }
        }
        for (int row = 0; row < count; row++) {
            rows[row][0] = 3L * row - 5;
        }
        return rows;
    }

    static Sample sample(String name, List<ColumnInfo> columns, Object[][] source) {
        Map<String, ValueType> types = new LinkedHashMap<>();
        columns.forEach(column -> types.put(
                column.name(),
                column.type() == ColumnType.MONTH
                        ? ValueType.STRING
                        : ValueType.valueOf(column.type().name())));
        boolean levels = columns.stream().anyMatch(column -> column.dateLevels() != DateLevels.NONE);
        if (levels) {
            types.put(DAY_YEAR, ValueType.INTEGER);
            types.put(DAY_QUARTER, ValueType.STRING);
            types.put(DAY_MONTH, ValueType.STRING);
            types.put(DAY_DAY, ValueType.INTEGER);
        }
        List<Sample.Row> rows = new ArrayList<>();
        for (Object[] row : source) {
            Map<String, Object> cells = new LinkedHashMap<>();
            for (int i = 0; i < row.length; i++) {
                String field = columns.get(i).name();
                cells.put(field, "".equals(row[i]) ? null : Plain.as(row[i], types.get(field)));
            }
            if (levels && cells.get(DAY) instanceof LocalDate day) {
                cells.put(DAY_YEAR, (long) day.getYear());
                cells.put(DAY_QUARTER, QUARTERS.get((day.getMonthValue() - 1) / 3));
                cells.put(DAY_MONTH, MONTHS.get(day.getMonthValue() - 1));
                cells.put(DAY_DAY, (long) day.getDayOfMonth());
            }
            rows.add(new Sample.Row(rows.size(), cells));
        }
        return new Sample(name, types, rows);
    }

    /** The members of a field that does not sort by the alphabet, in their order; else none. */
    static List<String> naturalOrder(String field) {
        return field.equals(MONTH) || field.equals(DAY_MONTH)
                ? MONTHS
                : field.equals(DAY_QUARTER) ? QUARTERS : List.of();
    }
}
