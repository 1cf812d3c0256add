/** Writes tables as CSV and XLSX downloads, in which users' text never becomes a formula. */
@NullMarked
package dev.pintle.api.export;

import org.jspecify.annotations.NullMarked;
