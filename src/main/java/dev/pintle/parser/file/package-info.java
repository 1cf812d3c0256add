/** The built-in parsers of files. */
@NullMarked
package dev.pintle.parser.file;

import org.jspecify.annotations.NullMarked;
