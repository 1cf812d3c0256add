package dev.pintle.parser;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.parser.database.DatabaseParsers;
import dev.pintle.parser.file.FileParsers;
import dev.pintle.parser.plugin.Plugin;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.spi.ServerFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built-in parsers, and all that the jars under {@code parsers/} offer. Safe for many threads. */
public final class Plugins implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Plugins.class.getName());
    private static final String BUILT_IN = "built in";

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

    private record Offer(Parser parser, String origin, String fingerprint) {}

    private final Path folder;
    private final List<Parser> readMappings = List.copyOf(FileParsers.all());
    private final List<Parser> own = new ArrayList<>(readMappings);
    // Those that a rescan has replaced stay open, since a load may still be running their code.
    private final Set<Plugin> opened = new HashSet<>();
    private volatile List<Plugin> plugins = List.of();

    /** @param more parsers that come from no jar, for a program that embeds the server */
    public Plugins(Path folder, List<Parser> more) {
        this.folder = folder;
        own.addAll(DatabaseParsers.all(this::drivers));
        own.addAll(more);
        rescan();
    }

    /** The keys of a built-in type; see {@link IndexDefinition.Validator}. */
    public static Optional<Set<String>> keysOf(String type) {
        return Stream.concat(FileParsers.all().stream(), DatabaseParsers.all(List::of).stream())
                .filter(each -> each.type().equalsIgnoreCase(type))
                .findFirst()
                .map(BuiltInParser::optionKeys);
    }

    /** Opens a source, with its {@code Mapping} applied. Failures name the plug-in's jar. */
    public ParsedData parse(String type, IndexOptions options) throws IOException {
        Parser parser = find(type).parser();
        ParsedData data = parser.parse(options);
        if (readMappings.contains(parser)) {
            return data;
        }
        try {
            return FileParsers.mapped(data, options);
        } catch (IOException | RuntimeException e) {
            try (data) {
                throw e;
            }
        }
    }

    /** The files that a load would read; none unless the parser is a {@link FileParser}. */
    public List<Path> files(String type, IndexOptions options) throws IOException {
        return find(type).parser() instanceof FileParser parser ? parser.files(options) : List.of();
    }

    /** Text that changes whenever the code behind a type does, so that what it stored is not served again. */
    public String fingerprint(String type) {
        return offers(type).stream()
                .map(Offer::fingerprint)
                .collect(Collectors.joining("|", CodeFingerprint.VALUE, ""));
    }

    /** Whether a type is one of the WAR's own. */
    public boolean isBuiltIn(String type) {
        return keysOf(type).isPresent();
    }

    public List<ServerFilter> serverFilters() {
        return serverFilters(Set.of());
    }

    /** The server filters; if one with a required class name is not among them, one that denies every request. */
    public List<ServerFilter> serverFilters(Set<String> required) {
        // Read once: a rescan between the check and the list could otherwise drop a required filter unnoticed.
        List<Plugin> present = plugins;
        for (String name : required) {
            if (present.stream().noneMatch(plugin -> plugin.serverFilters().containsKey(name))) {
                return List.of(request -> {
                    throw new IOException("No jar under parsers/ offers the required server filter " + name + ".");
                });
            }
        }
        return present.stream()
                .flatMap(plugin -> plugin.serverFilters().values().stream())
                .toList();
    }

    public List<Driver> drivers() {
        return plugins.stream().flatMap(plugin -> plugin.drivers().stream()).toList();
    }

    public List<Description> describe() {
        List<Description> all =
                new ArrayList<>(List.of(new Description(BUILT_IN, types(own), List.of(), List.of(), List.of())));
        for (Plugin plugin : plugins) {
            Stream<String> clashes = types(plugin.parsers()).stream().flatMap(type -> clash(type).stream());
            all.add(new Description(
                    plugin.name(),
                    types(plugin.parsers()),
                    List.copyOf(plugin.serverFilters().keySet()),
                    plugin.drivers().stream()
                            .map(driver -> driver.getClass().getName())
                            .toList(),
                    Stream.concat(plugin.problems().stream(), clashes)
                            .distinct()
                            .toList()));
        }
        return all;
    }

    /** Looks at the folder again. Loads under way finish with the code that they began with. */
    public synchronized void rescan() {
        Map<String, Plugin> earlier = plugins.stream().collect(Collectors.toMap(Plugin::name, plugin -> plugin));
        List<Plugin> found;
        try {
            found = Plugin.placesIn(folder).stream()
                    .map(place ->
                            Plugin.load(place, earlier.get(place.getFileName().toString())))
                    .toList();
        } catch (IOException e) {
            // It may hold a server filter, so carrying on without it could leak rows.
            throw new PintleException(ErrorCode.BAD_CONFIGURATION, "The folder " + folder + " cannot be read: " + e, e);
        }
        plugins = found;
        for (Plugin plugin : found) {
            if (opened.add(plugin)) {
                LOG.info(Messages.oneLine("The plug-in " + plugin.name() + " offers the parsers "
                        + types(plugin.parsers()) + ", the server filters "
                        + plugin.serverFilters().keySet() + " and "
                        + plugin.drivers().size() + " JDBC drivers."));
            }
        }
    }

    private static List<String> types(List<Parser> parsers) {
        return parsers.stream().map(Parser::type).toList();
    }

    private Stream<Offer> offers() {
        return Stream.concat(
                own.stream().map(parser -> new Offer(parser, "Pintle itself", "")),
                plugins.stream()
                        .flatMap(plugin -> plugin.parsers().stream()
                                .map(parser -> new Offer(parser, plugin.name(), plugin.fingerprint()))));
    }

    private List<Offer> offers(String type) {
        return offers().filter(offer -> offer.parser().type().equalsIgnoreCase(type))
                .toList();
    }

    private Optional<String> clash(String type) {
        List<String> origins = offers(type).stream().map(Offer::origin).toList();
        return origins.size() < 2
                ? Optional.empty()
                : Optional.of("The type " + Messages.quote(type) + " is offered by " + String.join(" and by ", origins)
                        + ". Remove one, or rename its type.");
    }

    private Offer find(String type) throws IOException {
        List<Offer> offers = offers(type);
        if (offers.size() == 1) {
            return offers.get(0);
        }
        String known =
                offers().map(offer -> offer.parser().type()).distinct().sorted().collect(Collectors.joining(", "));
        String problems = plugins.stream()
                .flatMap(plugin -> plugin.problems().stream())
                .map(problem -> " " + problem)
                .collect(Collectors.joining());
        throw new IOException(clash(type)
                .orElse("No parser has the type " + Messages.quote(type) + ". Put its jar in " + folder
                        + ", or use one of: " + known + "." + problems));
    }

    @Override
    public synchronized void close() {
        opened.forEach(Plugin::close);
    }
}
