package dev.pintle.parser.plugin;

import dev.pintle.error.Messages;
import dev.pintle.spi.Parser;
import dev.pintle.spi.ServerFilter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One jar, or one folder of jars, and what it offers. Loading it never throws; its faults are its problems. */
public final class Plugin implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Plugin.class.getName());
    private static final int MOST_FAULTS = 20;

    private final String name;
    private final String fingerprint;
    private final List<Parser> parsers = new ArrayList<>();
    private final Map<String, ServerFilter> serverFilters = new LinkedHashMap<>();
    private final List<Driver> drivers = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private @Nullable PluginClassLoader loader;
    private boolean filterBroken;

    private Plugin(Path place, String fingerprint) {
        this.name = place.getFileName().toString();
        this.fingerprint = fingerprint;
    }

    /** The jars and folders that are plug-ins, by name. */
    public static List<Path> placesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(each -> isVisible(each) && (Files.isDirectory(each) || isJar(each)))
                    .sorted()
                    .toList();
        }
    }

    /** @param earlier what was loaded from this place before, which is kept if nothing has changed */
    public static Plugin load(Path place, @Nullable Plugin earlier) {
        Plugin plugin = new Plugin(place, "");
        try {
            List<Path> jars = jars(place);
            StringJoiner fingerprint = new StringJoiner("|");
            for (Path jar : jars) {
                fingerprint.add(jar.getFileName() + " " + Files.size(jar) + " " + Files.getLastModifiedTime(jar));
            }
            if (earlier != null && earlier.fingerprint.equals(fingerprint.toString())) {
                return earlier;
            }
            plugin = new Plugin(place, fingerprint.toString());
            plugin.open(jars);
        } catch (IOException | UncheckedIOException e) {
            plugin.problems.add(plugin.name + " cannot be read: " + e);
        }
        // A damaged jar must not lift the restrictions that it held a moment ago.
        plugin.filterBroken |= !plugin.problems.isEmpty()
                && earlier != null
                && (earlier.filterBroken || !earlier.serverFilters.isEmpty());
        plugin.problems.forEach(problem -> LOG.warning(Messages.oneLine(problem)));
        return plugin;
    }

    private static List<Path> jars(Path place) throws IOException {
        try (Stream<Path> files = Files.walk(place, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(each -> isVisible(each) && isJar(each)).sorted().toList();
        }
    }

    private static boolean isVisible(Path path) {
        return !path.getFileName().toString().startsWith(".");
    }

    private static boolean isJar(Path path) {
        return path.getFileName().toString().toLowerCase(Locale.ROOT).endsWith(".jar") && !Files.isDirectory(path);
    }

    private void open(List<Path> jars) throws IOException {
        List<URL> readable = new ArrayList<>();
        for (Path jar : jars) {
            try {
                new JarFile(jar.toFile()).close();
                readable.add(jar.toUri().toURL());
            } catch (IOException e) {
                String file = jar.getFileName().toString();
                problems.add(
                        (file.equals(name) ? file : name + "/" + file) + " is not a readable jar: " + e.getMessage());
            }
        }
        PluginClassLoader classes = new PluginClassLoader(name, readable.toArray(URL[]::new));
        loader = classes;
        find(classes, Parser.class, parser -> parsers.add(new PluginParser(classes, parser)));
        find(classes, Driver.class, drivers::add);
        filterBroken = !find(
                classes,
                ServerFilter.class,
                filter -> serverFilters.put(
                        filter.getClass().getName(),
                        request -> classes.call(
                                "The server filter " + filter.getClass().getName(),
                                () -> List.copyOf(filter.rules(request)))));
        if (problems.isEmpty() && parsers.isEmpty() && serverFilters.isEmpty() && drivers.isEmpty()) {
            problems.add(name + " offers no parser, server filter or JDBC driver. List its class in META-INF/services/"
                    + Parser.class.getName() + "; if it is a library, put it in its plug-in's folder.");
        }
    }

    /** False if any provider failed. The others are still taken. */
    private <T> boolean find(PluginClassLoader classes, Class<T> service, Consumer<T> take) {
        Iterator<T> providers = ServiceLoader.load(service, classes).iterator();
        int faults = 0;
        boolean more = true;
        while (more && faults < MOST_FAULTS) {
            try {
                more = classes.call("Loading a " + service.getSimpleName(), () -> {
                    boolean found = providers.hasNext();
                    if (found) {
                        take.accept(providers.next());
                    }
                    return found;
                });
            } catch (IOException e) {
                faults++;
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return faults == 0;
    }

    public String name() {
        return name;
    }

    /** Changes whenever its jars do. */
    public String fingerprint() {
        return fingerprint;
    }

    public List<Parser> parsers() {
        return List.copyOf(parsers);
    }

    /** By class name. If one of them could not be loaded, there is one in its place that denies every request. */
    public Map<String, ServerFilter> serverFilters() {
        Map<String, ServerFilter> all = new LinkedHashMap<>(serverFilters);
        if (filterBroken) {
            all.put("(broken, denies every request)", request -> {
                throw new IOException(
                        "A server filter of " + name + " could not be loaded. " + String.join(" ", problems()));
            });
        }
        return all;
    }

    public List<Driver> drivers() {
        return List.copyOf(drivers);
    }

    public List<String> problems() {
        return problems.stream().distinct().toList();
    }

    @Override
    public void close() {
        try {
            if (loader != null) {
                loader.close();
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Could not close " + name, e);
        }
    }
}
