package dev.pintle.engine;

import java.io.IOException;

/** A result that is read as the database delivers it. */
@FunctionalInterface
public interface Cursor<T> {
    /** Takes one item. It must not run another query, which could wait for the place that this one holds. */
    @FunctionalInterface
    interface Sink<T> {
        void accept(T item) throws IOException;
    }

    void forEach(Sink<T> sink) throws IOException;
}
