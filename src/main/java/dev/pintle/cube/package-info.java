/** Applies the cube that an index declares: its levels become fields, and its measures named measures. */
@NullMarked
package dev.pintle.cube;

import org.jspecify.annotations.NullMarked;
