package dev.pintle.parser.file;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Dates that are written as numbers. */
final class DateCounts {
    private static final long DAY_MILLIS = 86_400_000;
    private static final double LARGEST_MILLIS = 2.6e14;
    /** Below this, a count of milliseconds lies within weeks of 1970, and is far more likely something else. */
    private static final double DOUBTFUL = 5e9;

    private DateCounts() {}

    /** Null if the number is no date, or if it takes the unit to tell. */
    static @Nullable LocalDateTime read(double count, Notation notation) {
        Notation.DateNumbers unit = notation.dateNumbers();
        if (unit == Notation.DateNumbers.EXCEL) {
            return serial(count, false);
        }
        if (unit == null && Math.abs(count) < DOUBTFUL && count % DAY_MILLIS != 0) {
            return compact(count);
        }
        double millis = unit == Notation.DateNumbers.SECONDS ? count * 1000 : count;
        return Math.abs(millis) > LARGEST_MILLIS
                ? null
                : inRange(LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(millis)), notation.zone()));
    }

    /** A spreadsheet's count of days. */
    static @Nullable LocalDateTime serial(double days, boolean from1904) {
        if (days < 0 || days * DAY_MILLIS > LARGEST_MILLIS) {
            return null;
        }
        // Spreadsheets count a 29 February 1900, which never was.
        LocalDate start = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        return inRange(start.atStartOfDay().plus(Math.round(days * DAY_MILLIS), ChronoUnit.MILLIS));
    }

    /** Such as 20240131. */
    private static @Nullable LocalDateTime compact(double count) {
        int digits = (int) count;
        int month = digits / 100 % 100;
        if (digits != count || digits < 10_000_000 || digits > 99_991_231 || month < 1 || month > 12) {
            return null;
        }
        LocalDate date = LocalDate.of(digits / 10_000, month, 1).plusDays(digits % 100 - 1L);
        return date.getMonthValue() == month ? date.atStartOfDay() : null;
    }

    private static @Nullable LocalDateTime inRange(LocalDateTime time) {
        return time.getYear() >= 1 && time.getYear() <= 9999 ? time : null;
    }
}
