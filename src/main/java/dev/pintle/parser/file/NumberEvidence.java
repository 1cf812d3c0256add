package dev.pintle.parser.file;

import dev.pintle.spi.ColumnType;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the numbers of one column have shown. */
final class NumberEvidence {
    private static final int MOST_DIGITS = 38;
    private static final int DOUBLE_DIGITS = 17;
    private static final int ROOMY_DIGITS = 28;
    private static final Pattern ADDRESS = Pattern.compile("([12]\\d\\d\\.){3}[12]\\d\\d");

    /** The numbers as read with one decimal mark. */
    private static final class Reading {
        long misfits;

        @Nullable
        Example firstMisfit;

        boolean fractional;
        int wholeDigits;
        int scale;
        double sum;
    }

    private final Reading point = new Reading();
    private final Reading comma = new Reading();
    long count;
    long summed;
    /** The first number whose value depends on the decimal mark, and that fits both. */
    @Nullable
    Example open;

    boolean dependsOnMark;
    private int precision;
    private boolean code;
    private boolean tooLong;
    private boolean onlyAddresses = true;
    private @Nullable String unit;
    private boolean plain;
    /** The first number in a unit other than those before it. */
    @Nullable
    Example otherUnit;

    void add(NumberText number, Object cell, Row row) {
        count++;
        summed++;
        add(point, DecimalMark.POINT, number, cell, row);
        add(comma, DecimalMark.COMMA, number, cell, row);
        if (number.dependsOnMark()) {
            dependsOnMark = true;
            if (open == null && number.fits(DecimalMark.POINT) && number.fits(DecimalMark.COMMA)) {
                open = Example.of(cell, row);
            }
        }
        precision = Math.max(precision, number.precision());
        code |= number.isCode();
        tooLong |= number.isTooLong();
        onlyAddresses = onlyAddresses
                && cell instanceof String text
                && ADDRESS.matcher(text).matches();
        String written = number.isPercent() ? "%" : number.currency();
        boolean clash = false;
        if (written.isEmpty()) {
            plain |= number.precision() > 0 && cell instanceof String;
        } else {
            clash = unit != null && !unit.equals(written);
            unit = written;
        }
        // Beside 15%, a bare 20 may mean 20 or 0.2.
        if (otherUnit == null && (clash || (plain && "%".equals(unit)))) {
            otherUnit = Example.of(cell, row);
        }
    }

    private static void add(Reading reading, DecimalMark mark, NumberText number, Object cell, Row row) {
        if (number.fits(mark)) {
            reading.fractional |= number.isFractional(mark);
            reading.wholeDigits = Math.max(reading.wholeDigits, number.precision() - number.scale(mark));
            reading.scale = Math.max(reading.scale, number.scale(mark));
            reading.sum += number.roughly(mark);
        } else if (reading.misfits++ == 0) {
            reading.firstMisfit = Example.of(cell, row);
        }
    }

    private Reading with(DecimalMark mark) {
        return mark == DecimalMark.POINT ? point : comma;
    }

    long misfits(DecimalMark mark) {
        return with(mark).misfits;
    }

    @Nullable
    Example firstMisfit(DecimalMark mark) {
        return with(mark).firstMisfit;
    }

    boolean isFractional(DecimalMark mark) {
        return with(mark).fractional;
    }

    /** The sum since {@link #restartSums}. */
    double sum(DecimalMark mark) {
        return with(mark).sum;
    }

    void restartSums() {
        point.sum = 0;
        comma.sum = 0;
        summed = 0;
    }

    /** Whether they name things, and would lose something as numbers. */
    boolean areCodes() {
        return code || onlyAddresses || (tooLong && !point.fractional && !comma.fractional);
    }

    ColumnType type(DecimalMark mark) {
        Reading reading = with(mark);
        int span = Math.max(1, reading.wholeDigits) + reading.scale;
        // Printed floating-point numbers gain nothing from a type so wide that their sums could overflow it.
        if (span > MOST_DIGITS || (span > ROOMY_DIGITS && precision <= DOUBLE_DIGITS)) {
            return ColumnType.DOUBLE;
        }
        return reading.fractional || reading.wholeDigits > 18 ? ColumnType.DECIMAL : ColumnType.INTEGER;
    }
}
