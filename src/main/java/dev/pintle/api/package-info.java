/** The REST API. Each package below it serves one protocol, and only translates to and from the query model. */
@NullMarked
package dev.pintle.api;

import org.jspecify.annotations.NullMarked;
