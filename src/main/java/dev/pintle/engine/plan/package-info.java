/** The one SQL generator: it turns a checked query into a statement in any dialect. */
@NullMarked
package dev.pintle.engine.plan;

import org.jspecify.annotations.NullMarked;
