/** Routes for those who run the server. */
@NullMarked
package dev.pintle.api.operations;

import org.jspecify.annotations.NullMarked;
