package dev.pintle.parser.file;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Small repairs of text, each cheap where nothing is to be done. */
final class Texts {
    private Texts() {}

    /** White space of any width, or the NUL with which fixed-width exports pad. */
    static boolean isPadding(char letter) {
        return letter <= ' '
                ? letter == 0 || Character.isWhitespace(letter)
                : letter >= 0xa0 && (Character.isSpaceChar(letter) || letter == 0xfeff || letter == 0x200b);
    }

    static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** Digits and signs as ASCII, if the text starts with a full-width one, as East Asian keyboards type them. */
    static String narrowed(String text) {
        return !text.isEmpty() && text.charAt(0) > 0xff00 ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    }

    /** Joins accents to their letters. macOS stores them apart, which would split one member into two. */
    static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter >= 0x300
                    && (letter <= 0x36f
                            || (letter >= 0x1160 && letter <= 0x11ff)
                            || letter == 0x3099
                            || letter == 0x309a)) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** A cell of any class as a member's text. */
    static String of(Object cell) {
        if (cell instanceof String text) {
            return text;
        } else if (cell instanceof BigDecimal number) {
            return Math.abs((long) number.scale()) > 400 ? number.toString() : number.toPlainString();
        } else if (cell instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } else if (cell instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        } else if (cell instanceof Duration time) {
            Duration size = time.abs();
            return (time.isNegative() ? "-" : "")
                    + String.format(
                            Locale.ROOT, "%02d:%02d:%02d", size.toHours(), size.toMinutesPart(), size.toSecondsPart());
        }
        return cell.toString();
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
