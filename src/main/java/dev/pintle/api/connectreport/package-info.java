/** The ConnectReport Web Connector: tables, field values and chart pages. */
@NullMarked
package dev.pintle.api.connectreport;

import org.jspecify.annotations.NullMarked;
