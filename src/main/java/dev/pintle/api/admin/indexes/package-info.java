/** The admin routes for indexes, uploads, previews and parsers. */
@NullMarked
package dev.pintle.api.admin.indexes;

import org.jspecify.annotations.NullMarked;
