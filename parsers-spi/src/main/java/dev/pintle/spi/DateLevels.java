package dev.pintle.spi;

/** The fields that Pintle derives from a date column, named {@code Column.Year}, {@code Column.Month} and so on. */
public enum DateLevels {
    /** None: the column is one plain date field. */
    NONE,
    /** Year, month and day as three unrelated fields. */
    SEPARATE,
    /** Year, month and day as one hierarchy. */
    YEAR_MONTH_DAY,
    /** Year, quarter, month and day as one hierarchy. */
    YEAR_QUARTER_MONTH_DAY
}
