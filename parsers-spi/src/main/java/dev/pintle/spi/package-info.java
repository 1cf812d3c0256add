/**
 * The contract between Pintle and its plug-ins. It needs only the JDK at run time.
 *
 * <p>A plug-in is a jar, or a folder of jars, under {@code parsers/} in Pintle's home. It offers a
 * {@link dev.pintle.spi.Parser} or a {@link dev.pintle.spi.ServerFilter} through {@link java.util.ServiceLoader}. Each
 * plug-in has a class loader of its own that shares only the JDK and this package with the server, and that loader is
 * the thread's context class loader during every call.
 *
 * <p>A plug-in compiled against one release keeps working in every later one.
 */
@NullMarked
package dev.pintle.spi;

import org.jspecify.annotations.NullMarked;
