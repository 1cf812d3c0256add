package dev.pintle.parser.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cells that span several rows. A label in one belongs to each of those rows, though only the first stores it. */
final class MergedCells {
    private static final Pattern MERGE =
            Pattern.compile("<(?:\\w{1,9}:)?mergeCell\\s{1,9}ref=[\"']([A-Z]{1,3})(\\d{1,9}):[A-Z]{1,3}(\\d{1,9})");
    private static final int OVERLAP = 80;
    private static final int MOST = 1_000_000;

    private record Span(int column, long last) {}

    private record Label(Object value, long last) {}

    private final Map<Long, Set<Span>> byFirstRow = new HashMap<>();
    private final Map<Integer, Label> open = new HashMap<>();
    /** Where a merged number was first left in its top row alone, since repeating it would multiply its sum. */
    @Nullable
    Example firstNumber;

    /** They are listed after the rows, so the sheet's bytes are searched first. That costs far less than parsing. */
    MergedCells(InputStream sheet) throws IOException {
        byte[] chunk = new byte[1 << 16];
        String tail = "";
        for (int count = 1; count > 0; ) {
            count = sheet.readNBytes(chunk, 0, chunk.length);
            String text = tail + new String(chunk, 0, count, StandardCharsets.ISO_8859_1);
            Matcher merge = MERGE.matcher(text.contains("mergeCell") ? text : "");
            while (merge.find() && merge.end() < text.length() && byFirstRow.size() < MOST) {
                long first = Long.parseLong(merge.group(2));
                long last = Long.parseLong(merge.group(3));
                if (last > first) {
                    byFirstRow
                            .computeIfAbsent(first, unused -> new HashSet<>())
                            .add(new Span(WorksheetRows.column(merge.group(1)), last));
                }
            }
            tail = text.substring(Math.max(0, text.length() - OVERLAP));
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("The load was stopped.");
            }
        }
    }

    Row fill(Row row) {
        if (byFirstRow.isEmpty() || row.isEmpty()) {
            return row;
        }
        open.values().removeIf(label -> label.last < row.line);
        int width = open.keySet().stream().mapToInt(column -> column + 1).max().orElse(0);
        @Nullable Object[] cells = Arrays.copyOf(row.cells, Math.max(width, row.cells.length));
        open.forEach((column, label) -> cells[column] = cells[column] == null ? label.value : cells[column]);
        for (Span span : byFirstRow.getOrDefault(row.line, Set.of())) {
            Object value = row.cell(span.column);
            if (value instanceof Number || value instanceof Duration) {
                firstNumber = firstNumber == null ? Example.of(value, row) : firstNumber;
            } else if (value != null) {
                open.put(span.column, new Label(value, span.last));
            }
        }
        return row.with(cells);
    }
}
