/** Turns a caller into a grant, and a grant into the rows and fields of an index that it may see. */
@NullMarked
package dev.pintle.access;

import org.jspecify.annotations.NullMarked;
