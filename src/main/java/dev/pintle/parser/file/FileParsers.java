package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.parser.BuiltInParser;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parsers of text files and workbooks, and the mapping that any source may have. */
public final class FileParsers {
    private static final List<String> SHARED_KEYS = List.of(
            "DecimalSeparator",
            "ThousandsSeparator",
            "ThousandSeparator",
            "DateOrder",
            "DateNumbers",
            "MissingValues",
            "Trim",
            "HeaderRow",
            "FooterRows",
            "SkipBadRows");

    private record Builtin(String type, Format format, List<String> ownKeys) implements BuiltInParser, FileParser {
        @Override
        public Set<String> optionKeys() {
            return Stream.of(LocalFiles.KEYS, SHARED_KEYS, ownKeys)
                    .flatMap(Collection::stream)
                    .collect(Collectors.toUnmodifiableSet());
        }

        @Override
        public ParsedData parse(IndexOptions options) throws IOException {
            return FileData.open(new Settings(options), format);
        }

        @Override
        public List<Path> files(IndexOptions options) throws IOException {
            return Sources.files(options);
        }
    }

    private FileParsers() {}

    /** They apply the index's {@code Mapping} themselves. */
    public static List<BuiltInParser> all() {
        return List.of(
                new Builtin(
                        "csv",
                        CsvFormat::open,
                        List.of("Encoding", "Delimiter", "Quote", "Escape", "FirstDataRow", "TypePrefixes")),
                new Builtin("json", JsonRows::open, List.of("Encoding", "RecordsKey", "InlineMapping")),
                new Builtin("xlsx", WorksheetRows::open, List.of("Sheet", "FirstDataRow")));
    }

    /** The source type for a file's ending, in any case and with or without {@code .gz}; empty if none reads it. */
    public static Optional<String> typeOf(String fileName) {
        return switch (Source.ending(fileName)) {
            case "csv", "tsv", "tab", "psv", "txt" -> Optional.of("csv");
            case "json", "jsonl", "ndjson" -> Optional.of("json");
            case "xlsx", "xlsm" -> Optional.of("xlsx");
            case "parquet" -> Optional.of("parquet");
            default -> Optional.empty();
        };
    }

    /**
     * Applies the index's {@code Mapping}, if it has one, to what a parser that knows no mappings has read. If that
     * fails, the data is closed.
     */
    public static ParsedData mapped(ParsedData data, IndexOptions options) throws IOException {
        return options.get("Mapping").isEmpty() ? data : MappedData.of(data, options);
    }

    /**
     * Applies the captions, folders, hidden fields, hierarchies and date levels of the index's {@code Mapping} to
     * columns whose cells stay where they are, as those of a live index do.
     *
     * @throws IOException if the mapping names a missing column, or a type for which cells would have to be converted
     */
    public static List<ColumnInfo> presented(List<ColumnInfo> columns, IndexOptions options) throws IOException {
        Mapping mapping = Mapping.of(new Settings(options));
        mapping.requireFields(columns.stream().map(ColumnInfo::name).toList());
        List<ColumnInfo> presented = MappedData.present(columns, mapping);
        for (int i = 0; i < columns.size(); i++) {
            ColumnInfo column = columns.get(i);
            if (storedAs(presented.get(i).type()) != storedAs(column.type())
                    && !(column.type() == ColumnType.INTEGER && presented.get(i).type() == ColumnType.DURATION)) {
                throw new IOException("The Mapping declares " + Messages.quote(column.name()) + " as \""
                        + mapping.field(column.name()).type().label + "\", but the database has it as " + column.type()
                        + ", and a live index converts no values. Cast the column in the query.");
            }
        }
        return presented;
    }

    private static ColumnType storedAs(ColumnType type) {
        return switch (type) {
            case MONTH, WEEKDAY -> ColumnType.STRING;
            case DURATION -> ColumnType.DECIMAL;
            default -> type;
        };
    }
}
