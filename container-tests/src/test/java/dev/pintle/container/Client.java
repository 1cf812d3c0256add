package dev.pintle.container;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonNumber;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** One caller of a running server. Paths are relative to the context root. */
record Client(URI root, Map<String, String> headers) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, HttpHeaders headers, byte[] bytes) {
        String body() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        String header(String name) {
            return String.join(", ", headers.allValues(name));
        }

        Answer expect(int expected) {
            assertThat(status).as(body()).isEqualTo(expected);
            return this;
        }

        void expectError(int expected, String code) {
            assertThat(expect(expected).text("/code")).as(body()).isEqualTo(code);
            assertThat(header("Content-Type")).startsWith("application/json");
        }

        JsonValue at(String pointer) {
            try (JsonReader reader = Json.createReader(new ByteArrayInputStream(bytes))) {
                return reader.read().getValue(pointer);
            } catch (RuntimeException e) {
                throw new AssertionError("No " + pointer + " in " + status + " " + body(), e);
            }
        }

        String text(String pointer) {
            return ((JsonString) at(pointer)).getString();
        }

        BigDecimal number(String pointer) {
            return ((JsonNumber) at(pointer)).bigDecimalValue();
        }
    }

    Client(String root) {
        this(URI.create(root), Map.of("Content-Type", "application/json"));
    }

    /** A null value takes the header away. */
    Client with(String header, String value) {
        Map<String, String> changed = new HashMap<>(headers);
        changed.compute(header, (name, old) -> value);
        return new Client(root, changed);
    }

    Answer get(String path) {
        return with("Content-Type", null).send("GET", path, "");
    }

    Answer post(String path, String body) {
        return send("POST", path, body);
    }

    /** Asks for one field's grand total, as Flexmonster does. */
    Answer askTotal(String index, String field) {
        return post("api/flexmonster/select", """
                {"type": "select", "index": "%s",
                 "query": {"aggs": {"values": [{"field": {"uniqueName": "%s"}, "func": "sum"}]}}}
                """.formatted(index, field));
    }

    BigDecimal total(String index, String field) {
        return askTotal(index, field).expect(200).number("/aggs/0/values/" + field + "/sum");
    }

    Answer send(String method, String path, String body) {
        return send(method, path, body.getBytes(StandardCharsets.UTF_8));
    }

    Answer send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(root.resolve(path))
                .timeout(Duration.ofMinutes(2))
                .method(method, body.length == 0 ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
