/** The pivot API: slices, members, records, exports and the cube, for charts, scripts and the explorer. */
@NullMarked
package dev.pintle.api.pivot;

import org.jspecify.annotations.NullMarked;
