package dev.pintle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.access.Headers;
import dev.pintle.engine.IndexView;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.Parser;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.GenericType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.glassfish.grizzly.http.server.CLStaticHttpHandler;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.grizzly.http.server.StaticHttpHandler;
import org.glassfish.hk2.api.Context;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.internal.inject.AbstractBinder;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.ServerProperties;

/** The whole application in this process, with its routes and pages on a free loopback port once they are asked for. */
public final class TestServer implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final List<Logger> QUIET =
            Stream.of("org.glassfish", "org.flywaydb").map(Logger::getLogger).toList();

    private final Pintle pintle;
    private HttpServer http;

    /** An answer. */
    public record Reply(int status, byte[] bytes, java.net.http.HttpHeaders headers) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        public JsonNode json() {
            return Json.parseRequest(bytes);
        }

        /** The body of an answer that must be a 200. */
        public JsonNode ok() {
            assertThat(status).as(this::text).isEqualTo(200);
            return json();
        }
    }

    public TestServer(Pintle.Surroundings surroundings) throws IOException {
        QUIET.forEach(logger -> logger.setLevel(Level.SEVERE));
        pintle = new Pintle(surroundings);
    }

    /** Writes the configuration into the home, starts, and waits for the first loads. */
    public static TestServer start(Path home, String configuration, Parser... parsers) throws IOException {
        return start(home, configuration, Clock.systemUTC(), parsers);
    }

    public static TestServer start(Path home, String configuration, Clock clock, Parser... parsers) throws IOException {
        Files.writeString(home.resolve("pintle.json"), configuration);
        return new TestServer(new Pintle.Surroundings(
                        home, Map.of(), Executors.defaultThreadFactory(), clock, List.of(parsers)))
                .settle();
    }

    public TestServer settle() {
        Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(3))
                .until(pintle.indexes()::settled);
        return this;
    }

    public Pintle pintle() {
        return pintle;
    }

    /** An index as a caller with these roles sees it, without HTTP. */
    public IndexView view(String index, String... roles) {
        return pintle.engine()
                .open(pintle.access().grant(new Caller("test", Set.of(roles), Map.of()), Headers.NONE), index);
    }

    /** The address of a path such as {@code /api/health}. */
    public synchronized URI address(String path) {
        if (http == null) {
            ResourceConfig routes = new ResourceConfig()
                    .packages("dev.pintle.api")
                    .property(ServerProperties.WADL_FEATURE_DISABLE, true)
                    .register(new AbstractBinder() {
                        @Override
                        protected void configure() {
                            bind(pintle).to(Pintle.class);
                            bind(DependentScope.class)
                                    .to(new GenericType<Context<Dependent>>() {})
                                    .in(Singleton.class);
                        }
                    });
            http = GrizzlyHttpServerFactory.createHttpServer(URI.create("http://127.0.0.1:0/api/"), routes);
            StaticHttpHandler pages = new StaticHttpHandler("main/webapp");
            pages.setFileCacheEnabled(false);
            http.getServerConfiguration().addHttpHandler(pages, "/");
            http.getServerConfiguration()
                    .addHttpHandler(
                            new CLStaticHttpHandler(getClass().getClassLoader(), "META-INF/resources/webjars/"),
                            "/webjars");
        }
        return URI.create(
                "http://127.0.0.1:" + http.getListeners().iterator().next().getPort() + path);
    }

    /** @param token null for none */
    public Reply get(String path, String token) {
        return send("GET", path, token, null);
    }

    public Reply post(String path, String token, String body) {
        return send("POST", path, token, body);
    }

    /** @param headers names and values in turn */
    public Reply send(String method, String path, String token, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address(path))
                .method(
                        method,
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        if (body != null) {
            request.setHeader("Content-Type", "application/json");
        }
        if (token != null) {
            request.setHeader("UserToken", token);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return send(request.build());
    }

    public static Reply send(HttpRequest request) {
        try {
            HttpResponse<byte[]> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        if (http != null) {
            http.shutdownNow();
        }
        pintle.close();
    }
}
