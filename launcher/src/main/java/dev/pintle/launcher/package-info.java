/** Starts Payara Micro with the WAR, for {@code run} and {@code run.cmd}. It needs only a Java runtime. */
@NullMarked
package dev.pintle.launcher;

import org.jspecify.annotations.NullMarked;
