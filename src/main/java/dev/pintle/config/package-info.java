/** Reads and validates the configuration. */
@NullMarked
package dev.pintle.config;

import org.jspecify.annotations.NullMarked;
