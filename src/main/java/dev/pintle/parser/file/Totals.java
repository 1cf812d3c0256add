package dev.pintle.parser.file;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells a row of totals, which would double every sum, from a record. A name and a sum prove nothing, since a company
 * may be called Total and 1 + 2 is 3. So a row is left out only if it cannot be a record like those above it, and
 * where it could be either, the load fails.
 */
final class Totals {
    private static final Set<String> LABELS = Set.of(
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
    /** As in "Total (12 rows)", and in "Total Energies". */
    private static final Pattern LONGER_LABEL = Pattern.compile("(?is)(grand )?(totals?|totale|totaal|summe)[ :(].*");

    private static final int FEWEST_FOR_A_PATTERN = 3;

    private enum Verdict {
        RECORD,
        SUSPECT,
        OPEN,
        TOTAL
    }

    private final Survey survey;
    private long records;
    private boolean labelIsMember;

    Totals(Survey survey) {
        this.survey = survey;
    }

    void startFile() {
        survey.columns.forEach(column -> column.numbers.restartSums());
        labelIsMember = false;
    }

    /** Takes note of a row that others follow. */
    void pass(Row row) throws IOException {
        String first = labelIsMember || row.record > 0 || row.problem != null ? "" : first(row);
        if (isShortLabel(first) || first.startsWith("Total (")) {
            labelIsMember = true;
            Verdict verdict = judge(row);
            if (verdict == Verdict.TOTAL) {
                throw new IOException(row.place() + " is the total of the rows above it, but more rows follow. If they"
                        + " are notes, set \"FooterRows\" to the number of rows from this one on, without empty ones."
                        + " If it is a subtotal, remove such rows, or set \"FooterRows\": 0 to count them as data.");
            } else if (verdict == Verdict.OPEN) {
                survey.notes.warn(row.place() + " looks like a total of the rows above it, but more rows follow, so it"
                        + " counts as data. Remove such rows, or set \"FooterRows\".");
            }
        }
        records++;
    }

    /** Whether a file's last row is to be left out. */
    boolean ends(Row row) throws IOException {
        Verdict verdict = labelIsMember || row.record > 0 || row.problem != null ? Verdict.RECORD : judge(row);
        if (verdict == Verdict.TOTAL) {
            survey.notes.detected("FooterRows", "1");
            survey.notes.warn(row.place() + " is the total of the rows above it, and was left out. To keep it, set"
                    + " \"FooterRows\": 0.");
            return true;
        } else if (verdict == Verdict.OPEN) {
            throw new IOException(row.place() + " has the sum of the rows above it, and the file does not settle"
                    + " whether it is their total or a record. Set \"FooterRows\" to 1 to leave it out, or to 0 to"
                    + " keep it.");
        } else if (verdict == Verdict.SUSPECT) {
            survey.notes.warn(row.place() + " may be a row of totals, but counts as data. To leave it out, set"
                    + " \"FooterRows\": 1.");
        }
        records++;
        return false;
    }

    private Verdict judge(Row row) {
        int at = firstFilled(row);
        String first = first(row);
        boolean labelled = isShortLabel(first) || LONGER_LABEL.matcher(first).matches();
        if (!labelled && at == 0) {
            return Verdict.RECORD;
        }
        int sums = 0;
        int otherNumbers = 0;
        boolean described = false;
        boolean gap = false;
        for (int i = 0; i < survey.columns.size(); i++) {
            Column column = survey.columns.get(i);
            CellReader.Kind kind = Heading.kind(row.cell(i));
            if (kind == CellReader.Kind.BLANK) {
                gap |= column.markers == 0
                        && column.typed() + column.texts == records
                        && column.numbers.count < records;
            } else if (kind == CellReader.Kind.NUMBER && isSum(column, row.cells[i])) {
                sums++;
            } else if (kind == CellReader.Kind.NUMBER) {
                otherNumbers++;
            } else if (kind != CellReader.Kind.MISSING && !(labelled && i == at)) {
                described = true;
            }
        }
        boolean pattern = gap && records >= FEWEST_FOR_A_PATTERN;
        if (sums == 0 || described) {
            return isShortLabel(first) ? Verdict.SUSPECT : Verdict.RECORD;
        } else if (!labelled) {
            return pattern && otherNumbers == 0 ? Verdict.OPEN : Verdict.SUSPECT;
        }
        Column under = survey.columns.get(at);
        boolean amongDates = under.texts == 0 && under.dates.count > 1;
        boolean noName = first.endsWith(":") || first.equalsIgnoreCase("grand total");
        return amongDates || (otherNumbers == 0 && (noName || (pattern && isShortLabel(first))))
                ? Verdict.TOTAL
                : Verdict.OPEN;
    }

    private static int firstFilled(Row row) {
        int at = 0;
        while (at < row.cells.length && row.cells[at] == null) {
            at++;
        }
        return at;
    }

    private static String first(Row row) {
        return row.cell(firstFilled(row)) instanceof String text ? text : "";
    }

    /** This is asked of every row, so most texts are turned away by their first letter. */
    private static boolean isShortLabel(String text) {
        if (text.isEmpty() || text.length() > 16 || (text.charAt(0) < 0x400 && "TtSsGg".indexOf(text.charAt(0)) < 0)) {
            return false;
        }
        String word = text.endsWith(":") ? text.substring(0, text.length() - 1) : text;
        return LABELS.contains(word.toLowerCase(Locale.ROOT));
    }

    private static boolean isSum(Column column, @Nullable Object cell) {
        if (column.numbers.summed < 2 || column.reader.read(cell) != CellReader.Kind.NUMBER) {
            return false;
        }
        NumberText number = column.reader.number;
        for (DecimalMark mark : DecimalMark.values()) {
            double sum = column.numbers.sum(mark);
            if (number.fits(mark) && sum != 0) {
                // The rows may have been rounded one by one.
                double slack = number.scale(mark) > 0
                        ? Math.pow(10, -number.scale(mark)) * Math.sqrt((double) column.numbers.summed) / 2
                        : 0;
                if (Math.abs(number.approximate(mark) - sum) <= slack + Math.abs(sum) * 1e-11) {
                    return true;
                }
            }
        }
        return false;
    }
}
