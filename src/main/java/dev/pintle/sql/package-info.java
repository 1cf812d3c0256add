/** How each database spells SQL. All names and values enter SQL through a dialect, and nowhere else. */
@NullMarked
package dev.pintle.sql;

import org.jspecify.annotations.NullMarked;
