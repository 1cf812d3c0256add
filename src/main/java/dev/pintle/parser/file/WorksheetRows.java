package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of one worksheet, streamed. */
final class WorksheetRows implements Rows {
    private final Workbook workbook;
    private final Notes notes;
    private final String name;
    private final String prefix;
    private final boolean trims;
    private final MergedCells merged;
    private final Xml xml;
    private long line;
    private boolean ended;
    private boolean hiddenSeen;
    private @Nullable String problem;

    private WorksheetRows(Workbook workbook, Workbook.Tab tab, Survey survey) throws IOException {
        this.workbook = workbook;
        notes = survey.notes;
        name = workbook.source + ", sheet " + Messages.quote(tab.name());
        prefix = name + ", row ";
        trims = survey.settings.node("Trim").flagOr(true);
        try (InputStream bytes = workbook.bytes(tab.part())) {
            merged = new MergedCells(bytes);
        }
        xml = workbook.xml(tab.part());
        ended = !xml.find("sheetData", "");
    }

    static Rows open(Source source, Survey survey) throws IOException {
        Workbook workbook = Workbook.open(source, survey.settings.options().home());
        try {
            survey.suggestsPoint = false;
            WorksheetRows rows = new WorksheetRows(workbook, choose(workbook, survey), survey);
            return new GridRows(rows, rows.name, survey, false);
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw e;
        }
    }

    private static Workbook.Tab choose(Workbook workbook, Survey survey) throws IOException {
        String wanted = survey.settings.options().get("Sheet").orElse(null);
        List<Workbook.Tab> tabs = workbook.tabs;
        String names =
                tabs.stream().limit(20).map(tab -> Messages.quote(tab.name())).collect(Collectors.joining(", "));
        if (wanted != null) {
            return Stream.concat(
                            tabs.stream().filter(tab -> tab.name().strip().equalsIgnoreCase(wanted.strip())),
                            IntStream.range(0, tabs.size())
                                    .filter(i -> wanted.equals(String.valueOf(i + 1)))
                                    .mapToObj(tabs::get))
                    .findFirst()
                    .orElseThrow(() -> new IOException(workbook.source + " has no sheet " + Messages.quote(wanted)
                            + ". Set \"Sheet\" to one of " + names + "."));
        }
        // A cover or a page of notes has one cell in each row, and a table has more.
        Workbook.Tab best = null;
        int bestRank = 0;
        for (Workbook.Tab tab : tabs) {
            int rank = tab.hidden() || bestRank == 2 ? 0 : rank(workbook, tab);
            best = rank > bestRank ? tab : best;
            bestRank = Math.max(rank, bestRank);
        }
        if (best == null) {
            throw new IOException(workbook.source + " has no visible sheet with a value in it.");
        }
        survey.notes.detected("Sheet", best.name());
        if (tabs.size() > 1) {
            survey.notes.warn(workbook.source + " has the sheets " + names + ". Only " + Messages.quote(best.name())
                    + " was read; \"Sheet\" chooses another.");
        }
        return best;
    }

    /** 0 for an empty sheet, 2 for one that starts with a table, and otherwise 1. */
    private static int rank(Workbook workbook, Workbook.Tab tab) throws IOException {
        int filledRows = 0;
        int wideRows = 0;
        try (Xml xml = workbook.xml(tab.part())) {
            while (filledRows < Heading.ROWS && wideRows < 2 && xml.find("row", "sheetData")) {
                int values = 0;
                for (String element = xml.nextWithin("row"); element != null; element = xml.nextWithin("row")) {
                    values += element.equals("v") || element.equals("is") ? 1 : 0;
                }
                filledRows += values > 0 ? 1 : 0;
                wideRows += values > 1 ? 1 : 0;
            }
        }
        return wideRows == 2 ? 2 : Math.min(1, filledRows);
    }

    /** The position from 0 of a reference such as AB12. */
    static int column(String reference) {
        int number = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            number = number * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return number - 1;
    }

    @Override
    public @Nullable Row next() throws IOException {
        ended = ended || !xml.find("row", "sheetData");
        if (ended) {
            if (merged.firstNumber != null) {
                notes.warn("A number in a cell that is merged over several rows, such as " + merged.firstNumber
                        + ", counts for the first of them only.");
            }
            return null;
        }
        try {
            return merged.fill(readRow());
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw Workbook.damaged(prefix + line, e);
        }
    }

    private Row readRow() throws IOException {
        String number = xml.attribute("r");
        boolean hidden =
                xml.attribute("hidden").equals("1") || xml.attribute("hidden").equals("true");
        line = number.isEmpty() ? line + 1 : Long.parseLong(number);
        problem = null;
        List<@Nullable Object> cells = new ArrayList<>();
        long size = 0;
        for (int column = 0; xml.find("c", "row"); column++) {
            String reference = xml.attribute("r");
            column = reference.isEmpty() ? column : column(reference);
            Object value = readCell(reference);
            size += value instanceof String text ? text.length() : 0;
            if (value != null && (column >= Settings.MOST_COLUMNS || size > Settings.LONGEST_ROW)) {
                throw new IOException(prefix + line + " has more than " + Settings.MOST_COLUMNS + " cells or "
                        + Texts.count(Settings.LONGEST_ROW, "character") + ", which are the limits.");
            } else if (value != null) {
                while (cells.size() <= column) {
                    cells.add(null);
                }
                cells.set(column, value);
            }
        }
        Row row = new Row(prefix, line, cells.toArray());
        row.problem = problem;
        if (hidden && !hiddenSeen && !row.isEmpty()) {
            hiddenSeen = true;
            notes.warn(row.place() + " is hidden or filtered out. Such rows were read like any other.");
        }
        return row;
    }

    private @Nullable Object readCell(String reference) throws IOException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String stored = "";
        boolean formula = false;
        for (String element = xml.nextWithin("c"); element != null; element = xml.nextWithin("c")) {
            switch (element) {
                case "v" -> stored = xml.text();
                case "is" -> stored = xml.richText();
                default -> formula |= element.equals("f");
            }
        }
        if (stored.isEmpty()) {
            if (formula && !type.equals("str")) {
                problem = "has a formula without a saved result in the cell " + Messages.quote(reference)
                        + ". Open the workbook in a spreadsheet, and save it.";
            }
            return null;
        }
        return switch (type) {
            case "s" -> text(workbook.texts.get(Integer.parseInt(stored.strip())));
            case "str" -> text(Xml.unescaped(stored));
            case "inlineStr", "e", "d" -> text(stored);
            case "b" -> stored.equals("1") || stored.equalsIgnoreCase("true");
            default -> {
                int index = style.isEmpty() ? 0 : Integer.parseInt(style);
                CellStyle format = index < workbook.styles.size() ? workbook.styles.get(index) : CellStyle.GENERAL;
                // Some exports write NaN and inf as if they were numbers.
                yield Character.isLetter(stored.charAt(stored.length() - 1))
                        ? stored
                        : format.value(stored.strip(), workbook.from1904);
            }
        };
    }

    private @Nullable String text(String written) {
        String text = trims ? Texts.trim(written) : written;
        return text.isEmpty() ? null : text;
    }

    @Override
    public void close() throws IOException {
        try (workbook) {
            xml.close();
        }
    }
}
