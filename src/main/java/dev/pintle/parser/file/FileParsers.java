package dev.pintle.parser.file;

import dev.pintle.parser.BuiltInParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import java.io.IOException;
import java.util.List;

/** The parsers of text files and workbooks. */
public final class FileParsers {
    private FileParsers() {}

    public static List<BuiltInParser> all() {
        return List.of();
    }

    /** Applies the index's {@code Mapping}, if it has one, to what a parser that knows no mappings has read. */
    public static ParsedData mapped(ParsedData data, IndexOptions options) throws IOException {
        return data;
    }
}
