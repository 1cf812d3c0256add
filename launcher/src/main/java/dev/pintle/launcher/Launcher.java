package dev.pintle.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts the server, says where it is, and stays until one of the two is stopped. */
public final class Launcher {
    private static final String ADMIN_TOKEN = "PINTLE_ADMIN_TOKEN";

    /** Most loads end within this time, and then the address works as soon as it is shown. */
    private static final Duration USUAL_LOAD = Duration.ofSeconds(15);

    private final Arguments arguments;
    private final Installation installation;
    private final List<FileIndex> files;
    private final Map<String, String> environment = new HashMap<>();
    private final ServerLog log;
    private @Nullable Scratch scratch;
    private @Nullable Server server;
    private boolean demo;
    private volatile boolean stopping;

    private Launcher(Arguments arguments, Installation installation) {
        this.arguments = arguments;
        this.installation = installation;
        files = FileIndex.of(arguments.files());
        log = new ServerLog(System.err, arguments.verbose());
    }

    public static void main(String[] words) throws InterruptedException, URISyntaxException {
        try {
            Arguments arguments = Arguments.parse(words);
            if (arguments.help()) {
                System.out.print(Arguments.USAGE);
                return;
            }
            new Launcher(arguments, Installation.find()).serve();
        } catch (LaunchException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        } catch (IOException e) {
            System.err.println("Pintle cannot start. " + e);
            System.exit(1);
        }
    }

    private void serve() throws LaunchException, IOException, InterruptedException {
        int port = Server.freePort(arguments.port());
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        Server started = start(port);
        boolean deployed = started.awaitDeployment();
        if (deployed) {
            boolean loaded = started.awaitIndexes(USUAL_LOAD);
            if (!stopping) {
                System.out.println(welcome(started.address(), loaded));
            }
        } else {
            started.stop();
        }
        int status = started.awaitEnd();
        // Ctrl+C reaches both processes, and the server may be the first to act on it.
        if (stopping || status == 130 || status == 143) {
            return;
        }
        if (!log.hasRefused()) {
            log.showHidden();
            Server.freePort(port);
            System.err.println((deployed ? "The server ended with status " + status : "Pintle did not start")
                    + ". Its log is above; --verbose shows all of it.");
        }
        System.exit(1);
    }

    private synchronized Server start(int port) throws IOException {
        scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
        Path home = arguments.home() != null
                ? arguments.home()
                : files.isEmpty() ? installation.demo() : scratch.subfolder("home");
        demo = Files.isDirectory(installation.demo()) && Files.isSameFile(home, installation.demo());
        if (demo) {
            installation.installSamples();
        }
        environment.put("PINTLE_HOME", home.toString());
        if (!files.isEmpty()) {
            environment.put("PINTLE_DATA_SOURCES", FileIndex.dataSources(files));
            if (System.getenv().getOrDefault(ADMIN_TOKEN, "").isEmpty()) {
                byte[] token = new byte[24];
                new SecureRandom().nextBytes(token);
                environment.put(ADMIN_TOKEN, HexFormat.of().formatHex(token));
            }
        }
        System.out.println("Starting Pintle...");
        server = new Server(installation, scratch, port, environment, log);
        return server;
    }

    private String welcome(String address, boolean loaded) {
        StringBuilder text = new StringBuilder("\nPintle is running at " + address + "\n\n");
        files.forEach(file -> text.append("  Index:        " + file.name() + "  (" + file.path() + ")\n"));
        if (environment.containsKey(ADMIN_TOKEN)) {
            text.append("  Admin token:  " + environment.get(ADMIN_TOKEN) + "\n");
        }
        if (demo) {
            text.append("  Demo tokens:  AdminToken, EuropeToken, AmericaToken, AustraliaToken\n");
        }
        text.append(
                "  Try:          curl " + (demo ? "-H \"UserToken: EuropeToken\" " : "") + address + "api/indexes\n\n");
        if (!loaded) {
            text.append("Indexes are still loading; each answers once it is whole.\n");
        }
        return text.append("Press Ctrl+C to stop.").toString();
    }

    private synchronized void stop() {
        stopping = true;
        try {
            if (server != null) {
                server.stop();
            }
            if (scratch != null) {
                scratch.delete();
            }
        } catch (InterruptedException | IOException e) {
            System.err.println("Pintle did not stop in good order. " + e);
        }
    }
}
