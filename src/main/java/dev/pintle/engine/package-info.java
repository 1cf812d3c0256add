/** Answers queries, always through a grant, from embedded DuckDB or a live database. */
@NullMarked
package dev.pintle.engine;

import org.jspecify.annotations.NullMarked;
