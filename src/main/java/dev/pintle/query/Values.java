package dev.pintle.query;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one spelling of each value as text, and the way back. */
public final class Values {
    /** The largest whole number that a browser holds exactly. */
    public static final long LARGEST_SAFE_INTEGER = (1L << 53) - 1;

    /** What a browser trims. */
    public static final String WHITE_SPACE =
            " \t\n\013\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    private Values() {}

    /** Text that {@link #parse} reads back as the same value: plain digits, ISO dates, and "" for a blank. */
    public static String text(@Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return normalize(number).toPlainString();
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return text(BigDecimal.valueOf(number));
        } else if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        return value == null ? "" : value.toString();
    }

    /**
     * Reads a JSON scalar, a Java value or a value's text as an operand for a field of the given type. Null and ""
     * are the blank. The operand is never rounded: 1.5 for an integer field stays 1.5, and equals none of its members.
     *
     * @param what names the field in the error
     * @throws PintleException with BAD_OPERAND if it is no such value
     */
    public static @Nullable Object parse(@Nullable Object operand, ValueType type, String what) {
        if (operand == null || "".equals(operand)) {
            return null;
        }
        Object value = switch (type) {
            case STRING -> operand instanceof String ? operand : null;
            case INTEGER, DECIMAL, DOUBLE -> number(operand, type);
            case BOOLEAN -> truth(operand);
            case DATE, DATETIME -> moment(operand, type);
        };
        if (value == null) {
            String example = type.isTemporal() ? " such as 2024-01-31 or 2024-01-31T18:30:00" : "";
            String given = operand instanceof Number ? operand.toString() : Messages.quote(operand);
            throw new PintleException(
                    ErrorCode.BAD_OPERAND,
                    "The value " + given + " does not fit " + Messages.quote(what) + ", which takes " + type.describe()
                            + example + ".");
        }
        return value;
    }

    /** Text as {@link Expression.Unary.Operator#FOLD_CASE} leaves it: in lower case, with no final sigma. */
    public static String fold(String text) {
        return text.toLowerCase(Locale.ROOT).replace('\u03c2', '\u03c3');
    }

    /** Text as {@link Expression.Unary.Operator#TRIM} leaves it, but empty in place of the blank. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isWhiteSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isWhiteSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isWhiteSpace(char letter) {
        return (letter <= ' ' || letter > '~') && WHITE_SPACE.indexOf(letter) >= 0;
    }

    /** Whether it is an exact number so large that JavaScript would lose whole units of it. */
    public static boolean isBeyondBrowsers(@Nullable Object value) {
        if (value instanceof Long whole) {
            return whole > LARGEST_SAFE_INTEGER || whole < -LARGEST_SAFE_INTEGER;
        }
        return value instanceof BigDecimal number
                && number.abs().compareTo(BigDecimal.valueOf(LARGEST_SAFE_INTEGER)) > 0;
    }

    /** The form in which equal decimals are equal objects. */
    public static BigDecimal normalize(BigDecimal number) {
        if (number.scale() == 0) {
            return number;
        }
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    /** A finite number of any class as a decimal. */
    public static BigDecimal decimal(Number number) {
        if (number instanceof BigDecimal exact) {
            return exact;
        }
        return number instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(number.toString());
    }

    /** A date or date-time as a date-time; a date is its midnight. */
    public static LocalDateTime dateTime(Object moment) {
        return moment instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) moment;
    }

    /** The engine's ascending order on comparable values: blanks first, and text by UTF-16 code unit. */
    public static int compare(@Nullable Object one, @Nullable Object other) {
        if (one == null || other == null) {
            return Boolean.compare(one != null, other != null);
        } else if (one instanceof String text) {
            return text.compareTo((String) other);
        } else if (one instanceof Boolean flag) {
            return flag.compareTo((Boolean) other);
        } else if (one instanceof Number left && other instanceof Number right) {
            return left instanceof Double || right instanceof Double
                    ? Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0)
                    : decimal(left).compareTo(decimal(right));
        }
        return dateTime(one).compareTo(dateTime(other));
    }

    private static @Nullable Object number(Object operand, ValueType type) {
        if (!(operand instanceof BigDecimal)
                && !((operand instanceof Number || operand instanceof String)
                        && NUMBER.matcher(operand.toString()).matches())) {
            return null;
        }
        BigDecimal number = normalize(operand instanceof BigDecimal exact ? exact : new BigDecimal(operand.toString()));
        if (type == ValueType.DOUBLE) {
            return number.doubleValue();
        }
        boolean whole = number.scale() == 0 && number.unscaledValue().bitLength() < Long.SIZE;
        return type == ValueType.INTEGER && whole ? (Object) number.longValue() : number;
    }

    private static @Nullable Boolean truth(Object operand) {
        return switch (operand.toString()) {
            case "true" -> true;
            case "false" -> false;
            default -> null;
        };
    }

    private static @Nullable Object moment(Object operand, ValueType type) {
        LocalDateTime time;
        if (operand instanceof LocalDate || operand instanceof LocalDateTime) {
            time = dateTime(operand);
        } else if (operand instanceof String text) {
            try {
                time = text.length() <= 10
                        ? LocalDate.parse(text).atStartOfDay()
                        : LocalDateTime.parse(text.replace(' ', 'T'));
            } catch (DateTimeParseException e) {
                return null;
            }
        } else {
            return null;
        }
        return type == ValueType.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
    }
}
