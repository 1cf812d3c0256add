package dev.pintle.parser.database;

import dev.pintle.spi.LoadReporter;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An ADO.NET connection string: {@code key=value;} pairs. Messages name a setting by its position, since what looks
 * like a key may be the end of a password that lacks its quotes.
 */
final class AdoString {
    private static final Pattern SETTING = Pattern.compile(
            "([^=;]++)=\\s*+(?:'((?:[^']|'')*+)'|\"((?:[^\"]|\"\")*+)\"|(?!['\"])([^;]*+))\\s*+(?:;|\\z)");
    private static final Pattern GAP = Pattern.compile("[\\s;]*+");
    private static final Pattern ABOUT_TRUST = Pattern.compile("ssl|tls|cert|encrypt|wallet|authentication");
    private static final Pattern WITHOUT_EFFECT = Pattern.compile("pool|timeout|lifetime|keepalive|charset|characterset"
            + "|encoding|persistsecurityinfo|multipleactiveresultsets|zerodatetime|uservariables|applicationname");

    private record Setting(int position, String value) {}

    private final Map<String, Setting> settings = new LinkedHashMap<>();

    AdoString(String text) throws IOException {
        Matcher setting = SETTING.matcher(text);
        int position = 0;
        for (int at = skipGap(text, 0); at < text.length(); at = skipGap(text, setting.end())) {
            position++;
            if (!setting.region(at, text.length()).lookingAt()) {
                throw new IOException("Setting " + position + " of the ConnectionString is not of the form key=value. "
                        + "Put a value that holds a semicolon in single quotes, or give a jdbc: address.");
            }
            String value = setting.group(2) != null
                    ? setting.group(2).replace("''", "'")
                    : setting.group(3) != null
                            ? setting.group(3).replace("\"\"", "\"")
                            : setting.group(4).strip();
            settings.put(plain(setting.group(1)), new Setting(position, value));
        }
    }

    private static int skipGap(String text, int from) {
        Matcher gap = GAP.matcher(text).region(from, text.length());
        return gap.lookingAt() ? gap.end() : from;
    }

    /** A word without its case, spaces and dashes. */
    static String plain(String word) {
        return word.replaceAll("[\\s_-]", "").toLowerCase(Locale.ROOT);
    }

    /** Removes a setting under any of its names, and gives the value that was written last. */
    Optional<String> take(String... names) {
        return Stream.of(names)
                .map(name -> settings.remove(plain(name)))
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(Setting::position))
                .map(Setting::value);
    }

    Optional<Boolean> takeFlag(String... names) {
        return take(names).map(value -> !value.matches("(?i)false|no"));
    }

    /** Judges the settings that nothing has taken. To drop one about encryption could weaken the connection. */
    void finish(LoadReporter reporter) throws IOException {
        for (Map.Entry<String, Setting> each : settings.entrySet()) {
            String start =
                    "Setting " + each.getValue().position() + " of the ConnectionString has no JDBC equivalent here";
            if (ABOUT_TRUST.matcher(each.getKey()).find()) {
                throw new IOException(start + ", and concerns security. Write the connection as a jdbc: address.");
            }
            if (!WITHOUT_EFFECT.matcher(each.getKey()).find()) {
                reporter.warning(start + ", and was ignored. If it matters, write the connection as a jdbc: address.");
            }
        }
    }
}
