/** Keeps the real server under changing load, and checks every answer and its memory. */
@NullMarked
package dev.pintle.soak;

import org.jspecify.annotations.NullMarked;
