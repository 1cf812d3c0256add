/** Loads each plug-in in a class loader of its own, and keeps its failures to itself. */
@NullMarked
package dev.pintle.parser.plugin;

import org.jspecify.annotations.NullMarked;
