package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import org.jspecify.annotations.Nullable;

/** Rows turned into columns, so that the parser may use its own arrays again. */
record Batch(long firstRow, int size, @Nullable Object[][] columns) {
    /** @param firstRow how many rows came before */
    static Batch of(@Nullable Object[][] rows, int from, int to, int width, long firstRow) {
        @Nullable Object[][] columns = new Object[width][to - from];
        for (int i = 0; i < to - from; i++) {
            @Nullable Object[] row = rows[from + i];
            if (row == null || row.length != width) {
                String found = row == null ? "is null" : "has " + row.length + " cells";
                throw new PintleException(
                        ErrorCode.LOAD_FAILED,
                        "Row " + (firstRow + i + 1) + " " + found + ", but there are " + width + " columns.");
            }
            for (int column = 0; column < width; column++) {
                columns[column][i] = row[column];
            }
        }
        return new Batch(firstRow, to - from, columns);
    }
}
