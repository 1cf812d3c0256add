package dev.pintle.api.connectreport;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression.Truncate;
import java.text.ParsePosition;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Luxon's date presets, as they read in American English. */
enum DatePreset {
    DATE_SHORT("M/d/uuuu", Zone.NONE),
    DATE_MED("MMM d, uuuu", Zone.NONE),
    DATE_MED_WITH_WEEKDAY("EEE, MMM d, uuuu", Zone.NONE),
    DATE_FULL("MMMM d, uuuu", Zone.NONE),
    DATE_HUGE("EEEE, MMMM d, uuuu", Zone.NONE),
    TIME_SIMPLE("h:mm a", Zone.NONE),
    TIME_WITH_SECONDS("h:mm:ss a", Zone.NONE),
    TIME_WITH_SHORT_OFFSET("h:mm:ss a", Zone.SHORT),
    TIME_WITH_LONG_OFFSET("h:mm:ss a", Zone.LONG),
    TIME_24_SIMPLE("HH:mm", Zone.NONE),
    TIME_24_WITH_SECONDS("HH:mm:ss", Zone.NONE),
    TIME_24_WITH_SHORT_OFFSET("HH:mm:ss", Zone.SHORT),
    TIME_24_WITH_LONG_OFFSET("HH:mm:ss", Zone.LONG),
    DATETIME_SHORT("M/d/uuuu, h:mm a", Zone.NONE),
    DATETIME_SHORT_WITH_SECONDS("M/d/uuuu, h:mm:ss a", Zone.NONE),
    DATETIME_MED("MMM d, uuuu, h:mm a", Zone.NONE),
    DATETIME_MED_WITH_SECONDS("MMM d, uuuu, h:mm:ss a", Zone.NONE),
    DATETIME_MED_WITH_WEEKDAY("EEE, MMM d, uuuu, h:mm a", Zone.NONE),
    DATETIME_FULL("MMMM d, uuuu 'at' h:mm a", Zone.SHORT),
    DATETIME_FULL_WITH_SECONDS("MMMM d, uuuu 'at' h:mm:ss a", Zone.SHORT),
    DATETIME_HUGE("EEEE, MMMM d, uuuu 'at' h:mm a", Zone.LONG),
    DATETIME_HUGE_WITH_SECONDS("EEEE, MMMM d, uuuu 'at' h:mm:ss a", Zone.LONG);

    private static final DateTimeFormatter SHORT_ZONE = DateTimeFormatter.ofPattern(" z", Locale.US);
    private static final DateTimeFormatter LONG_ZONE = DateTimeFormatter.ofPattern(" zzzz", Locale.US);
    private static final Pattern ZONED =
            Pattern.compile("(.{1,60}?\\d:\\d\\d(?::\\d\\d)?+(?: [AP]M)?+) [A-Z+-].{0,60}");

    private final DateTimeFormatter formatter;
    private final Zone zone;
    private final Truncate.Unit precision;

    private enum Zone {
        NONE,
        SHORT,
        LONG
    }

    /** What a formatted text shows: a date, a time or both, as exact as {@code precision}. */
    record Shown(TemporalAccessor parts, Truncate.Unit precision) {}

    DatePreset(String pattern, Zone zone) {
        // The smart style would read February 30 as the month's last day.
        this.formatter = DateTimeFormatter.ofPattern(pattern, Locale.US).withResolverStyle(ResolverStyle.STRICT);
        this.zone = zone;
        this.precision = pattern.contains(":ss")
                ? Truncate.Unit.SECOND
                : pattern.contains(":") ? Truncate.Unit.MINUTE : Truncate.Unit.DAY;
    }

    /** @throws PintleException with BAD_REQUEST if there is none of this name */
    static DatePreset named(String name) {
        List<String> names = Stream.of(values()).map(Enum::name).toList();
        if (!name.isEmpty() && !names.contains(name)) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "There is no date format " + Messages.quote(name) + "." + Messages.suggestion(name, names));
        }
        return name.isEmpty() ? DATE_SHORT : valueOf(name);
    }

    /** Reads the text of any preset. A zone is passed over, since it can only be the index's own. */
    static Optional<Shown> read(String text) {
        Matcher zoned = ZONED.matcher(text);
        String local = zoned.matches() ? zoned.group(1) : text;
        for (DatePreset preset : values()) {
            ParsePosition end = new ParsePosition(0);
            if (preset.formatter.parseUnresolved(local, end) != null && end.getIndex() == local.length()) {
                try {
                    return Optional.of(new Shown(preset.formatter.parse(local), preset.precision));
                } catch (DateTimeParseException e) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** The wall-clock time is shown as it is stored; the index's zone only names it. */
    String format(LocalDateTime time, ZoneId place) {
        String local = formatter.format(time);
        if (zone == Zone.NONE) {
            return local;
        }
        ZoneId named = place.normalized().equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : place;
        return local + (zone == Zone.SHORT ? SHORT_ZONE : LONG_ZONE).format(ZonedDateTime.of(time, named));
    }
}
