package dev.pintle.parser.file;

import dev.pintle.json.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens delimited text, and finds its separator. */
final class CsvFormat {
    private static final int HEAD = 1 << 18;
    /** In the order that settles a tie: a comma is the likeliest to stand within a value. */
    private static final String DELIMITERS = "\t;|,";

    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*(?=[\\r\\n])");
    private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?(\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*\\[\\s*\")");

    /** How well a separator explains the first rows. */
    private record Trial(int delimiter, double regular, double typed, int skipped) {}

    private CsvFormat() {}

    static Rows open(Source source, Survey survey) throws IOException {
        Settings settings = survey.settings;
        CsvTokenizer.Syntax syntax = new CsvTokenizer.Syntax(
                character(settings, "Delimiter", ','),
                character(settings, "Quote", '"'),
                character(settings, "Escape", CsvTokenizer.NONE),
                !settings.has("Trim")
                        ? CsvTokenizer.Trim.UNQUOTED
                        : settings.node("Trim").flagOr(true) ? CsvTokenizer.Trim.ALL : CsvTokenizer.Trim.NONE);
        if (syntax.escape() == syntax.quote()) {
            syntax = new CsvTokenizer.Syntax(syntax.delimiter(), syntax.quote(), CsvTokenizer.NONE, syntax.trim());
        }
        Reader reader = TextReader.open(source, survey);
        try {
            String head = head(reader);
            Matcher declared = SEP_LINE.matcher(head);
            if (declared.lookingAt()) {
                syntax = settings.has("Delimiter")
                        ? syntax
                        : syntax.with(declared.group(1).charAt(0));
                head = head.substring(declared.end());
            } else if (JSON.matcher(head).lookingAt() && !settings.has("Delimiter")) {
                throw new IOException(source.name + " is JSON. Use the type \"json\".");
            } else if (!settings.has("Delimiter")) {
                syntax =
                        syntax.with(detect(head, syntax, survey, source.ending().equals("tsv") ? '\t' : ','));
            }
            if (!settings.has("Delimiter")) {
                int found = syntax.delimiter();
                survey.notes.detected(
                        "Delimiter", found < 0 ? "none" : found == '\t' ? "tab" : Character.toString(found));
            }
            survey.suggestsPoint &= syntax.delimiter() == ',';
            return new GridRows(new CsvTokenizer(head, reader, source.name, syntax), source.name, survey, true);
        } catch (IOException | RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    private static int character(Settings settings, String key, int fallback) {
        JsonNode node = settings.node(key);
        if (node.isAbsent()) {
            return fallback;
        }
        String text = node.text();
        if (text.isEmpty() || text.equalsIgnoreCase("none")) {
            return CsvTokenizer.NONE;
        } else if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        } else if (text.length() > 1 || text.equals("\n") || text.equals("\r")) {
            throw node.error("must be one character, \"tab\" or \"none\".");
        }
        return text.charAt(0);
    }

    private static String head(Reader reader) throws IOException {
        char[] text = new char[HEAD];
        int length = 0;
        try {
            for (int count = 0; count >= 0 && length < HEAD; count = reader.read(text, length, HEAD - length)) {
                length += count;
            }
        } catch (TextReader.BadBytes e) {
            // The tokenizer will meet them again, and knows the line.
            return new String(text, 0, length);
        }
        return new String(text, 0, length);
    }

    private static int detect(String head, CsvTokenizer.Syntax syntax, Survey survey, char usual) {
        int headerRow = survey.settings.count("HeaderRow");
        Trial best = null;
        for (char delimiter : DELIMITERS.toCharArray()) {
            Trial trial = head.indexOf(delimiter) < 0
                    ? null
                    : attempt(rows(head, syntax.with(delimiter)), delimiter, headerRow);
            if (trial != null && (best == null || isBetter(trial, best))) {
                best = trial;
            }
        }
        if (best != null) {
            return best.delimiter;
        }
        for (char delimiter : DELIMITERS.toCharArray()) {
            // The header itself is at fault, and reading it will say how.
            if (head.indexOf(delimiter) >= 0
                    && rows(head, syntax.with(delimiter)).isEmpty()) {
                return delimiter;
            }
        }
        // One column, whose commas may be those of its numbers.
        List<Row> lines = rows(head, syntax.with(CsvTokenizer.NONE));
        boolean numbers = lines.stream().skip(1).allMatch(row -> Heading.isTyped(row.cell(0)));
        if (numbers
                && lines.stream().anyMatch(row -> String.valueOf(row.cell(0)).contains(","))) {
            return CsvTokenizer.NONE;
        }
        // A separator that every row but the first has is not part of a value, so those rows must be refused.
        for (char delimiter : DELIMITERS.toCharArray()) {
            if (lines.size() > 2
                    && lines.stream()
                            .skip(1)
                            .allMatch(row -> String.valueOf(row.cell(0)).indexOf(delimiter) >= 0)) {
                return delimiter;
            }
        }
        return usual;
    }

    private static boolean isBetter(Trial trial, Trial best) {
        return Comparator.comparingDouble(Trial::regular)
                        .thenComparingDouble(Trial::typed)
                        .thenComparingInt(each -> -each.skipped)
                        .compare(trial, best)
                > 0;
    }

    private static @Nullable Trial attempt(List<Row> rows, char delimiter, int headerRow) {
        int header = headerRow < 0
                ? Heading.find(rows)
                : (int) rows.stream().filter(row -> row.line < headerRow).count();
        if (header >= rows.size() || rows.get(header).cells.length < 2) {
            return null;
        }
        Row names = rows.get(header);
        List<Row> table = rows.subList(header, rows.size());
        double regular = table.stream()
                .mapToDouble(row -> row.cells.length >= names.span() && row.span() <= names.cells.length
                        ? 1
                        : row.cells.length > 1 ? 0.5 : 0)
                .average()
                .orElse(0);
        double typed = table.stream()
                .flatMap(row -> Arrays.stream(row.cells))
                .limit(2000)
                .mapToInt(cell -> Heading.isTyped(cell) ? 1 : 0)
                .average()
                .orElse(0);
        return new Trial(delimiter, regular, typed, header);
    }

    /** The first rows that are not empty, as far as they can be read. */
    private static List<Row> rows(String head, CsvTokenizer.Syntax syntax) {
        List<Row> rows = new ArrayList<>();
        CsvTokenizer tokenizer = new CsvTokenizer(head, Reader.nullReader(), "", syntax);
        try {
            for (Row row = tokenizer.next(); row != null && rows.size() < Heading.ROWS; row = tokenizer.next()) {
                if (!row.isEmpty()) {
                    rows.add(row);
                }
            }
        } catch (IOException e) {
            // A wrong separator, or the end of the sample, has split a quoted cell.
            return rows;
        }
        return rows;
    }
}
