/** One immutable query model for all protocols. It knows no SQL and no HTTP. */
@NullMarked
package dev.pintle.query;

import org.jspecify.annotations.NullMarked;
