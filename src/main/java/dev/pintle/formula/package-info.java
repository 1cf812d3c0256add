/** The formula language of calculated values, parsed to the query model's expressions. */
@NullMarked
package dev.pintle.formula;

import org.jspecify.annotations.NullMarked;
