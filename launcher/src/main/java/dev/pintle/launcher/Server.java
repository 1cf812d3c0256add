package dev.pintle.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Payara Micro with the WAR, as a child process that listens on loopback alone. */
final class Server {
    private static final String HOST = "127.0.0.1";
    private static final Duration POLL = Duration.ofMillis(150);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(20);

    private final Process process;
    private final Thread reader;
    private final ServerLog log;
    private final int port;

    /** @param environment added to the launcher's own */
    Server(Installation installation, Scratch scratch, int port, Map<String, String> environment, ServerLog log)
            throws IOException {
        this.port = port;
        this.log = log;
        ProcessBuilder builder = new ProcessBuilder(command(installation, scratch, port)).redirectErrorStream(true);
        builder.environment().putAll(environment);
        process = builder.start();
        reader = new Thread(this::readOutput, "server-log");
        reader.setDaemon(true);
        reader.start();
    }

    /** The wanted port if it is free; for 0, any free one. */
    static int freePort(int wanted) throws LaunchException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(HOST, wanted));
            return socket.getLocalPort();
        } catch (IOException e) {
            boolean denied = String.valueOf(e.getMessage()).contains("denied");
            throw new LaunchException("Port " + wanted + (denied ? " is not open to this user" : " is already in use")
                    + ". Choose another with --port.");
        }
    }

    private static List<String> command(Installation installation, Scratch scratch, int port) throws IOException {
        Path logSettings = Files.writeString(scratch.folder().resolve("logging.properties"), ServerLog.SETTINGS);
        // Copies: Payara and the JVM read '=', ':', '!' and more in these paths as syntax, and a build may
        // rewrite the files while they are in use.
        Path agent = Files.copy(installation.launcher(), scratch.folder().resolve("lifeline.jar"));
        Path payara = Files.copy(installation.payara(), scratch.folder().resolve("payara-micro.jar"));
        Path war = Files.copy(installation.war(), scratch.folder().resolve("pintle.war"));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (Runtime.version().feature() >= 22) {
            command.add("--enable-native-access=ALL-UNNAMED");
        }
        command.addAll(List.of(
                "-javaagent:" + agent,
                "-Djava.io.tmpdir=" + scratch.subfolder("tmp"),
                "-Djava.awt.headless=true",
                "-Duser.language=en",
                "-Dh2.bindAddress=" + HOST));
        String options = System.getenv().getOrDefault("JAVA_OPTS", "");
        // Loading and answering are throughput work on a small heap, and these two make a load about a quarter quicker.
        String given = options + System.getenv("JAVA_TOOL_OPTIONS") + System.getenv("JDK_JAVA_OPTIONS");
        if (!given.matches("(?s).*-XX:\\+Use\\w+GC.*")) {
            command.add("-XX:+UseParallelGC");
        }
        if (System.getProperty("os.name").equals("Linux")) {
            command.add("-XX:+UseTransparentHugePages");
        }
        options.replaceAll("\\s+", "\n")
                .lines()
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(List.of("-jar", payara.toString(), "--nohazelcast", "--disablephonehome"));
        command.addAll(List.of("--port", Integer.toString(port)));
        command.addAll(List.of("--logproperties", logSettings.toString()));
        for (String phase : List.of("preboot", "postboot")) {
            command.addAll(List.of(
                    "--" + phase + "commandfile", installation.commands(phase).toString()));
        }
        command.addAll(List.of("--deploy", war.toString(), "--contextroot", "/"));
        return command;
    }

    String address() {
        return "http://" + HOST + ":" + port + "/";
    }

    /** Waits until the WAR answers. False if it never will; the log then has the cause. */
    boolean awaitDeployment() throws InterruptedException {
        while (!log.hasBooted() && !log.hasRefused() && process.isAlive()) {
            Thread.sleep(POLL.toMillis());
        }
        int status = log.hasRefused() || !process.isAlive() ? 0 : health();
        return status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_UNAVAILABLE;
    }

    /** Whether every index ended its first load within the time. */
    boolean awaitIndexes(Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        while (health() != HttpURLConnection.HTTP_OK) {
            if (System.nanoTime() - end > 0 || !process.isAlive()) {
                return false;
            }
            Thread.sleep(POLL.toMillis());
        }
        return true;
    }

    /** Returns the exit status, once all the output has been read. */
    int awaitEnd() throws InterruptedException {
        int status = process.waitFor();
        reader.join(1000);
        return status;
    }

    /** Asks the server to stop through its {@link Lifeline}, and kills it if it does not. */
    void stop() throws InterruptedException {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            process.toHandle().destroy();
        }
        if (!process.waitFor(STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        awaitEnd();
    }

    /** The status of the health route; 0 where there is no answer. */
    private int health() {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create(address() + "api/health").toURL().openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(60_000);
            connection.setReadTimeout(60_000);
            try {
                return connection.getResponseCode();
            } finally {
                connection.disconnect();
            }
        } catch (IOException e) {
            return 0;
        }
    }

    private void readOutput() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                log.accept(line);
            }
        } catch (IOException e) {
            log.accept("The server's output ended: " + e.getMessage());
        }
    }
}
