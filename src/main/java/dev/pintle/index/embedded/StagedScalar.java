package dev.pintle.index.embedded;

import dev.pintle.index.TableColumn;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** Integers, doubles, truth values, dates and times, each of which fits in 64 bits. */
final class StagedScalar extends StagedColumn {
    private static final long MICROS = 1_000_000;

    private final ZoneId zone;
    private final ColumnType type;
    private long least = Long.MAX_VALUE;
    private long greatest = Long.MIN_VALUE;

    StagedScalar(ColumnInfo info, int position, ZoneId zone) {
        super(info, position);
        this.zone = zone;
        this.type = info.type();
    }

    @Override
    void encode(Object cell, int row) {
        long number;
        if (type == ColumnType.INTEGER && isWhole(cell)) {
            number = ((Number) cell).longValue();
        } else if (type == ColumnType.DATE && cell instanceof LocalDate date) {
            checkYear(date.getYear(), cell, row);
            number = date.toEpochDay();
        } else if (type == ColumnType.DOUBLE && (cell instanceof Double || cell instanceof Float)) {
            // Through its text, the float 0.1 stays 0.1.
            double value = cell instanceof Double exact ? exact : Double.parseDouble(cell.toString());
            if (Double.isNaN(value)) {
                return;
            }
            if (Double.isInfinite(value)) {
                throw refuse(cell, row, "is not finite");
            }
            number = Double.doubleToLongBits(value + 0.0);
        } else if (type == ColumnType.BOOLEAN && cell instanceof Boolean flag) {
            number = flag ? 1 : 0;
        } else {
            LocalDateTime time = wallClock(cell, row);
            checkYear(time.getYear(), cell, row);
            number = time.toEpochSecond(ZoneOffset.UTC) * MICROS + time.getNano() / 1000;
        }
        least = Math.min(least, number);
        greatest = Math.max(greatest, number);
        put(row, number);
    }

    private LocalDateTime wallClock(Object cell, int row) {
        if (type == ColumnType.DATETIME) {
            if (cell instanceof LocalDateTime time) {
                return time;
            } else if (cell instanceof Instant || cell instanceof OffsetDateTime || cell instanceof ZonedDateTime) {
                return LocalDateTime.ofInstant(Instant.from((java.time.temporal.Temporal) cell), zone);
            }
        }
        throw wrongClass(
                cell,
                row,
                switch (type) {
                    case INTEGER -> "a Long or an Integer";
                    case DOUBLE -> "a Double";
                    case BOOLEAN -> "a Boolean";
                    case DATE -> "a LocalDate";
                    default -> "a LocalDateTime";
                });
    }

    private void checkYear(int year, Object cell, int row) {
        if (year < 1 || year > 9999) {
            throw refuse(cell, row, "is outside the years 1 to 9999");
        }
    }

    @Override
    String stagedType() {
        return type == ColumnType.DOUBLE ? "DOUBLE" : type == ColumnType.DATE ? "INTEGER" : "BIGINT";
    }

    @Override
    void append(DuckDBAppender appender, long number) throws SQLException {
        if (type == ColumnType.DOUBLE) {
            appender.append(Double.longBitsToDouble(number));
        } else if (type == ColumnType.DATE) {
            appender.append((int) number);
        } else {
            appender.append(number);
        }
    }

    @Override
    Finished finish(DuckDBConnection connection, String target, long rows) {
        String sql = switch (type) {
            case INTEGER -> "CAST(" + numberColumn() + " AS " + narrowestInteger() + ")";
            case BOOLEAN -> numberColumn() + " = 1";
            case DATE -> SQL.dateOf(numberColumn());
            case DATETIME -> "make_timestamp(" + numberColumn() + ")";
            default -> numberColumn();
        };
        boolean counted = least <= greatest && type != ColumnType.DOUBLE && type != ColumnType.DATETIME;
        return finished(sql, 0, true, false, counted ? new TableColumn.Range(least, greatest) : null);
    }

    private String narrowestInteger() {
        if (least >= Short.MIN_VALUE && greatest <= Short.MAX_VALUE) {
            return "SMALLINT";
        }
        return least >= Integer.MIN_VALUE && greatest <= Integer.MAX_VALUE ? "INTEGER" : "BIGINT";
    }
}
