package dev.pintle.index.embedded;

import dev.pintle.index.TableColumn;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.sql.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.duckdb.DuckDBConnection;

/** Exact decimals. Each is staged as a whole number of the smallest unit that the column has shown so far. */
final class StagedDecimal extends StagedColumn {
    private static final int LONG_DIGITS = 18;

    /** The scale in force from each source row on. It only grows. */
    private final TreeMap<Long, Integer> scales = new TreeMap<>(Map.of(0L, 0));

    private int scale;
    private int wholeDigits = 1;
    private BigDecimal least = BigDecimal.ZERO;
    private BigDecimal greatest = BigDecimal.ZERO;

    StagedDecimal(ColumnInfo info, int position) {
        super(info, position);
    }

    @Override
    void encode(Object cell, int row) {
        BigDecimal number = decimal(cell, row);
        if (number.scale() > scale || number.signum() == 0) {
            number = number.stripTrailingZeros();
        }
        if (number.scale() > scale) {
            scale = number.scale();
            digest(scale);
            scales.put(sourceRow(row), scale);
        }
        long digits = (long) number.precision() - number.scale();
        if (Math.max(digits, wholeDigits) + scale > Dialect.PRECISION) {
            throw refuse(cell, row, "makes the column span more than 38 digits. Round it, or make the column a DOUBLE");
        }
        wholeDigits = Math.max(wholeDigits, (int) digits);
        least = least.min(number);
        greatest = greatest.max(number);
        if (digits + scale <= LONG_DIGITS) {
            put(row, number.scaleByPowerOfTen(scale).longValue());
        } else {
            spill(row, number.toPlainString());
        }
    }

    private BigDecimal decimal(Object cell, int row) {
        if (cell instanceof BigDecimal number) {
            return number;
        } else if (isWhole(cell)) {
            return BigDecimal.valueOf(((Number) cell).longValue());
        } else if (cell instanceof BigInteger number) {
            return new BigDecimal(number);
        } else if (cell instanceof Duration time && info.type() == ColumnType.DURATION) {
            return BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9));
        }
        throw wrongClass(
                cell, row, info.type() == ColumnType.DURATION ? "a Duration or a number of seconds" : "a BigDecimal");
    }

    @Override
    Finished finish(DuckDBConnection connection, String target, long rows) {
        int digits = wholeDigits + scale;
        String type = "DECIMAL(" + (digits <= 9 ? 9 : digits <= LONG_DIGITS ? LONG_DIGITS : Dialect.PRECISION) + ", "
                + scale + ")";
        String units = "CAST(" + numberColumn() + " AS DECIMAL("
                + (digits <= LONG_DIGITS ? LONG_DIGITS : Dialect.PRECISION) + ", 0))";
        StringBuilder sql = new StringBuilder("CASE");
        if (hasSpilled()) {
            sql.append(" WHEN " + spillColumn() + " IS NOT NULL THEN CAST(" + spillColumn() + " AS " + type + ")");
        }
        scales.descendingMap()
                .forEach((firstRow, places) -> sql.append(" WHEN " + Staging.ROW + " >= " + firstRow + " THEN CAST("
                        + units + " * " + SQL.literal(BigDecimal.ONE.movePointLeft(places)) + " AS " + type + ")"));
        TableColumn.Range range = digits > LONG_DIGITS
                ? null
                : new TableColumn.Range(
                        least.movePointRight(scale).longValue(),
                        greatest.movePointRight(scale).longValue());
        return finished(sql + " END", scale, true, false, range);
    }
}
