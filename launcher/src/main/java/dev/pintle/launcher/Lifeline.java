package dev.pintle.launcher;

import java.io.IOException;
import java.io.OutputStream;

/**
 * An agent in the server's JVM that shuts it down in good order when its standard input ends. So the server stops
 * even when the launcher is killed outright, and on Windows, where no signal asks a process to stop.
 */
public final class Lifeline {
    private Lifeline() {}

    /** Called by the JVM before the server's own main method. */
    public static void premain(String unused) {
        Thread watcher = new Thread(Lifeline::watch, "pintle-lifeline");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static void watch() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe says the same as its end.
        }
        System.exit(0);
    }
}
