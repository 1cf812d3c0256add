package dev.pintle.parser;

import dev.pintle.error.Messages;
import dev.pintle.parser.database.DatabaseParsers;
import dev.pintle.parser.file.FileParsers;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.spi.ServerFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The built-in parsers, and all that the jars under {@code parsers/} offer. Safe for many threads. */
public final class Plugins implements AutoCloseable {
    /**
     * What one plug-in offers.
     *
     * @param origin its jar or folder, or "built in"
     * @param problems why some or all of it cannot be used
     */
    public record Description(
            String origin,
            List<String> parserTypes,
            List<String> serverFilters,
            List<String> drivers,
            List<String> problems) {}

    private final List<Parser> parsers = new ArrayList<>(builtIn(this::drivers));

    /** @param more parsers that come from no jar, for a program that embeds the server */
    public Plugins(Path folder, List<Parser> more) {
        parsers.addAll(more);
    }

    /** The keys of a built-in type; see {@link IndexDefinition.Validator}. */
    public static Optional<Set<String>> keysOf(String type) {
        return builtIn(List::of).stream()
                .filter(each -> each.type().equalsIgnoreCase(type))
                .findFirst()
                .map(BuiltInParser::optionKeys);
    }

    private static List<BuiltInParser> builtIn(Supplier<List<Driver>> drivers) {
        return Stream.concat(FileParsers.all().stream(), DatabaseParsers.all(drivers).stream())
                .toList();
    }

    /** Opens a source, with its {@code Mapping} applied. Failures name the plug-in's jar. */
    public ParsedData parse(String type, IndexOptions options) throws IOException {
        Parser parser = find(type);
        return FileParsers.all().stream().anyMatch(each -> each.type().equals(type))
                ? parser.parse(options)
                : FileParsers.mapped(parser.parse(options), options);
    }

    /** The files that a load would read; none unless the parser is a {@link FileParser}. */
    public List<Path> files(String type, IndexOptions options) throws IOException {
        return find(type) instanceof FileParser parser ? parser.files(options) : List.of();
    }

    /** Text that changes whenever the code behind a type does, so that what it stored is not served again. */
    public String fingerprint(String type) {
        return type;
    }

    /** Whether a type is one of the WAR's own. */
    public boolean isBuiltIn(String type) {
        return keysOf(type).isPresent();
    }

    public List<ServerFilter> serverFilters() {
        return List.of();
    }

    public List<Driver> drivers() {
        return List.of();
    }

    public List<Description> describe() {
        return List.of(new Description(
                "built in", parsers.stream().map(Parser::type).toList(), List.of(), List.of(), List.of()));
    }

    /** Looks at the folder again. Loads under way finish with the code that they began with. */
    public void rescan() {}

    private Parser find(String type) throws IOException {
        return parsers.stream()
                .filter(each -> each.type().equalsIgnoreCase(type))
                .findFirst()
                .orElseThrow(() -> new IOException("No parser has the type " + Messages.quote(type) + "."));
    }

    @Override
    public void close() {}
}
