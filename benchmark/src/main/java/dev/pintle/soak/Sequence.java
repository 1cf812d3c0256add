package dev.pintle.soak;

import java.io.IOException;

/** Numbers the changes of one thing, which one thread makes. While one is under way, either side of it may hold. */
final class Sequence {
    private volatile int begun;
    private volatile int acknowledged;

    /** Returns once the server has acknowledged the change. */
    interface Change {
        void make(int number) throws IOException;
    }

    void advance(Change change) throws IOException {
        int next = acknowledged + 1;
        begun = next;
        change.make(next);
        acknowledged = next;
    }

    /** The oldest state from which a request that starts now may be answered. */
    int acknowledged() {
        return acknowledged;
    }

    /** The newest state from which a request that ends now may have been answered. */
    int begun() {
        return begun;
    }
}
