package dev.pintle.parser.file;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of months and weekdays. */
final class CalendarNames {
    private static final Map<String, Month> MONTHS = new HashMap<>();
    private static final Map<String, DayOfWeek> WEEKDAYS = new HashMap<>();

    static {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    MONTHS.putIfAbsent(key(month.getDisplayName(style, Locale.forLanguageTag(language))), month);
                }
            }
            for (DayOfWeek day : DayOfWeek.values()) {
                WEEKDAYS.put(key(day.getDisplayName(style, Locale.ENGLISH)), day);
            }
        }
        MONTHS.put("mrz", Month.MARCH);
        MONTHS.put("mär", Month.MARCH);
    }

    private CalendarNames() {}

    static @Nullable Month month(String name) {
        return MONTHS.get(key(name));
    }

    static @Nullable DayOfWeek weekday(String name) {
        return WEEKDAYS.get(key(name));
    }

    /** The full English name, so that "Jan" and "January" are one member. */
    static String english(Enum<?> constant) {
        return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace(".", "");
    }
}
