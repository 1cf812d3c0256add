package dev.pintle.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line, checked. Its paths are absolute. */
record Arguments(@Nullable Path home, int port, List<Path> files, boolean verbose, boolean help) {
    static final String USAGE = """
            Usage: run [--home DIR] [--port N] [FILE...]

            Starts Pintle on this machine. With no arguments it serves the demo.

              FILE         a CSV, JSON, XLSX or Parquet file to serve; its index is named after it
              --home DIR   the folder with pintle.json, parsers/ and store/
              --port N     the port on 127.0.0.1 (default 9500; 0 takes any free one)
              --verbose    also show the application server's own log
              --help       show this text

            JAVA_OPTS holds options for the server's JVM, such as -Xmx4g.
            """;

    static Arguments parse(String... words) throws LaunchException {
        Path home = null;
        int port = 9500;
        List<Path> files = new ArrayList<>();
        boolean verbose = false;
        boolean optionsEnded = false;
        Deque<String> rest = new ArrayDeque<>(List.of(words));
        while (!rest.isEmpty()) {
            String word = rest.pop();
            if (optionsEnded || !word.startsWith("-")) {
                files.add(file(word));
                continue;
            }
            if (word.startsWith("--home=") || word.startsWith("--port=")) {
                rest.push(word.substring(word.indexOf('=') + 1));
                word = word.substring(0, word.indexOf('='));
            }
            switch (word) {
                case "--" -> optionsEnded = true;
                case "--home" -> home = folder(value(word, rest));
                case "--port" -> port = port(value(word, rest));
                case "--verbose" -> verbose = true;
                case "--help", "-h" -> {
                    return new Arguments(null, port, List.of(), false, true);
                }
                default ->
                    throw new LaunchException("There is no option " + word
                            + ". Put -- before a file whose name starts with a dash.\n\n" + USAGE);
            }
        }
        return new Arguments(home, port, files.stream().distinct().toList(), verbose, false);
    }

    private static String value(String option, Deque<String> rest) throws LaunchException {
        if (rest.isEmpty() || rest.element().isEmpty()) {
            throw new LaunchException(option + " needs a value.\n\n" + USAGE);
        }
        return rest.pop();
    }

    private static int port(String text) throws LaunchException {
        if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65_535) {
            throw new LaunchException("--port needs a number up to 65535, not \"" + text + "\".");
        }
        return Integer.parseInt(text);
    }

    private static Path folder(String text) throws LaunchException {
        Path path = path(text);
        if (!Files.isDirectory(path)) {
            throw new LaunchException("There is no folder " + path + ". --home names the folder that has pintle.json.");
        }
        return path;
    }

    private static Path file(String text) throws LaunchException {
        Path path = path(text);
        if (Files.isDirectory(path)) {
            throw new LaunchException(path + " is a folder. Name the files in it, or pass it as --home.");
        } else if (!Files.exists(path)) {
            throw new LaunchException("There is no file " + path + ".");
        } else if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new LaunchException(path + " cannot be read as a file. Save a readable copy, and name that.");
        }
        return path;
    }

    private static Path path(String text) throws LaunchException {
        try {
            // The real folder, since ".." after a link does not lead where the text suggests. The name stays as given.
            Path path = Path.of(text).toAbsolutePath();
            Path parent = path.getParent();
            return parent == null || !Files.isDirectory(parent)
                    ? path
                    : parent.toRealPath().resolve(path.getFileName()).normalize();
        } catch (InvalidPathException | IOException e) {
            throw new LaunchException("\"" + text + "\" is not a path that can be opened: " + e.getMessage());
        }
    }
}
