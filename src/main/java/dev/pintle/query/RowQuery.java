package dev.pintle.query;

import java.util.List;

/** Asks for source rows. Ties, and all rows when there is no order, keep source order. */
public record RowQuery(List<Expression> columns, Filter filter, List<Order> order, Window window) {
    public RowQuery {
        columns = List.copyOf(columns);
        order = List.copyOf(order);
    }

    public static RowQuery of(List<Expression> columns) {
        return new RowQuery(columns, Filter.ALWAYS, List.of(), Window.ALL);
    }

    /** Adds a filter after those already set. */
    public RowQuery where(Filter more) {
        return new RowQuery(columns, Filter.all(filter, more), order, window);
    }

    public RowQuery orderBy(List<Order> newOrder) {
        return new RowQuery(columns, filter, newOrder, window);
    }

    public RowQuery within(Window newWindow) {
        return new RowQuery(columns, filter, order, newWindow);
    }
}
