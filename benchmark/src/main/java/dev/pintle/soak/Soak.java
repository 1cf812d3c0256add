package dev.pintle.soak;

import dev.pintle.benchmark.Server;
import dev.pintle.soak.Model.Field;
import dev.pintle.soak.Model.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The run: clients ask while the index reloads and the rules change. It exits with 0 only if all went well. */
public final class Soak {
    static final String KEY = UUID.randomUUID().toString();
    private static final String ADMIN = UUID.randomUUID().toString();
    private static final int CLIENTS = 32;
    private static final int SAMPLES = 12;
    private static final int FAULTS_SHOWN = 20;

    private final Server server;
    private final Path file;
    private final Connection administrator;
    private final Sequence versions = new Sequence();
    private final Sequence rules = new Sequence();
    private final Map<Protocol, Long> right = new ConcurrentHashMap<>();
    private final AtomicLong duringChange = new AtomicLong();
    private final AtomicLong faults = new AtomicLong();
    private volatile boolean running = true;

    private interface Work {
        void run() throws IOException;
    }

    private Soak(Server server, Path file) {
        this.server = server;
        this.file = file;
        administrator = new Connection(server, "client0", ADMIN, false);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String given = arguments.length == 0 ? "180" : String.join(" ", arguments);
        // In a shorter run, warming up would count as growth.
        if (!given.matches("\\d{1,6}") || Long.parseLong(given) < 120) {
            System.err.println("Usage: benchmark/soak [SECONDS], from 120 on. The default is 180.");
            System.exit(2);
        }
        // Or the client would send a failed POST again in silence, and keep only five connections.
        System.setProperty("sun.net.http.retryPost", "false");
        System.setProperty("http.maxConnections", Integer.toString(2 * CLIENTS));
        Path home =
                Files.createTempDirectory(Path.of("benchmark/target"), "soak").toAbsolutePath();
        Path file = home.resolve("sales.csv");
        Model.write(0, file);
        System.out.println("Starting the server. Its log is " + home.resolve("server.log"));
        boolean passed;
        try (Server server = new Server(home, configuration())) {
            passed = new Soak(server, file).run(Long.parseLong(given));
        }
        System.out.println(passed ? "PASSED" : "FAILED");
        System.exit(passed ? 0 : 1);
    }

    private static Map<String, Object> configuration() {
        Map<String, Object> users = new HashMap<>();
        for (int client = 0; client < CLIENTS; client++) {
            users.put("client" + client, roleNames(client));
        }
        return Map.of(
                "DataSources", List.of(Map.of("Type", "csv", "Indexes", Map.of("sales", Map.of("Path", "sales.csv")))),
                "Security",
                        Map.of(
                                "Roles", Map.of("admin", Map.of("Admin", true)),
                                "Tokens", List.of(Map.of("Token", ADMIN, "Roles", List.of("admin")))),
                "ConnectReport", Map.of("Key", KEY, "Users", users),
                // Small enough to fill early, so that later growth is a leak.
                "DataStorageOptions", Map.of("CacheSizeLimit", 8));
    }

    /** The first client is an administrator, the next have one role each, and the rest different pairs. */
    private static List<Integer> roles(int client) {
        int first = (client - 1) % Model.ROLES;
        int distance = (client - 1) / Model.ROLES;
        if (client == 0) {
            return List.of();
        }
        return distance == 0 ? List.of(first) : List.of(first, (first + distance) % Model.ROLES);
    }

    private static List<String> roleNames(int client) {
        return client == 0
                ? List.of("admin")
                : roles(client).stream().map(role -> "role" + role).toList();
    }

    private boolean run(long seconds) throws IOException, InterruptedException {
        for (int role = 0; role < Model.ROLES; role++) {
            saveRole(role, 0);
        }
        List<Thread> threads = new ArrayList<>();
        for (int client = 0; client < CLIENTS; client++) {
            String name = "client" + client;
            byte[] issued = administrator.send(
                    "POST", "admin/tokens", Server.json(Map.of("name", name, "roles", roleNames(client))));
            Connection connection =
                    new Connection(server, name, Server.parse(issued).getString("token"), client % 2 == 0);
            List<Integer> roles = roles(client);
            Random random = new Random(client);
            threads.add(repeat(name, 0, () -> ask(connection, roles, random)));
        }
        threads.add(repeat("reloads", 2000, () -> versions.advance(this::reload)));
        threads.add(repeat("rules", 250, () -> rules.advance(step -> saveRole(Model.roleChangedBy(step), step))));
        threads.forEach(Thread::start);
        Memory memory = new Memory();
        long start = System.nanoTime();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            Thread.sleep(Math.max(0, seconds * 1000 * sample / SAMPLES - (System.nanoTime() - start) / 1_000_000));
            String figures = memory.sample(server);
            System.out.printf(
                    Locale.ROOT,
                    "%4.0f s: %d right, %d faults, %s%n",
                    (System.nanoTime() - start) / 1e9,
                    right.values().stream().mapToLong(count -> count).sum(),
                    faults.get(),
                    figures);
        }
        running = false;
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.printf(
                Locale.ROOT,
                "Right answers: %s, %d of them while a change was under way%nReloads: %d. Rule changes: %d. Faults: %d%n",
                new TreeMap<>(right),
                duringChange.get(),
                versions.acknowledged(),
                rules.acknowledged(),
                faults.get());
        boolean exercised = right.size() == Protocol.values().length
                && versions.acknowledged() > 1
                && rules.acknowledged() > Model.ROLES;
        if (!exercised) {
            System.out.println("Too little happened to judge by.");
        }
        return memory.isLevel() && exercised && faults.get() == 0;
    }

    private void ask(Connection connection, List<Integer> roles, Random random) throws IOException {
        Protocol protocol = Protocol.values()[random.nextInt(Protocol.values().length)];
        // Half of the questions are about one product, so that the caches are in play.
        Question question = new Question(
                Field.values()[random.nextInt(Field.values().length)],
                random.nextBoolean() ? 0 : random.nextInt(Field.PRODUCT.members));
        int firstVersion = versions.acknowledged();
        int firstStep = rules.acknowledged();
        Map<String, Long> answer = protocol.ask(connection, question, roles.isEmpty());
        int lastVersion = versions.begun();
        int lastStep = rules.begun();
        for (int version = firstVersion; version <= lastVersion; version++) {
            for (int step = firstStep; step <= lastStep; step++) {
                if (answer.equals(Model.answer(question, roles, version, step))) {
                    right.merge(protocol, 1L, Long::sum);
                    duringChange.addAndGet(lastVersion > firstVersion || lastStep > firstStep ? 1 : 0);
                    return;
                }
            }
        }
        throw new IllegalStateException(String.format(
                Locale.ROOT,
                "%s answered %s wrongly for versions %d to %d and rules %d to %d: %.300s",
                protocol,
                question,
                firstVersion,
                lastVersion,
                firstStep,
                lastStep,
                answer));
    }

    private void reload(int version) throws IOException {
        Path next = file.resolveSibling("next");
        Model.write(version, next);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        administrator.send("POST", "admin/indexes/sales/reload?wait=true", new byte[0]);
    }

    private void saveRole(int role, int step) throws IOException {
        administrator.send("PUT", "admin/roles/role" + role, Server.json(Model.definition(role, step)));
    }

    private Thread repeat(String name, long pauseMilliseconds, Work work) {
        Thread thread = new Thread(
                () -> {
                    while (running) {
                        try {
                            Thread.sleep(pauseMilliseconds);
                            work.run();
                        } catch (IOException | InterruptedException | RuntimeException e) {
                            fault(name, e);
                        }
                    }
                },
                name);
        thread.setUncaughtExceptionHandler((unused, error) -> fault(name, error));
        thread.setDaemon(true);
        return thread;
    }

    private void fault(String name, Throwable cause) {
        if (faults.incrementAndGet() <= FAULTS_SHOWN) {
            System.out.println("FAULT " + name + ": " + cause);
        }
    }
}
