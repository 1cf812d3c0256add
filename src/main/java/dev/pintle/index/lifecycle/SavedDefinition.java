package dev.pintle.index.lifecycle;

import dev.pintle.error.Messages;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An index as the admin API takes it and the catalog keeps it. It never holds a password.
 *
 * @param upload the id of the uploaded file that it reads, if any
 * @param connection the name of the database in {@code Admin.Connections} that it reads, if any
 * @param settings as in the configuration file
 */
public record SavedDefinition(
        String type, @Nullable String upload, @Nullable String connection, JsonNode settings) {
    /** @param otherKeys those that the route reads itself */
    public static SavedDefinition read(JsonNode body, String... otherKeys) {
        body.allowOnly(Stream.concat(Stream.of("type", "upload", "connection", "settings"), Stream.of(otherKeys))
                .toList());
        JsonNode settings = body.get("settings");
        Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String key : settings.properties().keySet()) {
            if (!keys.add(key)) {
                throw settings.error("has the key " + Messages.quote(key) + " twice. Remove one.");
            }
        }
        return new SavedDefinition(
                body.get("type").text().toLowerCase(Locale.ROOT),
                body.get("upload").optionalText().orElse(null),
                body.get("connection").optionalText().orElse(null),
                Json.parseSettings("settings", settings.isAbsent() ? "{}" : settings.toString()));
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("type", type);
        if (upload != null) {
            json.put("upload", upload);
        }
        if (connection != null) {
            json.put("connection", connection);
        }
        json.put("settings", settings);
        return json;
    }
}
