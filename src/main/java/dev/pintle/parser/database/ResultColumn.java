package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column of a query's result, as its driver describes it. Loaded and live indexes both get their types here.
 *
 * @param typeName the database's own, in lower case
 * @param precision the declared digits of an exact number; 0 for any number of them
 */
public record ResultColumn(String name, Kind kind, String typeName, int precision, int scale) {
    private static final int LONG_DIGITS = 18;
    private static final int ORACLE_FLOAT = 100;
    private static final int ORACLE_DOUBLE = 101;
    private static final int ORACLE_ZONED = -101;
    private static final int ORACLE_LOCAL_ZONED = -102;
    private static final int SQL_SERVER_ZONED = -155;

    /** How a column's values are read. */
    public enum Kind {
        TEXT(ColumnType.STRING),
        /** Text of a fixed width, whose padding is not part of the value. */
        PADDED_TEXT(ColumnType.STRING),
        /** Any other type, as the database prints it. */
        PRINTED(ColumnType.STRING),
        /** Bytes, as hexadecimal digits. */
        BINARY(ColumnType.STRING),
        BOOLEAN(ColumnType.BOOLEAN),
        /** Fits a long. */
        INTEGER(ColumnType.INTEGER),
        /** Declared whole, but read as a decimal: unsigned, say, or from a driver whose types are only hints. */
        WHOLE(ColumnType.INTEGER),
        /** A number that the MySQL family sends as bytes. */
        BITS(ColumnType.INTEGER),
        DECIMAL(ColumnType.DECIMAL),
        /** PostgreSQL's, which is printed in the server's language. */
        MONEY(ColumnType.DECIMAL),
        FLOAT(ColumnType.DOUBLE),
        DOUBLE(ColumnType.DOUBLE),
        DATE(ColumnType.DATE),
        WALL_CLOCK(ColumnType.DATETIME),
        INSTANT(ColumnType.DATETIME),
        /** An instant, shown without an offset in the session's zone. */
        SESSION_TIME(ColumnType.DATETIME);

        private final ColumnType type;

        Kind(ColumnType type) {
            this.type = type;
        }

        public ColumnType type() {
            return type;
        }
    }

    public static List<ResultColumn> allOf(ResultSetMetaData result, Product product) throws SQLException, IOException {
        List<ResultColumn> columns = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (int i = 1; i <= result.getColumnCount(); i++) {
            String label = result.getColumnLabel(i);
            String name = label == null || label.isEmpty() ? "Column " + i : label;
            if (!names.add(name)) {
                // To guess could put an access rule on the wrong one.
                throw new IOException("Two columns have the name " + Messages.quote(name)
                        + ". Give one of them another name with AS.");
            }
            String typeName = String.valueOf(result.getColumnTypeName(i)).toLowerCase(Locale.ROOT);
            Kind kind = byName(typeName, product, result.getPrecision(i));
            columns.add(new ResultColumn(
                    name,
                    kind == null ? byCode(result, i, product) : kind,
                    typeName,
                    result.getPrecision(i),
                    result.getScale(i)));
        }
        if (columns.isEmpty()) {
            throw new IOException("The Query has no columns. Select at least one.");
        }
        return columns;
    }

    /** The types whose JDBC code misleads. */
    private static @Nullable Kind byName(String name, Product product, int precision) {
        if (product == Product.POSTGRESQL) {
            return switch (name) {
                case "timestamptz" -> Kind.INSTANT;
                case "money" -> Kind.MONEY;
                case "text", "varchar" -> Kind.TEXT;
                case "bpchar" -> Kind.PADDED_TEXT;
                case "bit", "oid" -> Kind.PRINTED;
                default -> null;
            };
        } else if (product.isMySqlFamily()) {
            return switch (name) {
                case "timestamp" -> Kind.SESSION_TIME;
                case "bit" -> precision == 1 ? Kind.BOOLEAN : Kind.BITS;
                case "bigint unsigned", "year", "boolean" -> Kind.WHOLE;
                default -> null;
            };
        } else if (product == Product.DUCKDB) {
            return switch (name) {
                case "utinyint", "usmallint", "uinteger" -> Kind.INTEGER;
                case "ubigint", "hugeint", "uhugeint" -> Kind.WHOLE;
                case "float" -> Kind.FLOAT;
                default -> null;
            };
        }
        return null;
    }

    private static Kind byCode(ResultSetMetaData result, int column, Product product) throws SQLException {
        return switch (result.getColumnType(column)) {
            case Types.CHAR, Types.NCHAR -> Kind.PADDED_TEXT;
            // PostgreSQL's driver gives this code to enumerations too.
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB ->
                product == Product.POSTGRESQL ? Kind.PRINTED : Kind.TEXT;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Kind.BINARY;
            case Types.BIT, Types.BOOLEAN -> Kind.BOOLEAN;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
                product == Product.OTHER ? Kind.WHOLE : Kind.INTEGER;
            case Types.NUMERIC, Types.DECIMAL -> {
                int precision = result.getPrecision(column);
                yield result.getScale(column) == 0 && precision > 0 && precision <= LONG_DIGITS
                        ? Kind.WHOLE
                        : Kind.DECIMAL;
            }
            // Some drivers of other databases give this code to doubles.
            case Types.REAL, ORACLE_FLOAT -> product == Product.OTHER ? Kind.DOUBLE : Kind.FLOAT;
            case Types.FLOAT, Types.DOUBLE, ORACLE_DOUBLE -> Kind.DOUBLE;
            case Types.DATE -> Kind.DATE;
            case Types.TIMESTAMP -> Kind.WALL_CLOCK;
            case Types.TIMESTAMP_WITH_TIMEZONE, ORACLE_ZONED, ORACLE_LOCAL_ZONED, SQL_SERVER_ZONED -> Kind.INSTANT;
            default -> Kind.PRINTED;
        };
    }
}
