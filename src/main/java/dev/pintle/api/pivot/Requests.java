package dev.pintle.api.pivot;

import dev.pintle.Pintle;
import dev.pintle.access.Grant;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import java.util.Locale;

/** Reads what the routes of the pivot API have in common. */
final class Requests {
    private static final long LARGEST = Values.LARGEST_SAFE_INTEGER;

    private Requests() {}

    /** The version of the index that the body names, or else the current one. */
    static IndexView open(Pintle pintle, SecurityContext security, String index, JsonNode body) {
        Grant grant = GrantFilter.grantOf(security);
        return body.get("version").isPresent()
                ? pintle.engine().open(grant, index, body.get("version").text())
                : pintle.engine().open(grant, index);
    }

    /** Everything, if the node is absent. */
    static Window window(JsonNode node) {
        node.allowOnly("offset", "limit");
        return new Window(
                node.get("offset").integerOr(0, 0, LARGEST), node.get("limit").integerOr(Long.MAX_VALUE, 0, LARGEST));
    }

    /** One of the words, of which the first is the default. */
    static String choice(JsonNode node, String... words) {
        String word = node.optionalText().orElse(words[0]).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw node.error("must be one of " + String.join(", ", words) + ".");
        }
        return word;
    }
}
