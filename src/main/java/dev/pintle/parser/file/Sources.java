package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.IndexOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an index's {@code Path} names: a file, the files that match a glob, or an address. */
record Sources(String name, List<Source> all, @Nullable FileChannel download) implements Closeable {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final int DEEPEST_FOLDER = 32;

    static Sources open(Settings settings) throws IOException {
        IndexOptions options = settings.options();
        String path = options.require("Path");
        if (Download.isAddress(path)) {
            Download download = new Download(path, settings);
            FileChannel channel = download.fetch();
            Source source = new Source(download.name, channel.size(), null, channel);
            return new Sources(source.name, List.of(source), channel);
        }
        List<Source> sources = new ArrayList<>();
        for (Path file : files(options)) {
            String name = (file.startsWith(options.home()) ? options.home().relativize(file) : file).toString();
            if (Files.isDirectory(file)) {
                throw new IOException(Messages.quote(path) + " is a folder. Name its files with a glob, such as "
                        + Messages.quote(name + "/*.csv") + ".");
            } else if (!Files.isRegularFile(file)) {
                throw new IOException("The file \"" + Messages.oneLine(file.toString())
                        + "\" does not exist. Check \"Path\", which starts at the home.");
            }
            sources.add(new Source(name, Files.size(file), file, null));
        }
        if (sources.isEmpty()) {
            throw new IOException(
                    "No file matches " + Messages.quote(path) + ". Check \"Path\", which starts at the home.");
        }
        return new Sources(Messages.quote(path), sources, null);
    }

    /** The local files, in the order of their names. A single file is listed even while it is missing. */
    static List<Path> files(IndexOptions options) throws IOException {
        String path = options.require("Path");
        if (Download.isAddress(path)) {
            return List.of();
        }
        try {
            Matcher wildcard = WILDCARD.matcher(path);
            return !wildcard.find() || exists(options.home(), path)
                    ? List.of(options.path("Path"))
                    : matches(options.home(), path);
        } catch (InvalidPathException | PatternSyntaxException e) {
            throw new IOException("\"Path\" is " + Messages.quote(path) + ", which is neither a path nor a glob.", e);
        } catch (UncheckedIOException e) {
            throw new IOException("The files of " + Messages.quote(path) + " cannot be listed: " + e.getCause(), e);
        }
    }

    private static boolean exists(Path home, String path) {
        try {
            return Files.exists(home.resolve(path));
        } catch (InvalidPathException e) {
            // Windows allows no wildcard in a name.
            return false;
        }
    }

    private static List<Path> matches(Path home, String path) throws IOException {
        String glob = path.replace(home.getFileSystem().getSeparator(), "/");
        Path base = home;
        // A folder that exists is meant as it is written, whatever brackets its name has.
        for (int slash = glob.indexOf('/'); slash >= 0; slash = glob.indexOf('/')) {
            String folder = glob.substring(0, slash + 1);
            if (WILDCARD.matcher(folder).find() && !exists(base, folder)) {
                break;
            }
            base = base.resolve(folder);
            glob = glob.substring(slash + 1);
        }
        Path root = base.normalize();
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        // As in a shell, **/ also stands for no folder at all.
        PathMatcher matcher = root.getFileSystem()
                .getPathMatcher("glob:" + (glob.contains("{") ? glob : glob.replace("**/", "{**/,}")));
        int depth = glob.contains("**") ? DEEPEST_FOLDER : glob.split("/", -1).length;
        try (Stream<Path> found = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
            return found.filter(file -> matcher.matches(root.relativize(file)) && Files.isRegularFile(file))
                    .filter(file -> !isHidden(root.relativize(file)))
                    .sorted()
                    .toList();
        }
    }

    /** Editors and spreadsheets keep their locks and drafts under such names. */
    private static boolean isHidden(Path relative) {
        for (Path part : relative) {
            if (part.toString().startsWith(".") || part.toString().startsWith("~$")) {
                return true;
            }
        }
        return false;
    }

    long size() {
        return all.stream().mapToLong(Source::size).sum();
    }

    @Override
    public void close() throws IOException {
        if (download != null) {
            download.close();
        }
    }
}
