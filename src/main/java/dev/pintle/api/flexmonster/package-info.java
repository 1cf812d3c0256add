/** Flexmonster's custom data source API, translated to and from the query model. */
@NullMarked
package dev.pintle.api.flexmonster;

import org.jspecify.annotations.NullMarked;
