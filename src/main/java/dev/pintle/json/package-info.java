/** Reads JSON that people and clients write, with errors that name the place, and writes JSON answers. */
@NullMarked
package dev.pintle.json;

import org.jspecify.annotations.NullMarked;
