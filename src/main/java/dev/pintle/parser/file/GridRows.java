package dev.pintle.parser.file;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows under the header of a grid, which is delimited text or a worksheet. */
final class GridRows implements Rows {
    private static final long HEAD_BYTES = 16 << 20;

    private final Rows grid;
    private final Survey survey;
    private final boolean text;
    private final Deque<Row> head = new ArrayDeque<>();
    private final @Nullable Row names;
    private final Header header;
    private final int usualWidth;
    private final long firstLine;
    private long shortRows;
    private String firstShort = "";
    private boolean repeated;

    /** @param text whether it is delimited text, whose rows say how many cells they have */
    GridRows(Rows grid, String source, Survey survey, boolean text) throws IOException {
        this.grid = grid;
        this.survey = survey;
        this.text = text;
        int headerRow = survey.settings.count("HeaderRow");
        firstLine = survey.settings.count("FirstDataRow");
        List<Row> rows = readHead(headerRow == 0 ? firstLine : headerRow);
        if (rows.isEmpty()) {
            throw new IOException(source + (headerRow > 1 ? " ends before its \"HeaderRow\"." : " is empty."));
        }
        int width = rows.stream().mapToInt(row -> row.cells.length).max().orElse(0);
        if (!text) {
            rows.replaceAll(row -> row.with(Arrays.copyOf(row.cells, width)));
        }
        int position = headerRow < 0 ? detect(rows) : headerRow == 0 ? -1 : 0;
        names = position < 0 ? null : rows.get(position);
        head.addAll(rows.subList(position + 1, rows.size()));
        if (firstLine < 0 && !head.isEmpty() && Heading.isUnits(rows, position + 1)) {
            Row units = head.remove();
            survey.notes.detected("FirstDataRow", String.valueOf(units.line + 1));
            survey.notes.warn(
                    units.place() + " holds units, and was left out. \"FirstDataRow\" says where the data starts.");
        }
        usualWidth = head.stream()
                .collect(Collectors.groupingBy(row -> row.cells.length, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
        boolean prefixes = text && survey.settings.node("TypePrefixes").flagOr(true);
        if (text
                && names != null
                && names.cells.length == 1
                && hasSeparator(names)
                && head.stream().allMatch(GridRows::hasSeparator)
                && !survey.settings.has("Delimiter")) {
            survey.notes.warn(source + " has one column. If it should have more, set \"Delimiter\".");
        }
        header = new Header(
                names == null ? new Object[usualWidth] : names.cells, prefixes, Mapping.NONE, survey, source);
    }

    private List<Row> readHead(long from) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (long bytes = 0; rows.size() < Heading.ROWS && bytes < HEAD_BYTES; ) {
            Row row = grid.next();
            if (row == null) {
                break;
            } else if (row.line >= from && !isFiller(row)) {
                rows.add(row);
                bytes += row.weight();
            }
        }
        return rows;
    }

    /** An empty row, the fence of a code block, or the end-of-file character of DOS. */
    private static boolean isFiller(Row row) {
        return row.isEmpty()
                || (row.cells.length == 1
                        && row.cells[0] instanceof String cell
                        && (cell.startsWith("```") || cell.equals("\u001a")));
    }

    private static boolean hasSeparator(Row row) {
        return row.cell(0) instanceof String cell && cell.chars().anyMatch(each -> " :^~#!\1\37".indexOf(each) >= 0);
    }

    private int detect(List<Row> rows) throws IOException {
        int position = Heading.find(rows);
        Row row = rows.get(position);
        if (Heading.looksLikeData(rows, position)) {
            throw new IOException(row.place() + " should name the columns, but has numbers or dates like the rows below"
                    + " it. Set \"HeaderRow\" to " + row.line + " if it is the header, or to 0 if there is none.");
        }
        survey.notes.detected("HeaderRow", String.valueOf(row.line));
        if (position > 0) {
            survey.notes.warn(row.place() + " was taken for the header, and " + Texts.count(position, "row")
                    + " above it left out. \"HeaderRow\" chooses another.");
        }
        return position;
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (true) {
            Row row = head.isEmpty() ? grid.next() : head.remove();
            if (row == null) {
                if (shortRows > 0) {
                    survey.notes.warn("Cells are missing at the end of " + Texts.count(shortRows, "row") + ", first at "
                            + firstShort + ". They are blank.");
                }
                return null;
            } else if (row.line >= firstLine && !isFiller(row) && !repeatsHeader(row)) {
                return fitted(row);
            }
        }
    }

    /** Files that were joined, and reports with pages, have their header many times. */
    private boolean repeatsHeader(Row row) {
        if (names == null || row.cells.length < 2 || !Arrays.equals(row.cells, names.cells)) {
            return false;
        }
        if (!repeated) {
            survey.notes.warn(row.place() + " repeats the header. Such rows were left out.");
        }
        repeated = true;
        return true;
    }

    private Row fitted(Row row) {
        int count = row.cells.length;
        // One empty cell too many may come from a separator within a value, unless most rows have it.
        if (count > header.size() && (row.span() > header.size() || (text && count > usualWidth))) {
            row.problem = header.excess(row.cells)
                    + (text
                            ? " Put quotes round values that hold the separator, or set \"Delimiter\" or \"HeaderRow\"."
                            : "");
        } else if (text && names != null && count < names.span() && shortRows++ == 0) {
            firstShort = row.place();
        }
        return row.with(header.arrange(row.cells));
    }

    @Override
    public void close() throws IOException {
        grid.close();
    }
}
