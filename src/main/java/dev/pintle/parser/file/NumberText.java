package dev.pintle.parser.file;

import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a number in both ways at once, with a decimal point and with a decimal comma, since only its whole column can
 * tell which is meant. One object is used for cell after cell.
 */
final class NumberText {
    private static final int UNFIT = Integer.MIN_VALUE;
    private static final int LONG_DIGITS = 18;
    private static final int LONGEST = 400;
    private static final int LARGEST_EXPONENT = 308;
    private static final double[] TENS =
            IntStream.rangeClosed(0, 22).mapToDouble(each -> Math.pow(10, each)).toArray();
    // Not every ISO code, since ALL, TOP and CUP are words too.
    private static final Set<String> CURRENCIES = Set.of(
            "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF",
            "INR", "BRL", "MXN", "ZAR", "SGD", "HKD", "KRW", "RUB", "UAH", "kr", "kr.", "zł", "Kč", "Ft", "lei", "TL",
            "RON", "Fr.", "Rs", "Rs.", "руб.", "грн", "円", "元");

    /** Prices such as 12,- and 12.– have a dash for their cents. */
    private static final Pattern NO_CENTS = Pattern.compile("(?<=\\d[.,])[-\u2013]{1,2}(?![\\d-])");

    private final String groupMarks;

    // The value is the digits, with one of the two scales.
    private long digits;
    private @Nullable BigInteger manyDigits;
    private int precision;
    private int pointScale;
    private int commaScale;

    private boolean negative;
    private boolean code;
    private boolean bare;
    private boolean exponent;
    private boolean percent;
    private String currency = "";
    private int from;
    private int to;

    NumberText(String groupMarks) {
        this.groupMarks = groupMarks;
    }

    /** Takes a number that the source has typed itself. */
    boolean take(Number number) {
        reset();
        if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
            long whole = number.longValue();
            if (whole > -1e18 && whole < 1e18) {
                negative = whole < 0;
                digits = Math.abs(whole);
                precision = 1;
                while (digits >= (long) TENS[precision]) {
                    precision++;
                }
                return true;
            }
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
        negative = exact.signum() < 0;
        precision = exact.precision();
        pointScale = exact.scale();
        commaScale = pointScale;
        bare = pointScale == 0;
        if (precision > LONG_DIGITS) {
            manyDigits = exact.unscaledValue().abs();
        } else {
            digits = Math.abs(exact.unscaledValue().longValue());
        }
        return isInRange(pointScale);
    }

    /** Whether text without padding is a number in either way. */
    boolean scan(String text) {
        reset();
        from = 0;
        to = text.length();
        if (to == 0 || to > LONGEST) {
            return false;
        }
        if (!(Texts.isDigit(text.charAt(0)) && Texts.isDigit(text.charAt(to - 1))) && !stripSigns(text)) {
            Matcher dash = NO_CENTS.matcher(text);
            return dash.find() && scan(dash.replaceFirst("00"));
        }
        return scanDigits(text);
    }

    private void reset() {
        digits = 0;
        manyDigits = null;
        precision = 0;
        pointScale = 0;
        commaScale = 0;
        negative = false;
        code = false;
        bare = true;
        exponent = false;
        percent = false;
        currency = "";
    }

    /** Takes signs, brackets, a currency and a percent sign off both ends. */
    private boolean stripSigns(String text) {
        boolean signed = false;
        boolean open = false;
        while (from < to && !startsDigits(text, from)) {
            char letter = text.charAt(from);
            if (!signed && (isMinus(letter) || letter == '+' || letter == '(')) {
                signed = true;
                negative = letter != '+';
                open = letter == '(';
                // A telephone number.
                code = letter == '+' && to - from > 8 && text.indexOf('.') < 0 && text.indexOf(',') < 0;
                from++;
            } else if (Texts.isPadding(letter)) {
                from++;
            } else if (!takeUnit(text, true)) {
                return false;
            }
        }
        while (from < to && !endsDigits(text, to - 1)) {
            char letter = text.charAt(to - 1);
            if (open && letter == ')') {
                open = false;
                to--;
            } else if (!signed && isMinus(letter)) {
                signed = true;
                negative = true;
                to--;
            } else if (Texts.isPadding(letter)) {
                to--;
            } else if (!takeUnit(text, false)) {
                return false;
            }
        }
        // Accountants write zero as a dash beside the currency.
        return !open && (from < to || (negative && !currency.isEmpty()));
    }

    private boolean takeUnit(String text, boolean leading) {
        if (percent || !currency.isEmpty()) {
            return false;
        }
        int length = 0;
        while (length < to - from && length < 5 && isOfUnit(text.charAt(leading ? from + length : to - 1 - length))) {
            length++;
        }
        String unit = leading ? text.substring(from, from + length) : text.substring(to - length, to);
        if (leading && length == 2 && unit.charAt(1) == '.' && isSymbol(unit.charAt(0))) {
            unit = unit.substring(0, 1);
        }
        percent = unit.equals("%");
        if (!percent && !isCurrency(unit)) {
            return false;
        }
        currency = percent ? "" : unit;
        from += leading ? unit.length() : 0;
        to -= leading ? 0 : unit.length();
        bare = false;
        return true;
    }

    private static boolean isOfUnit(char letter) {
        return Character.isLetter(letter) || letter == '%' || letter == '.' || isSymbol(letter);
    }

    private static boolean isSymbol(char letter) {
        return Character.getType(letter) == Character.CURRENCY_SYMBOL;
    }

    private static boolean isCurrency(String unit) {
        int last = unit.length() - 1;
        return CURRENCIES.contains(unit)
                || (last == 0 && isSymbol(unit.charAt(0)))
                || ((last == 1 || last == 2) && unit.charAt(last) == '$' && Character.isUpperCase(unit.charAt(0)));
    }

    private static boolean isMinus(char letter) {
        return letter == '-' || letter == '\u2212' || letter == '\u2013';
    }

    private boolean startsDigits(String text, int at) {
        char letter = text.charAt(at);
        return digit(letter) >= 0
                || ((letter == '.' || letter == ',') && at + 1 < to && digit(text.charAt(at + 1)) >= 0);
    }

    private boolean endsDigits(String text, int at) {
        return digit(text.charAt(at)) >= 0;
    }

    private static int digit(char letter) {
        return Texts.isDigit(letter) ? letter - '0' : -1;
    }

    private boolean scanDigits(String text) {
        int marks = 0;
        int lastMark = -1;
        int end = from;
        for (; end < to; end++) {
            char letter = text.charAt(end);
            int digit = digit(letter);
            if (digit >= 0) {
                digits = digits * 10 + digit;
                precision += precision > 0 || digit > 0 ? 1 : 0;
            } else if (letter == 'e' || letter == 'E') {
                break;
            } else if (letter == '.' || letter == ',' || groupMarks.indexOf(letter) >= 0) {
                marks++;
                lastMark = end;
            } else {
                return false;
            }
        }
        code |= end - from > 1 && text.charAt(from) == '0' && digit(text.charAt(from + 1)) >= 0;
        if (marks > 0) {
            bare = false;
            pointScale = scale(text, end, marks, lastMark, '.');
            commaScale = scale(text, end, marks, lastMark, ',');
        }
        int shift = end < to ? scanExponent(text, end, marks > 0) : 0;
        if (shift == UNFIT) {
            return false;
        }
        pointScale = shifted(pointScale, shift);
        commaScale = shifted(commaScale, shift);
        if (precision > LONG_DIGITS) {
            StringBuilder all = new StringBuilder();
            text.substring(from, end)
                    .chars()
                    .map(each -> digit((char) each))
                    .filter(each -> each >= 0)
                    .forEach(all::append);
            manyDigits = new BigInteger(all.toString());
        }
        return pointScale != UNFIT || commaScale != UNFIT;
    }

    private int shifted(int scale, int shift) {
        int result = scale - shift + (percent ? 2 : 0);
        return scale != UNFIT && isInRange(result) ? result : UNFIT;
    }

    private boolean isInRange(int scale) {
        return (long) precision - scale <= LARGEST_EXPONENT && scale <= LONGEST;
    }

    private int scanExponent(String text, int at, boolean marked) {
        int position = at + 1;
        boolean signed = position < to && (text.charAt(position) == '+' || text.charAt(position) == '-');
        position += signed ? 1 : 0;
        if (position == to || to - position > 3) {
            return UNFIT;
        }
        int value = 0;
        for (; position < to; position++) {
            if (!Texts.isDigit(text.charAt(position))) {
                return UNFIT;
            }
            value = value * 10 + text.charAt(position) - '0';
        }
        // No program writes a number as 12E3, but part numbers look like that.
        code |= !signed && !marked && text.charAt(at) == 'E';
        exponent = true;
        bare = false;
        return text.charAt(at + 1) == '-' ? -value : value;
    }

    /** The digits after the given decimal mark, if all other marks group the digits before it properly. */
    private int scale(String text, int end, int marks, int lastMark, char decimal) {
        boolean fraction = text.charAt(lastMark) == decimal;
        int scale = fraction ? end - lastMark - 1 : 0;
        if (fraction && marks == 1) {
            return scale;
        }
        if (end < to || text.charAt(from) == '0') {
            return UNFIT;
        }
        char group = 0;
        int run = 0;
        int groups = 0;
        int inner = 0;
        for (int i = (fraction ? lastMark : end) - 1; i >= from; i--) {
            char letter = text.charAt(i);
            if (digit(letter) >= 0) {
                run++;
                continue;
            }
            // In India, commas set off pairs above the thousands.
            inner = groups == 1 ? run : inner;
            boolean sized = groups == 0 ? run == 3 : run == inner && (run == 3 || (run == 2 && letter == ','));
            if (!sized || letter == decimal || groupMarks.indexOf(letter) < 0 || (groups > 0 && letter != group)) {
                return UNFIT;
            }
            group = letter;
            groups++;
            run = 0;
        }
        return run >= 1 && run <= (inner == 2 ? 2 : 3) ? scale : UNFIT;
    }

    boolean fits(DecimalMark mark) {
        return scale(mark) != UNFIT;
    }

    /** Whether the decimal mark makes a difference to the value, or to whether there is one. */
    boolean dependsOnMark() {
        return pointScale != commaScale;
    }

    int scale(DecimalMark mark) {
        return mark == DecimalMark.POINT ? pointScale : commaScale;
    }

    int precision() {
        return precision;
    }

    /** Whether it is written with a fraction or an exponent. */
    boolean isFractional(DecimalMark mark) {
        return exponent || scale(mark) != 0;
    }

    /** Whether it is written as codes are, with leading zeros for one. */
    boolean isCode() {
        return code;
    }

    /** Whether it is a run of digits that JavaScript would round. */
    boolean isTooLong() {
        return bare && (manyDigits != null || digits > Values.LARGEST_SAFE_INTEGER);
    }

    boolean isPercent() {
        return percent;
    }

    String currency() {
        return currency;
    }

    BigDecimal decimal(DecimalMark mark) {
        return manyDigits == null
                ? BigDecimal.valueOf(negative ? -digits : digits, scale(mark))
                : new BigDecimal(negative ? manyDigits.negate() : manyDigits, scale(mark));
    }

    /** Null unless the value is a whole number of 64 bits. */
    @Nullable
    Long whole(DecimalMark mark) {
        if (manyDigits == null && scale(mark) == 0) {
            return negative ? -digits : digits;
        }
        BigDecimal value = decimal(mark).stripTrailingZeros();
        return value.scale() <= 0 && value.toBigInteger().bitLength() < Long.SIZE ? value.longValue() : null;
    }

    /** Good to some fifteen digits, and cheap for any number. */
    double roughly(DecimalMark mark) {
        int scale = scale(mark);
        double size = manyDigits == null ? (double) digits : manyDigits.doubleValue();
        return (negative ? -size : size) / (scale >= 0 && scale < TENS.length ? TENS[scale] : Math.pow(10, scale));
    }

    double approximate(DecimalMark mark) {
        int scale = scale(mark);
        // Both are exact as doubles here, so their quotient is rounded properly.
        return precision <= 15 && scale >= 0 && scale < TENS.length
                ? (negative ? -digits : digits) / TENS[scale]
                : decimal(mark).doubleValue();
    }
}
