/** The hash functions that several packages share. */
@NullMarked
package dev.pintle.crypto;

import org.jspecify.annotations.NullMarked;
