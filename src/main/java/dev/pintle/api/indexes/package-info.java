/** Tells a caller which indexes it may query, and what they hold. */
@NullMarked
package dev.pintle.api.indexes;

import org.jspecify.annotations.NullMarked;
