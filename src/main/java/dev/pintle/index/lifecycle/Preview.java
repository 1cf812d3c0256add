package dev.pintle.index.lifecycle;

import dev.pintle.spi.ColumnInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a definition would load.
 *
 * @param rows the first few; a cell is text, or null for a blank
 * @param complete whether all of the source was read, so that the types are final
 */
public record Preview(
        List<ColumnInfo> columns, List<List<@Nullable String>> rows, boolean complete, LoadReport report) {}
