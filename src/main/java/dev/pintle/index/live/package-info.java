/** Indexes whose rows stay in their database. */
@NullMarked
package dev.pintle.index.live;

import org.jspecify.annotations.NullMarked;
