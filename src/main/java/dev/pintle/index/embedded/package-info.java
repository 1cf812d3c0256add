/** Stores loaded indexes in embedded DuckDB, one file for each version. */
@NullMarked
package dev.pintle.index.embedded;

import org.jspecify.annotations.NullMarked;
