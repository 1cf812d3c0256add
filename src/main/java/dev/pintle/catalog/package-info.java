/** Keeps what administrators and users save, through JPA, and shares it between nodes. */
@NullMarked
package dev.pintle.catalog;

import org.jspecify.annotations.NullMarked;
