package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Selection;
import jakarta.json.JsonObject;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The real WAR on Payara Micro, started by the launcher with a heap of 1 GB. */
final class Server implements AutoCloseable {
    static final String ADMIN = "admin";
    static final Map<String, Selection> ROLES =
            Map.of("narrow", Workload.THREE_COUNTRIES, "broad", Workload.MOST_COUNTRIES);

    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Process launcher;
    private final int port;

    /** Returns once its indexes have loaded. */
    Server(Path home, List<Map<String, Object>> sources, boolean reuse) throws IOException, InterruptedException {
        Map<String, Object> roles = new HashMap<>(Map.of(ADMIN, Map.of("Admin", true)));
        ROLES.forEach((name, rule) -> roles.put(
                name,
                Map.of(
                        "Indexes",
                        Map.of(
                                "*",
                                Map.of(
                                        "Filters",
                                        List.of(Map.of(
                                                "Field",
                                                rule.field(),
                                                rule.include() ? "Include" : "Exclude",
                                                rule.members())))))));
        Map<String, Object> security = Map.of(
                "Roles",
                roles,
                "Tokens",
                roles.keySet().stream()
                        .map(name -> Map.of("Token", name, "Roles", List.of(name)))
                        .toList());
        Files.copy(
                Path.of("benchmark/target/pintle-benchmark.jar"),
                Files.createDirectories(home.resolve("parsers")).resolve("benchmark.jar"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.write(
                home.resolve("pintle.json"),
                json(Map.of(
                        "DataSources",
                        sources,
                        "Security",
                        security,
                        "DataStorageOptions",
                        reuse ? Map.of() : Map.of("CacheSizeLimit", 0))));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path log = home.resolve("server.log");
        ProcessBuilder command = new ProcessBuilder(
                        "./run", "--home", home.toString(), "--port", Integer.toString(port))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().merge("JAVA_OPTS", "-Xmx1g", (given, heap) -> heap + " " + given);
        launcher = command.start();
        Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
        Instant end = Instant.now().plus(PATIENCE);
        while (!isReady()) {
            if (!launcher.isAlive() || Instant.now().isAfter(end)) {
                throw new IOException("The server did not start. See " + log);
            }
            Thread.sleep(500);
        }
    }

    static byte[] json(Map<String, Object> object) {
        return JSON.createObjectBuilder(object).build().toString().getBytes(StandardCharsets.UTF_8);
    }

    static JsonObject parse(byte[] answer) {
        return JSON.createReader(new ByteArrayInputStream(answer)).readObject();
    }

    /** The whole body of an answer that must be a 200. */
    byte[] post(String route, String token, byte[] body) throws IOException {
        HttpURLConnection connection = connect(route);
        connection.setRequestProperty("UserToken", token);
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        connection.getOutputStream().write(body);
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException(route + " answered "
                    + new String(connection.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        }
        try (InputStream answer = connection.getInputStream()) {
            return answer.readAllBytes();
        }
    }

    byte[] ask(Request request, String index, String token) throws IOException {
        return post(request.route(index), token, json(request.body(index)));
    }

    byte[] reload(String index) throws IOException {
        return post("admin/indexes/" + index + "/reload?wait=true", ADMIN, new byte[0]);
    }

    /** The most memory that the server's process has held, as Linux reports it; NaN elsewhere. */
    double peakGigabytes() throws IOException {
        Path status = Path.of(
                "/proc",
                Long.toString(launcher.children().findFirst().orElseThrow().pid()),
                "status");
        List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e9)
                .findFirst()
                .orElse(Double.NaN);
    }

    private boolean isReady() {
        try {
            return connect("health").getResponseCode() == HttpURLConnection.HTTP_OK;
        } catch (IOException e) {
            return false;
        }
    }

    private HttpURLConnection connect(String route) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + "/api/" + route).toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout((int) PATIENCE.toMillis());
        return connection;
    }

    @Override
    public void close() {
        launcher.destroy();
        launcher.onExit().join();
    }
}
