package dev.pintle.access;

import dev.pintle.query.Filter;
import dev.pintle.query.Schema;

/**
 * A grant applied to one version of an index.
 *
 * @param schema the fields that the caller may name
 * @param rows the rows that exist for it; this filter may name any field
 */
public record Permit(Schema schema, Filter rows) {}
