package dev.pintle.parser.file;

import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the row that names a table's columns, among its first rows that are not empty. */
final class Heading {
    /** How many rows it takes to judge. */
    static final int ROWS = 100;

    private static final int MOST_TITLES = 50;
    private static final int ROWS_COMPARED = 20;
    private static final Pattern UNIT =
            Pattern.compile("\\[\\D.*]|\\(\\D.*\\)|(in )?(k|m|bn)?(\\p{Sc}|%|USD|EUR|GBP|CHF|JPY)(k|m|bn)?"
                    + "|[kmc]?[glm][23²³]?|t|lbs?|oz|ft|mi|km/h|mph|°[CF]|[kM]?Wh?|m?s|min|h|days|pcs|pieces|units");

    private Heading() {}

    /** The header's position. It is the first row unless there is good reason to take that for a title. */
    static int find(List<Row> rows) {
        int header = 0;
        int widest = 0;
        int longest = 0;
        for (int i = 0; i < Math.min(rows.size() - 1, MOST_TITLES); i++) {
            Row row = rows.get(i);
            List<Row> below = below(rows, i);
            int filled = row.filled();
            boolean setOff = i > 0 && row.line > rows.get(i - 1).line + 1;
            if (i > 0 && filled > widest && isLabels(row, below) && spans(row, below)) {
                boolean contrast = IntStream.range(0, row.span())
                        .anyMatch(column -> row.cell(column) != null && isTypedBelow(below, column));
                boolean narrow = widest * 2 <= filled || longest < row.span();
                if ((contrast && (narrow || setOff)) || (setOff && narrow) || (widest == 1 && filled > 2)) {
                    header = i;
                }
            } else if (i > 0
                    && header == 0
                    && filled == widest
                    && setOff
                    && isLabels(row, below)
                    && areDetails(rows.subList(0, i))) {
                header = i;
            }
            widest = Math.max(widest, filled);
            longest = Math.max(longest, row.span());
        }
        return header;
    }

    /** Whether a row has numbers or dates in the very columns in which the rows below it have them. */
    static boolean looksLikeData(List<Row> rows, int position) {
        Row row = rows.get(position);
        List<Row> below = below(rows, position);
        boolean alike = false;
        for (int column = 0; column < row.cells.length; column++) {
            if (row.cell(column) != null && isTypedBelow(below, column)) {
                if (isLabel(row, below, column)) {
                    return false;
                }
                alike = true;
            }
        }
        return alike;
    }

    /** Whether a row has units, such as kg or [EUR], above numbers, and no word that could make it a record. */
    static boolean isUnits(List<Row> rows, int position) {
        Row row = rows.get(position);
        List<Row> below = below(rows, position);
        boolean aboveNumbers = false;
        for (int column = 0; column < row.span(); column++) {
            Object cell = row.cell(column);
            if (cell != null && !cell.equals("-")) {
                if (kind(cell) != CellReader.Kind.TEXT
                        || !UNIT.matcher(Texts.of(cell)).matches()) {
                    return false;
                }
                aboveNumbers |= isTypedBelow(below, column);
            }
        }
        return aboveNumbers;
    }

    /** Rows such as "Exported:", "2024-01-31". */
    private static boolean areDetails(List<Row> rows) {
        return rows.stream().anyMatch(row -> row.cell(0) instanceof String text && text.endsWith(":"))
                && rows.stream().allMatch(row -> row.filled() <= 2);
    }

    private static List<Row> below(List<Row> rows, int position) {
        return rows.subList(position + 1, Math.min(rows.size(), position + 1 + ROWS_COMPARED));
    }

    /** Whether the rows below are about as wide. */
    private static boolean spans(Row row, List<Row> below) {
        return below.stream().filter(each -> each.cells.length >= row.span()).count() * 2 > below.size();
    }

    private static boolean isLabels(Row row, List<Row> below) {
        return IntStream.range(0, row.span())
                .allMatch(column -> row.cell(column) == null || isLabel(row, below, column));
    }

    /** Words can head a column, and so can years and dates above other numbers. */
    private static boolean isLabel(Row row, List<Row> below, int column) {
        CellReader.Kind kind = kind(row.cell(column));
        if (kind == CellReader.Kind.DATE) {
            return below.stream().noneMatch(each -> kind(each.cell(column)) == CellReader.Kind.DATE);
        } else if (kind == CellReader.Kind.NUMBER) {
            return isYear(row.cell(column))
                    && (isYear(row.cell(column + 1))
                            || (column > 0 && isYear(row.cell(column - 1)))
                            || below.stream().noneMatch(each -> isYear(each.cell(column))));
        }
        return kind == CellReader.Kind.TEXT;
    }

    private static boolean isYear(@Nullable Object cell) {
        return cell != null && Texts.of(cell).matches("(19|20)\\d\\d");
    }

    private static boolean isTypedBelow(List<Row> below, int column) {
        long typed = below.stream().filter(row -> isTyped(row.cell(column))).count();
        return typed * 2
                > below.stream().filter(row -> row.cell(column) != null).count();
    }

    static boolean isTyped(@Nullable Object cell) {
        CellReader.Kind kind = kind(cell);
        return kind == CellReader.Kind.NUMBER || kind == CellReader.Kind.DATE;
    }

    static CellReader.Kind kind(@Nullable Object cell) {
        return new CellReader(DeclaredType.DETECTED, Notation.usual(ZoneOffset.UTC)).read(cell);
    }
}
