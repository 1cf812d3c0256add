/** Puts the server together. */
@NullMarked
package dev.pintle;

import org.jspecify.annotations.NullMarked;
