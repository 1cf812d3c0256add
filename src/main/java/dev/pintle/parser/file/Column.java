package dev.pintle.parser.file;

import dev.pintle.spi.ColumnType;
import org.jspecify.annotations.Nullable;

/** One column of a file, and all that its cells have shown so far. */
final class Column {
    /** With this many more words than other values, a column is plainly text. */
    private static final int PLAINLY_TEXT = 50;

    final String name;
    final FieldMapping inline;
    final FieldMapping mapping;
    final Notation notation;
    final CellReader reader;
    final NumberEvidence numbers = new NumberEvidence();
    final DateEvidence dates = new DateEvidence();
    /** Whether it is left out if it has no value, as the nameless column after a last separator is. */
    boolean dispensable;

    long booleans;
    long durations;
    long texts;
    long markers;

    @Nullable
    Example firstText;

    @Nullable
    Example firstMarker;

    Column(String name, FieldMapping inline, FieldMapping mapping, Notation notation) {
        this.name = name;
        this.inline = inline;
        this.mapping = mapping;
        this.notation = notation.with(mapping);
        reader = new CellReader(mapping.type(), this.notation);
    }

    /** Reads a cell, and learns from it. */
    void observe(@Nullable Object cell, Row row) {
        CellReader.Kind kind = reader.read(cell);
        if (cell == null) {
            return;
        }
        switch (kind) {
            case NUMBER -> numbers.add(reader.number, cell, row);
            case DATE -> dates.add(reader.date(), cell, row);
            case BOOLEAN -> booleans++;
            case DURATION -> durations++;
            case MISSING -> {
                if (markers++ == 0) {
                    firstMarker = Example.of(cell, row);
                }
            }
            case TEXT -> {
                if (texts++ == 0) {
                    firstText = Example.of(cell, row);
                }
                if (isPlainlyText()) {
                    reader.settleOnText();
                }
            }
            case BLANK, NAME -> {}
        }
    }

    long typed() {
        return numbers.count + dates.count + booleans + durations;
    }

    boolean isEmpty() {
        return typed() + texts + markers == 0;
    }

    boolean isDeclared() {
        return mapping.type() != DeclaredType.DETECTED;
    }

    boolean isPlainlyText() {
        return !isDeclared() && texts > typed() + PLAINLY_TEXT;
    }

    /** Whether the two plans give the same values for the cells so far. */
    boolean readsAlike(Plan one, Plan other) {
        return one.type() == other.type()
                && (one.type() == ColumnType.STRING
                        || ((one.mark() == other.mark() || !numbers.dependsOnMark)
                                && (one.order() == other.order() || !dates.dependsOnOrder)));
    }
}
