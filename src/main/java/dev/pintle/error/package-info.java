/** Failures that users are told about, each with a stable code. */
@NullMarked
package dev.pintle.error;

import org.jspecify.annotations.NullMarked;
