package dev.pintle.parser.file;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the usual spellings of dates and times. One object is used for cell after cell. */
final class DateText {
    /** Two-digit years below this are in the 2000s. */
    static final int CENTURY_PIVOT = 50;

    private static final int NO_OFFSET = Integer.MIN_VALUE;
    private static final Set<String> FILLERS = Set.of("st", "nd", "rd", "th", "of", "de", "er", "年", "月", "년", "월");

    private final ZoneId zone;
    private final int[] parts = new int[3];
    private final int[] widths = new int[3];
    private String text = "";
    private int at;
    private int width;
    private int namedPart;
    private LocalTime time = LocalTime.MIDNIGHT;
    private int offset;

    DateText(ZoneId zone) {
        this.zone = zone;
    }

    /** Null unless text without padding is a date in some order. */
    @Nullable
    DateReadings scan(String cell) {
        if (cell.length() < 6 || cell.length() > 64) {
            return null;
        }
        text = cell;
        at = 0;
        namedPart = -1;
        if (Character.isLetter(peek()) && CalendarNames.weekday(word()) == null) {
            at = 0;
        } else if (at > 0) {
            skip(",. ");
        }
        if (!part(0)) {
            return null;
        }
        char first = separator();
        if (!part(1)) {
            return null;
        }
        char second = separator();
        if (!part(2) || !scanTime()) {
            return null;
        }
        if (namedPart >= 0) {
            return named();
        }
        if (first != second || "-/.年".indexOf(first) < 0 || widths[1] > 2) {
            return null;
        }
        return widths[0] == 4 ? fixed(0, 1, 2) : open(first);
    }

    private @Nullable DateReadings named() {
        if (namedPart == 0) {
            return fixed(2, 0, 1);
        }
        return namedPart == 2 ? null : widths[0] == 4 ? fixed(0, 1, 2) : fixed(2, 1, 0);
    }

    private @Nullable DateReadings fixed(int year, int month, int day) {
        LocalDateTime value = build(year, month, day);
        return value == null ? null : new DateReadings(value, value, value, (char) 0, widths[year] == 2);
    }

    private @Nullable DateReadings open(char separator) {
        boolean shortYear = widths[2] == 2;
        // 1.2.10 is a version, and 1-2-10 a code.
        if (shortYear && separator != '/' && (widths[0] != 2 || widths[1] != 2)) {
            return null;
        }
        LocalDateTime dayFirst = build(2, 1, 0);
        LocalDateTime monthFirst = build(2, 0, 1);
        LocalDateTime yearFirst = build(0, 1, 2);
        return dayFirst == null && monthFirst == null && yearFirst == null
                ? null
                : new DateReadings(dayFirst, monthFirst, yearFirst, separator, shortYear);
    }

    private @Nullable LocalDateTime build(int yearPart, int monthPart, int dayPart) {
        int year = parts[yearPart];
        int month = parts[monthPart];
        int day = parts[dayPart];
        if (widths[yearPart] == 2) {
            year += year < CENTURY_PIVOT ? 2000 : 1900;
        } else if (widths[yearPart] != 4) {
            return null;
        }
        if (year < 1 || month < 1 || month > 12 || day < 1 || widths[dayPart] > 2) {
            return null;
        }
        if (day > Month.of(month).length(Year.isLeap(year))) {
            return null;
        }
        LocalDateTime value = LocalDateTime.of(LocalDate.of(year, month, day), time);
        return offset == NO_OFFSET
                ? value
                : LocalDateTime.ofInstant(value.toInstant(ZoneOffset.ofTotalSeconds(offset)), zone);
    }

    private boolean part(int index) {
        if (Texts.isDigit(peek())) {
            parts[index] = number(4);
            widths[index] = width;
            return !Texts.isDigit(peek());
        }
        Month month = namedPart < 0 ? CalendarNames.month(word()) : null;
        if (month == null) {
            return false;
        }
        namedPart = index;
        parts[index] = month.getValue();
        widths[index] = 0;
        return true;
    }

    /** Passes what stands between two parts, and returns its first character. */
    private char separator() {
        char first = peek();
        skip("-/., ");
        while (Character.isLetter(peek())) {
            int start = at;
            if (!FILLERS.contains(word())) {
                at = start;
                break;
            }
            skip("., ");
        }
        return first >= 0x3000 ? '年' : first;
    }

    private boolean scanTime() {
        time = LocalTime.MIDNIGHT;
        offset = NO_OFFSET;
        skip("日일");
        if (at == text.length()) {
            return true;
        }
        int start = at;
        if (!take("T")) {
            skip(", ");
            take("at ");
        }
        if (at == start) {
            return false;
        }
        int hour = number(2);
        if (width == 0) {
            return false;
        }
        boolean hasMinutes = take(":");
        int minute = hasMinutes ? pair() : 0;
        boolean hasSeconds = hasMinutes && take(":");
        int second = hasSeconds ? pair() : 0;
        int nanos = hasSeconds && (take(".") || take(",")) ? fraction() : 0;
        skip(" \u202f\u00a0");
        boolean morning = at < text.length() && (take("AM") || take("a.m."));
        if (morning || (at < text.length() && (take("PM") || take("p.m.")))) {
            hour = hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
        } else if (!hasMinutes) {
            return false;
        }
        if (hour < 0 || hour > 23 || minute < 0 || second < 0 || nanos < 0) {
            return false;
        }
        time = LocalTime.of(hour, minute, second, nanos);
        return at == text.length() || scanOffset();
    }

    private boolean scanOffset() {
        skip(" ");
        if (take("Z") || take("UTC") || take("GMT")) {
            offset = 0;
        }
        boolean behind = take("-");
        if (behind || take("+")) {
            int hours = number(2);
            int minutes = width == 0 ? -1 : take(":") || Texts.isDigit(peek()) ? pair() : 0;
            if (hours > 17 || minutes < 0) {
                return false;
            }
            offset = (hours * 3600 + minutes * 60) * (behind ? -1 : 1);
        }
        // A zone's name may follow its offset.
        return at == text.length() || (offset != NO_OFFSET && peek() == '[' && text.endsWith("]"));
    }

    /** The seconds in a span such as 26:30 or 1:30:15.5, or null. */
    @Nullable
    BigDecimal seconds(String cell) {
        text = cell;
        at = 0;
        boolean negative = take("-");
        long hours = number(9);
        int minutes = width > 0 && take(":") ? pair() : -1;
        boolean hasSeconds = take(":");
        int seconds = hasSeconds ? pair() : 0;
        int nanos = hasSeconds && (take(".") || take(",")) ? fraction() : 0;
        if (at < text.length() || minutes < 0 || seconds < 0 || nanos < 0) {
            return null;
        }
        BigDecimal total = BigDecimal.valueOf(hours * 3600 + minutes * 60L + seconds);
        total = nanos == 0 ? total : total.add(BigDecimal.valueOf(nanos, 9).stripTrailingZeros());
        return negative ? total.negate() : total;
    }

    private int fraction() {
        int value = number(9);
        for (int i = width; i < 9; i++) {
            value *= 10;
        }
        return width == 0 ? -1 : value;
    }

    /** Minutes or seconds; -1 if there are none. */
    private int pair() {
        int value = number(2);
        return width == 2 && value < 60 ? value : -1;
    }

    private int number(int most) {
        int value = 0;
        for (width = 0; width < most && Texts.isDigit(peek()); width++) {
            value = value * 10 + text.charAt(at++) - '0';
        }
        return value;
    }

    private String word() {
        int start = at;
        while (Character.isLetter(peek())) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean take(String expected) {
        boolean found = text.regionMatches(true, at, expected, 0, expected.length());
        at += found ? expected.length() : 0;
        return found;
    }

    private void skip(String letters) {
        while (at < text.length() && letters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : 0;
    }
}
