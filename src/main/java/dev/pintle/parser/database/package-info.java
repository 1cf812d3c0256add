/** The built-in parsers that read through JDBC. */
@NullMarked
package dev.pintle.parser.database;

import org.jspecify.annotations.NullMarked;
