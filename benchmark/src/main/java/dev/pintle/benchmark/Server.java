package dev.pintle.benchmark;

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
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The real WAR on Payara Micro, started by the launcher with a heap of 1 GB. */
public final class Server implements AutoCloseable {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Process launcher;
    private final int port;

    /** Writes the configuration into the home, and returns once the indexes have loaded. */
    public Server(Path home, Map<String, Object> configuration) throws IOException, InterruptedException {
        Files.write(Files.createDirectories(home).resolve("pintle.json"), json(configuration));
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

    public static byte[] json(Map<String, Object> object) {
        return JSON.createObjectBuilder(object).build().toString().getBytes(StandardCharsets.UTF_8);
    }

    public static JsonObject parse(byte[] answer) {
        return JSON.createReader(new ByteArrayInputStream(answer)).readObject();
    }

    /** The whole body of an answer that must be a 200. */
    public byte[] post(String route, String token, byte[] body) throws IOException {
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
        return post("admin/indexes/" + index + "/reload?wait=true", Setup.ADMIN, new byte[0]);
    }

    /** The process of Payara Micro. */
    public long pid() {
        return launcher.children().findFirst().orElseThrow().pid();
    }

    /** A memory figure of that process, such as VmHWM or VmRSS, as Linux reports it; NaN elsewhere. */
    public double gigabytes(String figure) throws IOException {
        Path status = Path.of("/proc", Long.toString(pid()), "status");
        List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith(figure))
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

    /** @param route under /api */
    public HttpURLConnection connect(String route) throws IOException {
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
