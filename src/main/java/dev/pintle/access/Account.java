package dev.pintle.access;

import dev.pintle.catalog.Document;
import dev.pintle.config.SecuritySettings;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A user or a token, from the configuration file or the catalog.
 *
 * @param id what owns its saved reports
 * @param secret the hash of its password or token, unless it is not {@code hashed}
 * @param created null if the file declares it
 */
record Account(
        String id,
        String name,
        String secret,
        boolean hashed,
        Set<String> roles,
        Map<String, List<String>> attributes,
        @Nullable Instant created,
        @Nullable Instant expires) {
    static Account read(Document document) {
        JsonNode json = Json.parseSettings("The document", document.text());
        return new Account(
                json.get("id").text(),
                json.get("name").text(),
                json.get("hash").text(),
                true,
                Set.copyOf(json.get("roles").texts()),
                SecuritySettings.attributes(json.get("attributes")),
                Instant.parse(json.get("created").text()),
                json.get("expires").optionalText().map(Instant::parse).orElse(null));
    }

    /** The stored form. */
    String text() {
        Map<String, @Nullable Object> json = describe();
        json.put("id", id);
        json.put("hash", secret);
        return Json.text(json);
    }

    /** What an administrator is shown. */
    Map<String, @Nullable Object> describe() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("roles", new TreeSet<>(roles));
        json.put("attributes", attributes);
        json.put("created", created);
        json.put("expires", expires);
        return json;
    }

    boolean isDeclared() {
        return created == null;
    }

    boolean hasExpired(Clock clock) {
        return expires != null && !clock.instant().isBefore(expires);
    }

    Caller caller(Caller.Kind kind) {
        return new Caller(kind, id, name, roles, attributes);
    }

    @Override
    public String toString() {
        return name;
    }
}
