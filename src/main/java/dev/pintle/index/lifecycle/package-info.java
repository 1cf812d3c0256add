/** Decides when indexes load, and keeps their versions, files and status. */
@NullMarked
package dev.pintle.index.lifecycle;

import org.jspecify.annotations.NullMarked;
