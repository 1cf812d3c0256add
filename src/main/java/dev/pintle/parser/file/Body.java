package dev.pintle.parser.file;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of all of an index's files, without those that are broken, and without footers and totals. */
final class Body implements Rows {
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "grand total",
            "sum",
            "subtotal",
            "summe",
            "gesamt",
            "gesamtsumme",
            "gesamtergebnis",
            "totale",
            "totaal",
            "total général",
            "total general",
            "total geral",
            "итого",
            "всего",
            "合计",
            "总计",
            "合計",
            "합계");

    private final List<Source> sources;
    private final Format format;
    private final Survey survey;
    private final int footerRows;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private int opened;
    private long bytesBefore;
    private @Nullable Rows file;
    private boolean totalIsMember;

    Body(List<Source> sources, Format format, Survey survey) {
        this.sources = sources;
        this.format = format;
        this.survey = survey;
        footerRows = survey.settings.count("FooterRows");
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (file != null || opened < sources.size()) {
            if (file == null) {
                survey.columns.forEach(column -> column.numbers.restartSums());
                totalIsMember = false;
                file = format.open(sources.get(opened++), survey);
            }
            Row read = file.next();
            Row row;
            if (read != null) {
                ahead.add(read);
                row = ahead.size() > Math.max(1, footerRows) ? ahead.remove() : null;
                noticeTotal(row);
            } else {
                row = footerRows > 0 ? null : ahead.poll();
                row = row != null && footerRows < 0 && isTotal(row) ? null : row;
                ahead.clear();
                close();
            }
            if (row != null && row.problem != null) {
                survey.notes.badRow(row.place() + " " + row.problem);
            } else if (row != null) {
                return row;
            }
        }
        return null;
    }

    long bytesRead() {
        return bytesBefore + (file == null ? 0 : sources.get(opened - 1).position());
    }

    private void noticeTotal(@Nullable Row row) {
        if (row != null && !totalIsMember && footerRows < 0 && isLabelled(row)) {
            totalIsMember = true;
            if (addsUp(row)) {
                survey.notes.warn(row.place() + " looks like a total of the rows above it, but more rows follow, so it"
                        + " counts as data. Remove such rows, or set \"FooterRows\".");
            }
        }
    }

    /** A last row that is called a total, and is one, would double every sum. */
    private boolean isTotal(Row row) {
        boolean labelled = isLabelled(row);
        if (row.problem != null || totalIsMember || row.record > 0) {
            return false;
        } else if (labelled && words(row) == 1 && addsUp(row)) {
            survey.notes.detected("FooterRows", "1");
            survey.notes.warn(row.place() + " is the total of the rows above it, and was left out. To keep it, set"
                    + " \"FooterRows\": 0.");
            return true;
        } else if (labelled || (row.cell(0) == null && addsUp(row))) {
            survey.notes.warn(row.place() + " may be a row of totals, but counts as data. To leave it out, set"
                    + " \"FooterRows\": 1.");
        }
        return false;
    }

    private static long words(Row row) {
        return Arrays.stream(row.cells)
                .filter(cell -> Heading.kind(cell) == CellReader.Kind.TEXT)
                .count();
    }

    private static boolean isLabelled(Row row) {
        for (Object cell : row.cells) {
            if (cell != null) {
                return cell instanceof String text && isLabel(text);
            }
        }
        return false;
    }

    private static boolean isLabel(String text) {
        if (text.isEmpty() || text.length() > 16 || (text.charAt(0) < 0x400 && "TtSsGg".indexOf(text.charAt(0)) < 0)) {
            return false;
        }
        String word = text.endsWith(":") ? text.substring(0, text.length() - 1) : text;
        return TOTALS.contains(word.toLowerCase(Locale.ROOT));
    }

    private boolean addsUp(Row row) {
        for (int i = 0; i < row.cells.length; i++) {
            Column column = survey.columns.get(i);
            if (column.numbers.summed > 1 && column.reader.read(row.cells[i]) == CellReader.Kind.NUMBER) {
                NumberText number = column.reader.number;
                for (DecimalMark mark : DecimalMark.values()) {
                    double sum = column.numbers.sum(mark);
                    // The rows may have been rounded one by one.
                    double slack = number.fits(mark) && number.scale(mark) > 0
                            ? Math.pow(10, -number.scale(mark)) * Math.sqrt((double) column.numbers.summed) / 2
                            : 0;
                    if (number.fits(mark)
                            && sum != 0
                            && Math.abs(number.approximate(mark) - sum) <= slack + Math.abs(sum) * 1e-11) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Closes the file that is being read. */
    @Override
    public void close() throws IOException {
        Rows open = file;
        file = null;
        if (open != null) {
            bytesBefore += sources.get(opened - 1).size();
            open.close();
        }
    }
}
