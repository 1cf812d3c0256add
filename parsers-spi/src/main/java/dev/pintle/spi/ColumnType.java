package dev.pintle.spi;

/** What a column holds. Null is a blank in every type, and so is empty text. Later releases may add types. */
public enum ColumnType {
    /** A {@code String}. */
    STRING,
    /** A {@code Long}, {@code Integer}, {@code Short} or {@code Byte}. */
    INTEGER,
    /** A {@code BigDecimal}, or a whole number as above. It stays exact; a column may span up to 38 digits. */
    DECIMAL,
    /** A finite {@code Double} or {@code Float}. NaN is a blank. */
    DOUBLE,
    /** A {@code Boolean}. */
    BOOLEAN,
    /** A {@code LocalDate} in the years 1 to 9999. */
    DATE,
    /**
     * A {@code LocalDateTime} in the years 1 to 9999, kept to the microsecond. An {@code Instant},
     * {@code OffsetDateTime} or {@code ZonedDateTime} is placed in the index's {@link IndexOptions#timeZone}.
     */
    DATETIME,
    /** A {@code String} that is a month's English name, in full or in three letters. It sorts from January. */
    MONTH,
    /** A {@code String} that is a weekday's English name, in full or in three letters. It sorts from Sunday. */
    WEEKDAY,
    /** A {@code java.time.Duration}, or a number of seconds as for {@link #DECIMAL}. */
    DURATION
}
