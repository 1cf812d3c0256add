package dev.pintle.engine.plan;

/** Runs a small query on a dictionary while a statement is being planned. */
@FunctionalInterface
public interface Probe {
    /** The first column of every row. */
    int[] codes(String sql);
}
