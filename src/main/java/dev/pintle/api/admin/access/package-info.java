/** The admin routes for roles, users, tokens and the audit trail. */
@NullMarked
package dev.pintle.api.admin.access;

import org.jspecify.annotations.NullMarked;
