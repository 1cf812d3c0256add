/** Finds plug-ins, and holds the built-in parsers, which use the same contract. */
@NullMarked
package dev.pintle.parser;

import org.jspecify.annotations.NullMarked;
