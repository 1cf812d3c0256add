package dev.pintle.index.embedded;

import dev.pintle.index.TableColumn;
import dev.pintle.spi.ColumnInfo;
import java.sql.SQLException;
import java.util.Arrays;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/**
 * Text, staged as codes in order of first appearance and stored as codes in sorted order. A column with too many
 * members for the heap, or with nearly as many members as rows, is stored as plain text.
 */
final class StagedText extends StagedColumn {
    private static final int MOST_MEMBERS = 1 << 20;
    private static final int ALWAYS_CODED = 1 << 16;
    private static final int BYTES_FOR_AN_ENTRY = 100;

    private final Staging staging;
    private final int[] hashes = new int[Staging.BATCH_ROWS];
    private TextCodes codes = new TextCodes();
    private long bytes;
    private boolean ascii = true;
    private boolean full;
    /** SQL for what a staged code stands for. Only the thread that stores rows uses it. */
    private String lookUp = "";

    StagedText(ColumnInfo info, int position, Staging staging) {
        super(info, position);
        this.staging = staging;
    }

    @Override
    void prepare(Batch batch) {
        for (int row = 0; row < batch.size() && !full; row++) {
            hashes[row] = batch.cell(row, position) instanceof String text ? text.hashCode() : 0;
        }
        for (int row = 0; row < batch.size() && !full; row++) {
            // The number is overwritten or ignored. Storing it keeps the compiler from dropping the read.
            numbers[row] = codes.touch(hashes[row]);
        }
    }

    @Override
    void encode(Object cell, int row) {
        if (!(cell instanceof String text)) {
            throw wrongClass(cell, row, "a String");
        }
        int code = full ? -1 : codes.find(text);
        if (code >= 0) {
            put(row, code);
            return;
        }
        inspect(text, row);
        long cost = BYTES_FOR_AN_ENTRY + 2L * text.length();
        if (!full && codes.size() < MOST_MEMBERS && !codes.isCrowded() && staging.reserve(cost, bytes)) {
            bytes += cost;
            digest(text);
            put(row, codes.add(text));
            return;
        }
        if (!full) {
            staging.beforeBatch(giveUpCodes());
        }
        spill(row, text);
    }

    private void inspect(String text, int row) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        if (bits > 127) {
            ascii = false;
            if (bits >= Character.MIN_SURROGATE && !SQL.canHold(text)) {
                throw refuse(text, row, "holds half of a surrogate pair, so it is not Unicode text");
            }
        }
    }

    /** The step that it returns moves the members so far out of the heap. */
    private Worker.Step giveUpCodes() {
        String[] members = codes.toArray();

        codes = new TextCodes();
        staging.release(bytes);
        full = true;
        return () -> lookUp = staging.defineLookUp(
                numberColumn(), "VARCHAR", members.length, (appender, i) -> appender.append(members[i]));
    }

    @Override
    String stagedType() {
        return "INTEGER";
    }

    @Override
    void append(DuckDBAppender appender, long number) throws SQLException {
        appender.append((int) number);
    }

    @Override
    Finished finish(DuckDBConnection connection, String target, long rows) throws SQLException {
        if (!full && codes.size() > ALWAYS_CODED && codes.size() > rows * 0.8) {
            giveUpCodes().run();
        }

        if (full) {
            String text = hasSpilled() ? "coalesce(" + spillColumn() + ", " + lookUp + ")" : lookUp;
            return finished(text, 0, ascii, false, null);
        }
        String[] members = codes.toArray();
        Arrays.sort(members);
        int[] sorted = new int[members.length];
        for (int i = 0; i < members.length; i++) {
            sorted[codes.find(members[i])] = i;
        }
        lookUp = staging.defineLookUp(
                numberColumn(), "INTEGER", sorted.length, (appender, i) -> appender.append(sorted[i]));
        staging.createNumbered(
                target, "d" + position, "VARCHAR", members.length, (appender, i) -> appender.append(members[i]));
        String type = members.length <= 256 ? "UTINYINT" : members.length <= 65_536 ? "USMALLINT" : "UINTEGER";
        TableColumn.Range range = new TableColumn.Range(0, Math.max(0, members.length - 1));
        return finished("CAST(" + lookUp + " AS " + type + ")", 0, ascii, true, range);
    }
}
