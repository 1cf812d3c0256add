/** The routes for saved reports. */
@NullMarked
package dev.pintle.api.reports;

import org.jspecify.annotations.NullMarked;
