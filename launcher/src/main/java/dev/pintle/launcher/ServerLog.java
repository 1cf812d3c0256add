package dev.pintle.launcher;

import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the server's output: shows what Pintle itself says, and keeps the rest in case the server fails. */
final class ServerLog {
    /** Makes Payara write each record so that {@link #accept} can tell whose it is. */
    static final String SETTINGS = """
            handlers=java.util.logging.ConsoleHandler
            java.util.logging.ConsoleHandler.encoding=UTF-8
            java.util.logging.ConsoleHandler.formatter=java.util.logging.SimpleFormatter
            java.util.logging.SimpleFormatter.format=%1$tT %4$s [%3$s] %5$s%6$s%n
            .level=INFO
            """;

    private static final Pattern RECORD = Pattern.compile("(\\d\\d:\\d\\d:\\d\\d) (\\S+) \\[([^]]*)] (.*)");
    private static final Pattern BOOTED = Pattern.compile("Payara Micro .* ready in .*");
    private static final String REFUSAL = "Pintle cannot start. ";
    private static final int KEPT_LINES = 300;

    private final PrintStream terminal;
    private final boolean verbose;
    private final Deque<String> hidden = new ArrayDeque<>();
    private boolean showing;
    private boolean booted;
    private boolean refused;

    ServerLog(PrintStream terminal, boolean verbose) {
        this.terminal = terminal;
        this.verbose = verbose;
    }

    synchronized void accept(String line) {
        String text = line;
        Matcher record = RECORD.matcher(line);
        if (record.matches()) {
            String message = record.group(4);
            boolean own = record.group(3).startsWith("dev.pintle");
            booted |= !own && BOOTED.matcher(message).matches();
            showing = own && !refused;
            if (own && message.startsWith(REFUSAL)) {
                refused = true;
                text = message;
            } else {
                text = record.group(1) + " " + (record.group(2).equals("INFO") ? "" : record.group(2) + " ") + message;
            }
        } else if (line.startsWith("JdbcRuntimeExtension,")) {
            // Payara prints this outside its log as it stops, where it would pass for a part of Pintle's last record.
            showing = false;
        }
        if (verbose || showing) {
            terminal.println(verbose ? line : text);
        } else if (!line.startsWith("\t")) {
            hidden.add(line);
            if (hidden.size() > KEPT_LINES) {
                hidden.remove();
            }
        }
    }

    /** Whether Payara has finished starting, with the WAR or without it. */
    synchronized boolean hasBooted() {
        return booted;
    }

    /** Whether Pintle has said that it cannot start, and why. */
    synchronized boolean hasRefused() {
        return refused;
    }

    /** Shows the latest lines that were left out. */
    synchronized void showHidden() {
        hidden.forEach(terminal::println);
        hidden.clear();
    }
}
