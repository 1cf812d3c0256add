/** Example plug-ins, built as a third party would build them. */
@NullMarked
package dev.pintle.sample;

import org.jspecify.annotations.NullMarked;
