/** Measures the real server over HTTP against plain DuckDB over JDBC, in one run. */
@NullMarked
package dev.pintle.benchmark;

import org.jspecify.annotations.NullMarked;
