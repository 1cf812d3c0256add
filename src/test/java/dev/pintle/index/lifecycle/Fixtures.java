package dev.pintle.index.lifecycle;

import dev.pintle.error.PintleException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** What the tests of loading share. */
public final class Fixtures {
    private Fixtures() {}

    /** JSON in which single quotes stand for double ones. */
    public static String json(String text) {
        return text.replace('\'', '"');
    }

    /** A configuration with these indexes of the type "numbers". */
    static String numbers(String indexes) {
        return json("{'DataSources': [{'Type': 'numbers', 'Indexes': {" + indexes + "}}]}");
    }

    public static void eventually(ThrowingRunnable check) {
        Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofMinutes(2))
                .ignoreException(PintleException.class)
                .untilAsserted(check);
    }

    /** The files under a folder of the store whose names end so. */
    public static List<Path> stored(Path home, String folder, String ending) throws IOException {
        Path root = home.resolve("store").resolve(folder);
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(root)) {
            return files.filter(
                            file -> !file.endsWith("scratch") && file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** All that the server logs while it is open. */
    public static final class Log extends Handler implements AutoCloseable {
        private final Logger logger = Logger.getLogger("dev.pintle");
        private final Level before = logger.getLevel();
        private final List<String> lines = new CopyOnWriteArrayList<>();

        public Log() {
            logger.setLevel(Level.ALL);
            logger.addHandler(this);
        }

        public String text() {
            return String.join("", lines);
        }

        @Override
        public void publish(LogRecord entry) {
            lines.add(new SimpleFormatter().format(entry));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {
            logger.removeHandler(this);
            logger.setLevel(before);
        }
    }
}
