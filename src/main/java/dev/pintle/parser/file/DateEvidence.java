package dev.pintle.parser.file;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the dates of one column have shown. */
final class DateEvidence {
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

    private final long[] misfits = new long[ORDERS.size()];
    long count;
    boolean hasTime;
    boolean dependsOnOrder;
    boolean onlyDotted = true;
    private boolean onlyDashed = true;
    /** The first date that differs between two orders. */
    @Nullable
    Example open;
    /** The first date that left no order in which all can be read. */
    @Nullable
    Example contradiction;

    @Nullable
    Example shortYear;

    void add(DateReadings date, Object cell, Row row) {
        count++;
        hasTime = hasTime || !date.any().toLocalTime().equals(LocalTime.MIDNIGHT);
        if (shortYear == null && date.shortYear()) {
            shortYear = Example.of(cell, row);
        }
        if (!date.dependsOnOrder()) {
            return;
        }
        dependsOnOrder = true;
        onlyDotted &= date.separator() == '.';
        onlyDashed &= date.separator() == '-';
        for (DateOrder order : ORDERS) {
            LocalDateTime reading = date.in(order);
            if (reading == null) {
                misfits[order.ordinal()]++;
            } else if (open == null && isUsual(order) && !reading.equals(date.any())) {
                open = Example.of(cell, row);
            }
        }
        if (contradiction == null && misfits(DateOrder.DMY) > 0 && misfits(DateOrder.MDY) > 0) {
            contradiction = Example.of(cell, row);
        }
    }

    /** Hardly anybody puts a two-digit year first, unless with dashes. */
    private boolean isUsual(DateOrder order) {
        return order != DateOrder.YMD || onlyDashed;
    }

    long misfits(DateOrder order) {
        return misfits[order.ordinal()];
    }

    /** The orders that fit the most dates. */
    List<DateOrder> best() {
        long least = Math.min(misfits(DateOrder.DMY), misfits(DateOrder.MDY));
        return ORDERS.stream()
                .filter(order -> isUsual(order) && misfits(order) <= least)
                .toList();
    }
}
