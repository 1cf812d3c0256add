package dev.pintle.api.connectreport;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number pattern in the notation of numeral.js, such as {@code $0,0.00}. It works on exact decimals. */
final class NumberPattern {
    private static final int LONGEST = 60;
    private static final Pattern PATTERN = Pattern.compile("(?<before>[^0#.,\\[]*)(?=[.,\\[\\]]*[0#])(?<whole>[0#,]*)"
            + "(?:(?<point>\\.|\\[\\.])(?<fixed>0*)(?:\\[(?<optional>0+)]|(?<hashes>#*)))?"
            + "(?:(?<gap> ?)(?<unit>%|BPS|a[kmbt]?|i?b|o|e[-+]0|:00:00)(?![A-Za-z]))?(?<after>[^0#\\[\\]]*)");
    private static final Pattern SHOWN = Pattern.compile(
            "(?<before>[-+( \\p{Sc}\\p{L}]*+)(?<digits>\\d{1,3}(?:,\\d{3}){1,40}(?:\\.\\d{1,60})?|\\d{0,60}\\.\\d{1,60}|\\d{1,60})"
                    + " ?(?<unit>%|(?:BPS|[kmbt]|(?:[KMGTPEZY]i?)?B)(?!\\p{L}))?(?<after>[-+) \\p{Sc}\\p{L}]*+)");
    private static final String ABBREVIATIONS = "kmbt";
    private static final String BYTES = "KMGTPEZY";
    private static final BigDecimal THOUSAND = BigDecimal.valueOf(1000);
    private static final BigDecimal KIBI = BigDecimal.valueOf(1024);
    private static final NumberPattern READABLE = of("0,0[.]00");

    private final String before;
    private final String after;
    private final String gap;
    private final String unit;
    private final boolean grouped;
    private final int leastDigits;
    private final int leastPlaces;
    private final int mostPlaces;
    private final boolean dropsEmptyFraction;

    /** A number in a larger or smaller unit. */
    private record Scaled(BigDecimal number, String suffix) {}

    private NumberPattern(Matcher parts) {
        before = parts.group("before");
        after = parts.group("after");
        gap = part(parts, "gap");
        unit = part(parts, "unit");
        String whole = parts.group("whole");
        grouped = whole.contains(",");
        leastDigits =
                whole.isEmpty() ? 0 : Math.max(1, whole.replaceAll(",.*|#", "").length());
        leastPlaces = part(parts, "fixed").length();
        mostPlaces = leastPlaces
                + part(parts, "optional").length()
                + part(parts, "hashes").length();
        dropsEmptyFraction = part(parts, "point").equals("[.]");
    }

    /** @throws PintleException with BAD_REQUEST if it is no pattern */
    static NumberPattern of(String pattern) {
        Matcher parts = PATTERN.matcher(pattern.isEmpty() ? "0,0" : pattern);
        if (pattern.length() > LONGEST || !parts.matches()) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    Messages.quote(pattern) + " is not a number pattern. Write one such as 0,0 or $0,0.00 or 0.0%.");
        }
        return new NumberPattern(parts);
    }

    /** The number that a formatted text shows; empty if it shows none. */
    static Optional<BigDecimal> read(String text) {
        Matcher shown = SHOWN.matcher(text);
        if (!shown.matches()) {
            return Texts.seconds(text);
        }
        BigDecimal number = new BigDecimal(shown.group("digits").replace(",", "")).multiply(worth(part(shown, "unit")));
        String marks = shown.group("before") + shown.group("after");
        return Optional.of(marks.contains("-") || marks.contains("(") ? number.negate() : number);
    }

    /** With separators and two places unless it is whole, or three digits that count for a number below 1. */
    static String readable(BigDecimal value) {
        return value.abs().compareTo(BigDecimal.ONE) < 0
                ? Values.text(value.round(new MathContext(3)))
                : READABLE.format(value);
    }

    boolean isPercentage() {
        return unit.equals("%");
    }

    String format(BigDecimal value) {
        if (unit.startsWith(":")) {
            return Texts.clock(value.setScale(0, RoundingMode.HALF_UP));
        }
        Scaled scaled = scale(value.abs());
        BigDecimal shown = round(scaled.number());
        boolean negative = value.signum() < 0 && shown.signum() != 0;
        boolean marked = (before + after).chars().anyMatch(letter -> "(+-".indexOf(letter) >= 0);
        return (negative && !marked ? "-" : "")
                + signed(before, negative)
                + digits(shown)
                + (unit.isEmpty() ? "" : gap + scaled.suffix())
                + signed(after, negative);
    }

    private Scaled scale(BigDecimal size) {
        return switch (unit) {
            case "%", "BPS", "ak", "am", "ab", "at" -> {
                String suffix = unit.startsWith("a") ? unit.substring(1) : unit;
                yield new Scaled(size.divide(worth(suffix)), suffix);
            }
            case "a" -> climb(size, THOUSAND, ABBREVIATIONS, "", "");
            case "b" -> climb(size, THOUSAND, BYTES, "B", "B");
            case "ib" -> climb(size, KIBI, BYTES, "iB", "B");
            case "o" -> new Scaled(size, ordinal(round(size).toBigInteger()));
            case "e+0", "e-0" -> {
                int power = size.signum() == 0 ? 0 : size.precision() - size.scale() - 1;
                power += round(size.movePointLeft(power)).compareTo(BigDecimal.TEN) >= 0 ? 1 : 0;
                yield new Scaled(size.movePointLeft(power), (power < 0 ? "e" : "e+") + power);
            }
            default -> new Scaled(size, "");
        };
    }

    /** Goes up the steps until the number, as it will be shown, is less than one of them. */
    private Scaled climb(BigDecimal size, BigDecimal step, String letters, String ending, String lowest) {
        Scaled scaled = new Scaled(size, lowest);
        for (int i = 0; i < letters.length() && round(scaled.number()).compareTo(step) >= 0; i++) {
            scaled = new Scaled(scaled.number().divide(step), letters.charAt(i) + ending);
        }
        return scaled;
    }

    private BigDecimal round(BigDecimal number) {
        return number.setScale(mostPlaces, RoundingMode.HALF_UP);
    }

    private String digits(BigDecimal shown) {
        int needed = Values.normalize(shown).scale();
        int places = needed == 0 && dropsEmptyFraction ? 0 : Math.max(needed, leastPlaces);
        String plain = shown.setScale(places, RoundingMode.UNNECESSARY).toPlainString();
        int point = places == 0 ? plain.length() : plain.indexOf('.');
        if (leastDigits == 0 && plain.startsWith("0.")) {
            return plain.substring(1);
        }
        StringBuilder whole = new StringBuilder("0".repeat(Math.max(0, leastDigits - point))).append(plain, 0, point);
        for (int at = whole.length() - 3; grouped && at > 0; at -= 3) {
            whole.insert(at, ',');
        }
        return whole.append(plain, point, plain.length()).toString();
    }

    private static String signed(String marks, boolean negative) {
        return negative
                ? marks.replace('+', '-')
                : marks.replace("(", "").replace(")", "").replace("-", "");
    }

    private static String ordinal(BigInteger number) {
        int last = number.mod(BigInteger.valueOf(100)).intValue();
        return switch (last / 10 == 1 ? 0 : last % 10) {
            case 1 -> "st";
            case 2 -> "nd";
            case 3 -> "rd";
            default -> "th";
        };
    }

    /** What one of a shown unit is worth. */
    private static BigDecimal worth(String suffix) {
        return switch (suffix) {
            case "", "B" -> BigDecimal.ONE;
            case "%" -> new BigDecimal("0.01");
            case "BPS" -> new BigDecimal("0.0001");
            case "k", "m", "b", "t" -> THOUSAND.pow(ABBREVIATIONS.indexOf(suffix) + 1);
            default -> (suffix.contains("i") ? KIBI : THOUSAND).pow(BYTES.indexOf(suffix.charAt(0)) + 1);
        };
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }
}
