package dev.pintle.query;

import java.util.List;

/** The part of an ordered result to return. It never changes a total. */
public record Window(long offset, long limit) {
    public static final Window ALL = new Window(0, Long.MAX_VALUE);

    public Window {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException("A window cannot be negative");
        }
    }

    public <T> List<T> cut(List<T> all) {
        int start = (int) Math.min(offset, all.size());
        return all.subList(start, start + (int) Math.min(limit, all.size() - start));
    }
}
