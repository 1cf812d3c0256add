/** What all routes share: reading bodies, writing answers and errors, and cross-origin requests. */
@NullMarked
package dev.pintle.api.http;

import org.jspecify.annotations.NullMarked;
