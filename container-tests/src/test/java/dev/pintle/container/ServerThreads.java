package dev.pintle.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks into the application server's JVM from outside, so that the WAR under test needs no additions. */
final class ServerThreads {
    /** Threads that run Pintle's code, come from the managed factory, or belong to a library in the WAR. */
    private static final Pattern OWN = Pattern.compile(
            "(?i)dev\\.pintle|^\"[^\"]*(pintle|ManagedThreadFactory|duckdb|MVStore|H2|Hikari|PostgreSQL)");

    private ServerThreads() {}

    /** The stacks of Pintle's threads in the server that this JVM has started; none if it has ended. */
    static List<String> ofPintle() throws IOException, InterruptedException {
        List<String> found = new ArrayList<>();
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        for (ProcessHandle server : ProcessHandle.current().children().toList()) {
            Process dump = new ProcessBuilder(jcmd, Long.toString(server.pid()), "Thread.print")
                    .redirectErrorStream(true)
                    .start();
            String stacks = new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(dump.waitFor() == 0 || !server.isAlive()).as(stacks).isTrue();
            Stream.of(stacks.split("\\R\\R")).filter(OWN.asPredicate()).forEach(found::add);
        }
        return found;
    }
}
