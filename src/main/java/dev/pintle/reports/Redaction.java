package dev.pintle.reports;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the members that a reader may not see out of a definition, where that changes none of the reader's numbers:
 * out of a field's member filter, and with the expansion or sort order that names them. Anywhere else it refuses.
 */
final class Redaction {
    private final Mentions mentions;
    private final Set<String> unseen;
    private final Set<String> seen;

    private Redaction(Mentions mentions, Set<String> unseen) {
        this.mentions = mentions;
        this.unseen = unseen;
        seen = new HashSet<>(mentions.members());
        seen.removeAll(unseen);
    }

    /** @throws PintleException with FORBIDDEN */
    static @Nullable Object of(JsonNode definition, Mentions mentions, IndexView reader) {
        Set<String> unseen = mentions.unseenBy(reader);
        return unseen.isEmpty() ? definition : new Redaction(mentions, unseen).copy(definition, false);
    }

    /** @param ofField the node belongs to an object whose uniqueName is a mentioned field or hierarchy */
    private @Nullable Object copy(JsonNode node, boolean ofField) {
        if (node.isArray()) {
            List<@Nullable Object> items = new ArrayList<>();
            node.items().stream().filter(this::stays).forEach(item -> items.add(copy(item, ofField)));
            return items;
        }
        if (!node.isObject()) {
            if (node.isText() && isUnseen(node)) {
                throw refusal();
            }
            return node.value();
        }
        boolean field = node.has("uniqueName")
                ? node.get("uniqueName").value() instanceof String name
                        && mentions.names().contains(name)
                : ofField;
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        node.properties().forEach((key, value) -> {
            if (Mentions.MEMBER_LISTS.contains(key) && isUnseen(value)) {
                properties.put(
                        key,
                        members(
                                value,
                                field,
                                Boolean.TRUE.equals(node.get("negation").value())));
            } else if (stays(value)) {
                properties.put(key, copy(value, field));
            }
        });
        return properties;
    }

    private List<JsonNode> members(JsonNode list, boolean ofField, boolean excludes) {
        List<JsonNode> left = list.isArray()
                ? list.items().stream().filter(member -> !isUnseen(member)).toList()
                : List.of();
        // A client might take an empty list of wanted members for no filter at all.
        if (!ofField || (left.isEmpty() && !excludes)) {
            throw refusal();
        }
        return left;
    }

    private boolean stays(JsonNode node) {
        return !node.isObject() || !isUnseen(node.get("tuple"));
    }

    /** Whether the node is an unseen member, or holds one. */
    private boolean isUnseen(JsonNode node) {
        if (node.isArray() || node.isObject()) {
            return (node.isArray() ? node.items() : node.properties().values())
                    .stream().anyMatch(this::isUnseen);
        }
        List<String> readings = mentions.readings(Values.text(node.value()));
        return !seen.contains(readings.get(0)) && readings.stream().anyMatch(unseen::contains);
    }

    private static PintleException refusal() {
        return new PintleException(
                ErrorCode.FORBIDDEN,
                "This report is about data outside what you may see. Ask its owner for one without that filter.");
    }
}
