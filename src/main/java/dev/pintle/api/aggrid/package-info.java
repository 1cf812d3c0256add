/** AG Grid's server-side and infinite row models, translated to and from the query model. */
@NullMarked
package dev.pintle.api.aggrid;

import org.jspecify.annotations.NullMarked;
