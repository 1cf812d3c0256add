/** What the servlet container answers without the API: static files, and requests that it refuses itself. */
@NullMarked
package dev.pintle.api.servlet;

import org.jspecify.annotations.NullMarked;
