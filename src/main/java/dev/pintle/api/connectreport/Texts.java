package dev.pintle.api.connectreport;

import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a value that has no format. No two members of a field share one, so each can be selected by it. */
final class Texts {
    static final String BLANK = "-";

    private static final BigDecimal MINUTE = BigDecimal.valueOf(60);
    private static final Pattern CLOCK = Pattern.compile("(-?)(\\d{1,40}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,40})?)");

    private Texts() {}

    static String of(@Nullable Object value, Term term) {
        if (value == null) {
            return BLANK;
        } else if (value instanceof String text) {
            return isQuotedDash(text) ? '"' + text + '"' : text;
        } else if (term.duration() && value instanceof Number seconds && isFinite(seconds)) {
            BigDecimal exact = Values.decimal(seconds);
            return clock(seconds instanceof Double ? exact.setScale(3, RoundingMode.HALF_UP) : exact);
        }
        return Values.text(value).replace('T', ' ');
    }

    /** The member of a text field that {@link #of} spells so. It must not be the blank's text. */
    static String member(String text) {
        return isQuotedDash(text) ? text.substring(1, text.length() - 1) : text;
    }

    /** A cell of the protocol. */
    static Map<String, Object> cell(String text, @Nullable Object value) {
        Map<String, Object> cell = new LinkedHashMap<>();
        cell.put("text", text);
        if (value instanceof Number number && isFinite(number)) {
            cell.put("number", number);
        }
        return cell;
    }

    static boolean isFinite(Number number) {
        return !(number instanceof Double real) || Double.isFinite(real);
    }

    /** Seconds as hours, minutes and seconds, such as 26:03:09.5. */
    static String clock(BigDecimal seconds) {
        BigDecimal[] minutes = seconds.abs().divideAndRemainder(MINUTE);
        BigDecimal[] hours = minutes[0].divideAndRemainder(MINUTE);
        return (seconds.signum() < 0 ? "-" : "") + Values.text(hours[0]) + ":" + padded(hours[1]) + ":"
                + padded(minutes[1]);
    }

    /** The way back from {@link #clock}. */
    static Optional<BigDecimal> seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        BigDecimal minutes = new BigDecimal(clock.group(2)).multiply(MINUTE).add(new BigDecimal(clock.group(3)));
        BigDecimal seconds = minutes.multiply(MINUTE).add(new BigDecimal(clock.group(4)));
        return Optional.of(clock.group(1).isEmpty() ? seconds : seconds.negate());
    }

    private static String padded(BigDecimal part) {
        return (part.compareTo(BigDecimal.TEN) < 0 ? "0" : "") + Values.text(part);
    }

    /** A dash within any number of pairs of quotes. Each such member gains one pair, which frees the bare dash. */
    private static boolean isQuotedDash(String text) {
        if (!text.equals(BLANK) && !text.startsWith("\"")) {
            return false;
        }
        String quotes = "\"".repeat(text.length() / 2);
        return text.equals(quotes + BLANK + quotes);
    }
}
