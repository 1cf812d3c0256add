package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One record as its source has it. A cell is null, text, or a value that the source has typed itself. */
final class Row {
    private final String prefix;
    final long line;
    final @Nullable Object[] cells;
    /** The record's number from 1, where one line may hold many; else 0. */
    long record;
    /** Why the row cannot be used, as the rest of a sentence about it. */
    @Nullable
    String problem;

    /** @param prefix what stands before the line's number in a message */
    Row(String prefix, long line, @Nullable Object[] cells) {
        this.prefix = prefix;
        this.line = line;
        this.cells = cells;
    }

    Row with(@Nullable Object[] others) {
        Row row = new Row(prefix, line, others);
        row.problem = problem;
        return row;
    }

    @Nullable
    Object cell(int index) {
        return index < cells.length ? cells[index] : null;
    }

    boolean isEmpty() {
        return span() == 0 && problem == null;
    }

    /** The number of cells up to the last that is filled. */
    int span() {
        int span = cells.length;
        while (span > 0 && cells[span - 1] == null) {
            span--;
        }
        return span;
    }

    int filled() {
        return (int) Arrays.stream(cells).filter(Objects::nonNull).count();
    }

    /** Roughly the bytes that it holds. */
    long weight() {
        long weight = 24L * cells.length;
        for (Object cell : cells) {
            weight += cell instanceof String text ? text.length() : 0;
        }
        return weight;
    }

    String place() {
        return prefix + line + (record > 0 ? " (record " + record + ")" : "");
    }

    String place(String column) {
        return place() + ", column " + Messages.quote(column);
    }
}
