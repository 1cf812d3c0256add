package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import org.jspecify.annotations.Nullable;

/** A copy of some rows in one array, so that the parser may use its own arrays again. */
record Batch(long firstRow, int size, int width, @Nullable Object[] cells) {
    /** @param firstRow how many rows came before */
    static Batch of(@Nullable Object[][] rows, int from, int to, int width, long firstRow) {
        @Nullable Object[] cells = new Object[width * (to - from)];
        for (int i = 0; i < to - from; i++) {
            @Nullable Object[] row = rows[from + i];
            if (row == null || row.length != width) {
                String found = row == null ? "is null" : "has " + row.length + " cells";
                throw new PintleException(
                        ErrorCode.LOAD_FAILED,
                        "Row " + (firstRow + i + 1) + " " + found + ", but there are " + width + " columns.");
            }
            System.arraycopy(row, 0, cells, i * width, width);
        }
        return new Batch(firstRow, to - from, width, cells);
    }

    @Nullable
    Object cell(int row, int column) {
        return cells[row * width + column];
    }
}
