package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.TableColumn;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.sql.DuckDbDialect;
import java.sql.SQLException;
import java.time.ZoneId;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * One column on its way into an index. While rows arrive, each cell is checked and staged as a number, which DuckDB
 * takes several times faster than text. The few that have no such form are staged as text, in a spill column. Once
 * all are seen, the column chooses its narrowest type.
 */
abstract sealed class StagedColumn permits StagedText, StagedDecimal, StagedScalar {
    static final DuckDbDialect SQL = DuckDbDialect.INSTANCE;

    final ColumnInfo info;
    final int position;

    // The current batch.
    long[] numbers = new long[0];
    private boolean[] present = new boolean[0];
    private @Nullable String @Nullable [] spills;
    private long firstRow;
    private long digest;
    private boolean blank;

    StagedColumn(ColumnInfo info, int position) {
        this.info = info;
        this.position = position;
    }

    static StagedColumn of(ColumnInfo info, int position, ZoneId zone, Staging staging) {
        return switch (info.type()) {
            case STRING, MONTH, WEEKDAY -> new StagedText(info, position, staging);
            case DECIMAL, DURATION -> new StagedDecimal(info, position);
            case INTEGER, DOUBLE, BOOLEAN, DATE, DATETIME -> new StagedScalar(info, position, zone);
        };
    }

    /** One column of one batch. */
    record Encoded(
            long[] numbers, boolean[] present, @Nullable String @Nullable [] spills) {}

    final Encoded encode(Batch batch) {
        firstRow = batch.firstRow();
        numbers = new long[batch.size()];
        present = new boolean[batch.size()];
        spills = spills == null ? null : new String[batch.size()];
        prepare(batch);
        for (int i = 0; i < batch.size(); i++) {
            Object cell = batch.cell(i, position);
            if (cell != null && !(cell instanceof String text && text.isEmpty())) {
                encode(cell, i);
            }
            blank |= !present[i] && (spills == null || spills[i] == null);
        }
        return new Encoded(numbers, present, spills);
    }

    /** Looks over a batch before its cells are taken one by one. */
    void prepare(Batch batch) {}

    /** Takes a cell that is not blank, through {@link #put} or {@link #spill}. */
    abstract void encode(Object cell, int row);

    /** The SQL type of the staged numbers. */
    String stagedType() {
        return "BIGINT";
    }

    void append(DuckDBAppender appender, long number) throws SQLException {
        appender.append(number);
    }

    /** SQL for the final value, and its description. It may create tables in the target database. */
    abstract Finished finish(DuckDBConnection connection, String target, long rows) throws SQLException;

    record Finished(String sql, Layout.Column layout) {}

    final Finished finished(String sql, int scale, boolean ascii, boolean coded, TableColumn.@Nullable Range range) {
        return new Finished(sql, new Layout.Column(info, scale, ascii, coded, blank, range));
    }

    final void put(int row, long number) {
        digest(sourceRow(row));
        digest(number);
        numbers[row] = number;
        present[row] = true;
    }

    final void spill(int row, String text) {
        if (spills == null) {
            spills = new String[numbers.length];
        }
        spills[row] = text;
        digest(sourceRow(row));
        digest(text);
    }

    /** A hash of all the cells so far, in order. */
    final long digest() {
        return digest;
    }

    final void digest(long value) {
        digest = Long.rotateLeft((digest ^ value) * 0x9E3779B97F4A7C15L, 29) + 1;
    }

    final void digest(String text) {
        digest(text.length());
        for (int i = 0; i < text.length(); i++) {
            digest(text.charAt(i));
        }
    }

    final boolean hasSpilled() {
        return spills != null;
    }

    final String numberColumn() {
        return "n" + position;
    }

    final String spillColumn() {
        return "s" + position;
    }

    /** A row of the batch as a row of the source, from 0. */
    final long sourceRow(int row) {
        return firstRow + row;
    }

    final PintleException wrongClass(Object cell, int row, String wanted) {
        return refuse(
                cell,
                row,
                "is a " + cell.getClass().getSimpleName() + ", but a " + info.type() + " column takes " + wanted);
    }

    final PintleException refuse(Object cell, int row, String complaint) {
        return new PintleException(
                ErrorCode.LOAD_FAILED,
                "Row " + (sourceRow(row) + 1) + ", column " + Messages.quote(info.name()) + ": the value "
                        + Messages.quote(cell) + " " + complaint + ".");
    }

    static boolean isWhole(Object cell) {
        return cell instanceof Long || cell instanceof Integer || cell instanceof Short || cell instanceof Byte;
    }
}
