package dev.pintle.json;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON document. It knows its path, so every complaint names where the fault lies. An absent property and
 * a null are both {@linkplain #isAbsent absent}. Immutable.
 */
public final class JsonNode {
    /** How a document is read: what its faults are called, and whether its keys ignore case. */
    record Origin(String name, ErrorCode code, boolean ignoresCase) {}

    private final Origin origin;
    private final @Nullable JsonNode parent;
    private final Object step;
    private final @Nullable Object value;

    JsonNode(Origin origin, @Nullable Object value) {
        this(origin, null, "", value);
    }

    private JsonNode(Origin origin, @Nullable JsonNode parent, Object step, @Nullable Object value) {
        this.origin = origin;
        this.parent = parent;
        this.step = step;
        this.value = value;
    }

    /** The plain value: null, String, BigDecimal, Boolean, or an unmodifiable List or Map of those. */
    public @Nullable Object value() {
        return value;
    }

    public boolean isAbsent() {
        return value == null;
    }

    public boolean isPresent() {
        return value != null;
    }

    public boolean isObject() {
        return value instanceof Map;
    }

    public boolean isArray() {
        return value instanceof List;
    }

    public boolean isText() {
        return value instanceof String;
    }

    /** Whether this object has the key, even with a null. */
    public boolean has(String key) {
        return keyFor(key).isPresent();
    }

    /** A property of this object. Every property of an absent object is absent. */
    public JsonNode get(String key) {
        return new JsonNode(origin, this, key, keyFor(key).map(map()::get).orElse(null));
    }

    /** This object's properties in their written order; none if it is absent. */
    public Map<String, JsonNode> properties() {
        Map<String, JsonNode> properties = new LinkedHashMap<>();
        map().forEach((key, each) -> properties.put((String) key, new JsonNode(origin, this, key, each)));
        return properties;
    }

    /** This array's items; none if it is absent. */
    public List<JsonNode> items() {
        if (value == null) {
            return List.of();
        }
        if (!(value instanceof List<?> list)) {
            throw mustBe("an array");
        }
        List<JsonNode> items = new ArrayList<>(list.size());
        for (Object item : list) {
            items.add(new JsonNode(origin, this, items.size(), item));
        }
        return items;
    }

    /** This node, which must not be absent. */
    public JsonNode required() {
        if (value == null) {
            throw error("is missing.");
        }
        return this;
    }

    public String text() {
        if (value instanceof String text) {
            return text;
        }
        throw mustBe("text");
    }

    public Optional<String> optionalText() {
        return value == null ? Optional.empty() : Optional.of(text());
    }

    /** The items of an array of texts; none if it is absent. */
    public List<String> texts() {
        return items().stream().map(JsonNode::text).toList();
    }

    public BigDecimal number() {
        if (value instanceof BigDecimal number) {
            return number;
        }
        // The vendor's files quote their numbers, and a value from the environment is always text.
        if (origin.ignoresCase && value instanceof String text && text.matches("-?[0-9]{1,30}(\\.[0-9]{1,30})?")) {
            return new BigDecimal(text);
        }
        throw mustBe("a number");
    }

    /** A whole number from {@code least} to {@code most}. */
    public long integer(long least, long most) {
        BigDecimal number = number();
        if (number.compareTo(BigDecimal.valueOf(least)) < 0
                || number.compareTo(BigDecimal.valueOf(most)) > 0
                || number.stripTrailingZeros().scale() > 0) {
            throw mustBe("a whole number "
                    + (most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most));
        }
        return number.longValue();
    }

    public long integerOr(long fallback, long least, long most) {
        return value == null ? fallback : integer(least, most);
    }

    public boolean flagOr(boolean fallback) {
        if (value == null) {
            return fallback;
        }
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (origin.ignoresCase && value instanceof String text && text.matches("(?i)true|false")) {
            return Boolean.parseBoolean(text);
        }
        throw mustBe("true or false");
    }

    /** Refuses any other key, and names the nearest known one. Where keys ignore case, each may stand only once. */
    public JsonNode allowOnly(Collection<String> known) {
        Set<String> seen = new HashSet<>();
        for (String key : properties().keySet()) {
            String match = known.stream()
                    .filter(each -> sameKey(each, key))
                    .findFirst()
                    .orElseThrow(() -> error(
                            "has the unknown key " + Messages.quote(key) + "." + Messages.suggestion(key, known)));
            if (!seen.add(match)) {
                throw error("has the key " + Messages.quote(match) + " twice. Remove one.");
            }
        }
        return this;
    }

    public JsonNode allowOnly(String... known) {
        return allowOnly(List.of(known));
    }

    /** A copy in which every text value is replaced. */
    public JsonNode mapTexts(Function<JsonNode, String> change) {
        return new JsonNode(origin, parent, step, mapped(change));
    }

    private @Nullable Object mapped(Function<JsonNode, String> change) {
        if (isObject()) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            properties().forEach((key, each) -> copy.put(key, each.mapped(change)));
            return Collections.unmodifiableMap(copy);
        }
        if (isArray()) {
            List<@Nullable Object> copy = new ArrayList<>();
            items().forEach(each -> copy.add(each.mapped(change)));
            return Collections.unmodifiableList(copy);
        }
        return isText() ? change.apply(this) : value;
    }

    /** Where this node is, such as {@code query.filter[0].field}; empty at the top. */
    public String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        if (step instanceof String key) {
            return (above.isEmpty() ? "" : above + ".") + (key.matches("[\\w$-]{1,60}") ? key : Messages.quote(key));
        }
        return above + "[" + step + "]";
    }

    /** A fault at this place. The complaint continues a sentence whose subject is the place: "must be positive." */
    public PintleException error(String complaint) {
        return error(origin.code, complaint);
    }

    public PintleException error(ErrorCode code, String complaint) {
        String place = parent == null ? origin.name : origin.name + ": " + path();
        return new PintleException(code, place + " " + complaint);
    }

    /** Compact JSON text. */
    @Override
    public String toString() {
        return Json.text(value);
    }

    // The value itself stays out of the message, since it may be a secret.
    private PintleException mustBe(String kind) {
        return error(value == null ? "is missing. It must be " + kind + "." : "must be " + kind + ".");
    }

    private Map<?, ?> map() {
        if (value == null) {
            return Map.of();
        }
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw mustBe("an object");
    }

    private Optional<?> keyFor(String key) {
        if (map().containsKey(key)) {
            return Optional.of(key);
        }
        return origin.ignoresCase
                ? map().keySet().stream()
                        .filter(each -> sameKey((String) each, key))
                        .findFirst()
                : Optional.empty();
    }

    private boolean sameKey(String one, String other) {
        return origin.ignoresCase ? one.equalsIgnoreCase(other) : one.equals(other);
    }
}
