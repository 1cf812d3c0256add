package dev.pintle.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Puts users' text into messages and log lines. */
public final class Messages {
    private static final int LONGEST = 120;

    private Messages() {}

    /** The value in double quotes, on one line, and shortened if it is long. */
    public static String quote(@Nullable Object value) {
        String text = String.valueOf(value);
        if (text.length() > LONGEST) {
            text = text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, LONGEST - 1) - 1)) + "...";
        }
        return '"' + oneLine(text) + '"';
    }

    /** The text with control characters spelled out, so that it cannot forge a log line. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (Character.isISOControl(letter) || letter == 0x2028 || letter == 0x2029) {
                line.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
            } else {
                line.append(letter);
            }
        }
        return line.toString();
    }

    /** A sentence, with a space before it, that names the nearest known word; empty if none is known. */
    public static String suggestion(String word, Collection<String> known) {
        return suggestion(word, known, Integer.MAX_VALUE);
    }

    /** The same, but only for a word that is near enough to be a slip. */
    public static String closeSuggestion(String word, Collection<String> known) {
        return suggestion(word, known, Math.max(2, word.length() / 3));
    }

    private static String suggestion(String word, Collection<String> known, int farthest) {
        String wanted = word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance();
        return known.stream()
                .min(Comparator.<String>comparingInt(each -> distance.apply(wanted, each.toLowerCase(Locale.ROOT)))
                        .thenComparing(Comparator.naturalOrder()))
                .filter(nearest -> distance.apply(wanted, nearest.toLowerCase(Locale.ROOT)) <= farthest)
                .map(nearest -> " Did you mean " + quote(nearest) + "?")
                .orElse("");
    }
}
