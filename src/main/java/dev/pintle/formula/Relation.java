package dev.pintle.formula;

import java.util.Optional;
import java.util.stream.Stream;

/** An aggregation that sets a cell's sum against the sums of other cells of a pivot. */
public enum Relation {
    PERCENT("percent"),
    PERCENT_OF_COLUMN("percentofcolumn"),
    PERCENT_OF_ROW("percentofrow"),
    PERCENT_OF_PARENT_COLUMN("percentofparentcolumntotal"),
    PERCENT_OF_PARENT_ROW("percentofparentrowtotal"),
    INDEX("index"),
    DIFFERENCE("difference"),
    PERCENT_DIFFERENCE("%difference"),
    RUNNING_TOTAL("runningtotals");

    private final String label;

    Relation(String label) {
        this.label = label;
    }

    /** Its name in a slice or a formula. */
    public String label() {
        return label;
    }

    /** Whether its values are fractions that are shown as percentages. */
    public boolean isPercentage() {
        return label.contains("percent") || this == PERCENT_DIFFERENCE;
    }

    /** The relation with this {@link #label}, whatever its case. */
    public static Optional<Relation> labelled(String label) {
        return Stream.of(values())
                .filter(each -> each.label.equalsIgnoreCase(label))
                .findFirst();
    }
}
