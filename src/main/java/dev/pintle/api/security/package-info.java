/** The server filter, which stands before every route. */
@NullMarked
package dev.pintle.api.security;

import org.jspecify.annotations.NullMarked;
