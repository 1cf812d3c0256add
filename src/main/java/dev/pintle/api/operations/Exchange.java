package dev.pintle.api.operations;

import org.jspecify.annotations.Nullable;

/** What is known of one request, from its {@link Arrival} to its {@link Delivery}. */
final class Exchange {
    /** The request's property that holds it. */
    static final String PROPERTY = Exchange.class.getName();

    final long start = System.nanoTime();
    String method = "none";
    String route = "none";
    int status;

    @Nullable
    String acceptedEncodings;

    boolean counted;
}
