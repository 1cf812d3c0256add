/** Users' saved reports, and what of a shared one its reader may see. */
@NullMarked
package dev.pintle.reports;

import org.jspecify.annotations.NullMarked;
