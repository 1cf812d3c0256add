package dev.pintle.reports;

import dev.pintle.access.Caller;
import dev.pintle.catalog.Document;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A saved definition. It holds no results: whoever opens it runs it under their own grant.
 *
 * @param owner the id of the caller who saved it
 * @param roles if there are any, it is shared only with those who have one
 * @param definition any JSON object
 */
record Report(
        String id,
        String name,
        String index,
        String owner,
        @Nullable String ownerName,
        Sharing sharing,
        Set<String> roles,
        Instant updated,
        String definition,
        Mentions mentions) {
    enum Sharing {
        PRIVATE,
        /** Anyone who has its id may open it. */
        LINK,
        /** It is in others' lists too. */
        LISTED;

        static Sharing read(JsonNode node) {
            String word = node.optionalText().orElse("private");
            return Stream.of(values())
                    .filter(each -> each.word().equals(word))
                    .findFirst()
                    .orElseThrow(() -> node.error("must be \"private\", \"link\" or \"listed\"."));
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Report read(Document document) {
        JsonNode json = Json.parseRequest(document.text());
        return new Report(
                document.name(),
                json.get("name").text(),
                json.get("index").text(),
                json.get("owner").text(),
                json.get("ownerName").optionalText().orElse(null),
                Sharing.read(json.get("sharing")),
                Set.copyOf(json.get("roles").texts()),
                Instant.parse(json.get("updated").text()),
                json.get("definition").text(),
                new Mentions(json.get("fields").texts(), json.get("members").texts()));
    }

    /** The stored form. */
    String text() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("index", index);
        json.put("owner", owner);
        json.put("ownerName", ownerName);
        json.put("sharing", sharing.word());
        json.put("roles", roles);
        json.put("updated", updated);
        json.put("definition", definition);
        json.put("fields", mentions.names());
        json.put("members", mentions.members());
        return Json.text(json);
    }

    boolean isSharedWith(Caller reader) {
        return sharing != Sharing.PRIVATE && (roles.isEmpty() || !Collections.disjoint(roles, reader.roles()));
    }
}
