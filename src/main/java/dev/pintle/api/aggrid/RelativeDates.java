package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.List;

/** The grid's relative date ranges, such as {@code last7Days}, as seen on one day. */
record RelativeDates(LocalDate today, DayOfWeek firstDayOfWeek) {
    static final List<String> NAMES = List.of(
            "today",
            "yesterday",
            "tomorrow",
            "thisWeek",
            "lastWeek",
            "nextWeek",
            "thisMonth",
            "lastMonth",
            "nextMonth",
            "thisQuarter",
            "lastQuarter",
            "nextQuarter",
            "thisYear",
            "lastYear",
            "nextYear",
            "yearToDate",
            "last7Days",
            "last30Days",
            "last90Days",
            "last6Months",
            "last12Months",
            "last24Months");

    static RelativeDates of(JsonNode request, ZoneId indexZone, Clock clock) {
        JsonNode zone = request.get("timeZone");
        try {
            return new RelativeDates(
                    LocalDate.ofInstant(
                            clock.instant(), zone.optionalText().map(ZoneId::of).orElse(indexZone)),
                    DayOfWeek.of((int) request.get("firstDayOfWeek").integerOr(1, 1, 7)));
        } catch (DateTimeException e) {
            throw zone.error("must be a time zone, such as \"Europe/Berlin\".");
        }
    }

    /** @param name one of {@link #NAMES} */
    Filter test(String name, Expression date) {
        LocalDate tomorrow = today.plusDays(1);
        return switch (name) {
            case "today" -> between(date, today, tomorrow);
            case "yesterday" -> between(date, today.minusDays(1), today);
            case "tomorrow" -> between(date, tomorrow, tomorrow.plusDays(1));
            case "yearToDate" -> between(date, today.withDayOfYear(1), tomorrow);
            case "last7Days", "last30Days", "last90Days" -> between(date, today.minusDays(number(name)), tomorrow);
            case "last6Months", "last12Months", "last24Months" ->
                between(date, today.minusMonths(number(name)), tomorrow);
            default -> period(date, name.substring(4), name.startsWith("this") ? 0 : name.startsWith("last") ? -1 : 1);
        };
    }

    private Filter period(Expression date, String unit, long shift) {
        if (unit.equals("Week")) {
            LocalDate start =
                    today.with(TemporalAdjusters.previousOrSame(firstDayOfWeek)).plusWeeks(shift);
            return between(date, start, start.plusWeeks(1));
        }
        return switch (unit) {
            case "Month" -> months(date, today.withDayOfMonth(1), 1, shift);
            case "Quarter" -> months(date, today.with(IsoFields.DAY_OF_QUARTER, 1), 3, shift);
            default -> months(date, today.withDayOfYear(1), 12, shift);
        };
    }

    private static Filter months(Expression date, LocalDate start, int length, long shift) {
        return between(date, start.plusMonths(length * shift), start.plusMonths(length * (shift + 1)));
    }

    private static long number(String name) {
        return Long.parseLong(name.replaceAll("\\D", ""));
    }

    private static Filter between(Expression date, LocalDate start, LocalDate end) {
        return Filter.all(
                Filter.compare(date, Filter.Comparison.GREATER_OR_EQUAL, start),
                Filter.compare(date, Filter.Comparison.LESS, end));
    }
}
