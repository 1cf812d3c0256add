/** Loads, versions and refreshes indexes. */
@NullMarked
package dev.pintle.index;

import org.jspecify.annotations.NullMarked;
