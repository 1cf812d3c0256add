package dev.pintle.parser.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a cell's number format says about its meaning.
 *
 * @param digits the width to which a code is padded with zeros
 */
record CellStyle(Meaning meaning, int digits) {
    static final CellStyle GENERAL = new CellStyle(Meaning.NUMBER, 0);

    /** A spreadsheet keeps 15 digits. It stores 17, and the last two are the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!h+]|m+]|s+])[^]]*]|general");

    enum Meaning {
        NUMBER,
        DATE,
        TIME_OF_DAY,
        DURATION
    }

    /** A format that every spreadsheet knows by its number. */
    static CellStyle builtIn(int id) {
        if ((id >= 18 && id <= 21) || id == 32 || id == 33) {
            return new CellStyle(Meaning.TIME_OF_DAY, 0);
        } else if (id >= 45 && id <= 47) {
            return new CellStyle(Meaning.DURATION, 0);
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                ? new CellStyle(Meaning.DATE, 0)
                : GENERAL;
    }

    static CellStyle of(String format) {
        if (format.matches("0{2,30}")) {
            return new CellStyle(Meaning.NUMBER, format.length());
        }
        String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean clock = codes.contains("h") || codes.contains("s");
        if (codes.contains("#") || codes.contains("?") || (codes.contains("0") && !codes.contains("s.0"))) {
            return GENERAL;
        } else if (codes.contains("y")
                || codes.contains("d")
                || (codes.contains("m") && !clock && !codes.contains("["))) {
            return new CellStyle(Meaning.DATE, 0);
        } else if (codes.contains("[") || (clock && !codes.contains("h"))) {
            return new CellStyle(Meaning.DURATION, 0);
        }
        return clock ? new CellStyle(Meaning.TIME_OF_DAY, 0) : GENERAL;
    }

    /** @throws NumberFormatException if the text is no number */
    Object value(String stored, boolean from1904) {
        BigDecimal number = new BigDecimal(stored);
        double days = meaning == Meaning.NUMBER ? 0 : number.doubleValue();
        if (meaning == Meaning.DURATION || (meaning == Meaning.TIME_OF_DAY && days < 366)) {
            Duration span = Duration.ofMillis(Math.round(days * 86_400_000));
            return meaning == Meaning.DURATION ? span : Texts.of(span.plusMillis(500));
        } else if (meaning == Meaning.DATE || meaning == Meaning.TIME_OF_DAY) {
            LocalDateTime time = DateCounts.serial(days, from1904);
            return time == null ? stored : time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
        }
        if (number.scale() != 0) {
            number = (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros();
            number = number.scale() < 0 && number.scale() > -20 ? number.setScale(0) : number;
        }
        return number.scale() == 0 && number.signum() >= 0 && number.precision() < digits
                ? "0".repeat(digits - number.precision()) + number
                : number;
    }
}
