package dev.pintle.api.export;

import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams a workbook. Text goes into text cells, which are never evaluated. A full sheet continues on the next. */
final class XlsxSheet implements Sheet {
    static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    static final int MOST_ROWS = 1_048_576;
    static final int MOST_COLUMNS = 16_384;

    private static final int LONGEST_TEXT = 32_767;
    private static final String CUT_MARK = "... [cut]";
    private static final int EXACT_DIGITS = 15;
    private static final int CELLS_IN_MEMORY = 20_000;
    private static final double SECONDS_IN_DAY = 86_400;
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    // Spreadsheets disagree on the days before this one.
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);
    // What XML cannot hold, and text that looks like the escape for it.
    private static final Pattern ESCAPED =
            Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\x{fffe}\\x{ffff}]|_(?=x\\p{XDigit}{4}_)");

    private final OutputStream output;
    private final Workbook workbook;
    private final List<String> captions;
    private final int mostRows;
    private Worksheet sheet;
    private int sheets;
    private int row;
    private int held;

    XlsxSheet(OutputStream output, List<String> captions, int mostRows) {
        // Until the buffer fills, an error can still replace the answer.
        this.output = new BufferedOutputStream(output, 1 << 16);
        this.workbook = new Workbook(this.output, "Pintle", "1.0");
        workbook.setCompressionLevel(1);
        this.captions = captions;
        this.mostRows = mostRows;
        this.sheet = nextSheet();
    }

    @Override
    public void row(List<@Nullable Object> values, List<String> formats, boolean total) throws IOException {
        if (row == mostRows) {
            sheet.finish();
            sheet = nextSheet();
        }
        for (int column = 0; column < values.size(); column++) {
            Object value = values.get(column);
            String format = value == null ? "" : put(column, value, formats.get(column));
            if (!format.isEmpty()) {
                sheet.style(row, column).format(format).set();
            }
            if (total) {
                sheet.style(row, column).bold().set();
            }
        }
        row++;
        held += values.size();
        if (held >= CELLS_IN_MEMORY) {
            sheet.flush();
            held = 0;
        }
    }

    void finish() throws IOException {
        workbook.finish();
        output.flush();
    }

    private Worksheet nextSheet() {
        Worksheet next = workbook.newWorksheet(++sheets == 1 ? "Data" : "Data " + sheets);
        for (int column = 0; column < captions.size(); column++) {
            next.inlineString(0, column, text(captions.get(column)));
            next.style(0, column).bold().set();
            next.width(column, Math.min(60, Math.max(20, captions.get(column).length() + 3)));
        }
        next.freezePane(0, 1);
        row = 1;
        return next;
    }

    /** Sets a cell, and gives its format. What a spreadsheet would round or misread goes as text. */
    private String put(int column, Object value, String format) {
        if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
            return "";
        } else if (value instanceof Number number && fits(number)) {
            sheet.value(
                    row, column, format.equals(DURATION) ? (Number) (number.doubleValue() / SECONDS_IN_DAY) : number);
            return format;
        } else if (ValueType.of(value).isTemporal()
                && !Values.dateTime(value).toLocalDate().isBefore(FIRST_DAY)) {
            LocalDateTime time = Values.dateTime(value);
            double fraction = time.toLocalTime().toNanoOfDay() / 1e9 / SECONDS_IN_DAY;
            sheet.value(row, column, ChronoUnit.DAYS.between(DAY_ZERO, time.toLocalDate()) + fraction);
            return value instanceof LocalDate ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
        }
        sheet.inlineString(row, column, text(Values.text(value)));
        return "";
    }

    /** A long fraction may lose its last digits, as any result does there, but a whole number must not. */
    private static boolean fits(Number number) {
        if (number instanceof Double rough) {
            return Double.isFinite(rough);
        }
        BigDecimal exact = Values.decimal(number);
        return exact.precision() - exact.scale() <= EXACT_DIGITS;
    }

    private static String text(String text) {
        String kept = text;
        if (text.length() > LONGEST_TEXT) {
            int end = LONGEST_TEXT - CUT_MARK.length();
            kept = text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + CUT_MARK;
        }
        return ESCAPED.matcher(kept)
                .replaceAll(match -> String.format(
                        Locale.ROOT, "_x%04X_", (int) match.group().charAt(0)));
    }
}
