package dev.pintle.parser.database;

import dev.pintle.sql.Timestamps;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.GregorianCalendar;
import java.util.HexFormat;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one result, in ways that neither round nor pass through this machine's zone. */
final class Cells {
    private static final int MOST_BYTES = 1 << 16;

    private final ResultSet row;
    private final Product product;
    private final ZoneId sessionZone;
    private final GregorianCalendar utc = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
    private int moneyScale = -1;

    Cells(ResultSet row, Product product, ZoneId sessionZone) {
        this.row = row;
        this.product = product;
        this.sessionZone = sessionZone;
        // ISO dates have no Julian years.
        utc.setGregorianChange(java.util.Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
    }

    /** @param column counted from 1 */
    @Nullable
    Object read(int column, ResultColumn.Kind kind) throws SQLException {
        Object value = switch (kind) {
            case TEXT, PRINTED -> row.getString(column);
            case PADDED_TEXT -> unpadded(row.getString(column));
            case BINARY -> hexadecimal(row.getBytes(column));
            case BOOLEAN -> row.getBoolean(column);
            case INTEGER -> row.getLong(column);
            case WHOLE, DECIMAL -> decimal(column);
            case BITS -> bits(row.getBytes(column));
            case MONEY -> money(row.getString(column));
            case FLOAT -> row.getFloat(column);
            case DOUBLE -> row.getDouble(column);
            case DATE -> date(column);
            case WALL_CLOCK -> wallClock(column);
            case INSTANT ->
                product == Product.TRINO
                        ? row.getObject(column, ZonedDateTime.class)
                        : row.getObject(column, OffsetDateTime.class);
            case SESSION_TIME -> {
                LocalDateTime time = wallClock(column);
                yield time == null ? null : time.atZone(sessionZone);
            }
        };
        return value == null || row.wasNull() ? null : value;
    }

    private static @Nullable String unpadded(@Nullable String text) {
        if (text == null) {
            return null;
        }
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    private static @Nullable String hexadecimal(byte @Nullable [] bytes) throws SQLException {
        if (bytes != null && bytes.length > MOST_BYTES) {
            throw new SQLException("A binary value has more than " + MOST_BYTES + " bytes. Leave the column out.");
        }
        return bytes == null ? null : HexFormat.of().formatHex(bytes);
    }

    private static @Nullable BigDecimal bits(byte @Nullable [] bytes) {
        return bytes == null ? null : new BigDecimal(new BigInteger(1, bytes));
    }

    private @Nullable BigDecimal decimal(int column) throws SQLException {
        try {
            return row.getBigDecimal(column);
        } catch (SQLException e) {
            if (product == Product.POSTGRESQL && "NaN".equals(row.getString(column))) {
                return null;
            }
            throw e;
        }
    }

    /** Whatever the language, all the digits are printed, and a loss has a minus sign or brackets. */
    private @Nullable BigDecimal money(@Nullable String printed) throws SQLException {
        if (printed == null) {
            return null;
        }
        if (moneyScale < 0) {
            try (Statement statement = row.getStatement().getConnection().createStatement();
                    ResultSet scale = statement.executeQuery("SELECT scale(1::money::numeric)")) {
                scale.next();
                moneyScale = scale.getInt(1);
            }
        }
        BigDecimal amount = new BigDecimal(new BigInteger(printed.replaceAll("\\D", "")), moneyScale);
        return printed.matches(".*[-(\u2212].*") ? amount.negate() : amount;
    }

    private @Nullable LocalDate date(int column) throws SQLException {
        if (product == Product.TRINO || product == Product.DUCKDB) {
            String text = row.getString(column);
            return text == null ? null : LocalDate.parse(text);
        }
        return row.getObject(column, LocalDate.class);
    }

    /** Some drivers make a LocalDateTime by way of this machine's zone, which moves the hour that it skips in spring. */
    private @Nullable LocalDateTime wallClock(int column) throws SQLException {
        if (product == Product.TRINO) {
            String text = row.getString(column);
            return text == null ? null : Timestamps.parse(text);
        } else if (product == Product.MARIADB) {
            Timestamp time = row.getTimestamp(column, utc);
            return time == null ? null : LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
        }
        return row.getObject(column, LocalDateTime.class);
    }
}
