package dev.pintle.parser.file;

import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code type} of a field in a mapping, with its prefix in a CSV header. */
enum DeclaredType {
    /** None: the values decide. */
    DETECTED("auto", null),
    STRING("string", "+"),
    NUMBER("number", "-"),
    INTEGER("integer", null),
    DECIMAL("decimal", null),
    DOUBLE("double", null),
    BOOLEAN("boolean", null),
    SPLIT_DATE("date", "d+"),
    YEAR_MONTH_DAY("year/month/day", "D+"),
    YEAR_QUARTER_MONTH_DAY("year/quarter/month/day", "D4+"),
    PLAIN_DATE("date string", "ds+"),
    DATETIME("datetime", "dt+"),
    TIME("time", "t+"),
    MONTH("month", "m+"),
    WEEKDAY("weekday", "w+");

    final String label;
    final @Nullable String prefix;

    DeclaredType(String label, @Nullable String prefix) {
        this.label = label;
        this.prefix = prefix;
    }

    static Optional<DeclaredType> named(String label) {
        return label.equalsIgnoreCase("plain date")
                ? Optional.of(PLAIN_DATE)
                : Arrays.stream(values())
                        .filter(each -> each.label.equalsIgnoreCase(label))
                        .findFirst();
    }

    boolean isNumber() {
        return this == NUMBER || this == INTEGER || this == DECIMAL || this == DOUBLE;
    }

    boolean isDate() {
        return this == PLAIN_DATE || this == DATETIME || levels() != DateLevels.NONE;
    }

    DateLevels levels() {
        return switch (this) {
            case SPLIT_DATE -> DateLevels.SEPARATE;
            case YEAR_MONTH_DAY -> DateLevels.YEAR_MONTH_DAY;
            case YEAR_QUARTER_MONTH_DAY -> DateLevels.YEAR_QUARTER_MONTH_DAY;
            default -> DateLevels.NONE;
        };
    }

    /** The type of a column that would have had another without the declaration. */
    ColumnType over(ColumnType found) {
        return switch (this) {
            case DETECTED -> found;
            case STRING -> ColumnType.STRING;
            case NUMBER -> found == ColumnType.INTEGER || found == ColumnType.DOUBLE ? found : ColumnType.DECIMAL;
            case INTEGER -> ColumnType.INTEGER;
            case DECIMAL -> ColumnType.DECIMAL;
            case DOUBLE -> ColumnType.DOUBLE;
            case BOOLEAN -> ColumnType.BOOLEAN;
            case SPLIT_DATE, YEAR_MONTH_DAY, YEAR_QUARTER_MONTH_DAY ->
                found == ColumnType.DATETIME ? found : ColumnType.DATE;
            case PLAIN_DATE -> ColumnType.DATE;
            case DATETIME -> ColumnType.DATETIME;
            case TIME -> ColumnType.DURATION;
            case MONTH -> ColumnType.MONTH;
            case WEEKDAY -> ColumnType.WEEKDAY;
        };
    }
}
