/** Counts what the server does, for Prometheus. */
@NullMarked
package dev.pintle.metrics;

import org.jspecify.annotations.NullMarked;
