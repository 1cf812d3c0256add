package dev.pintle.access;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param id tells it from every other caller, also from one of another kind with the same name; null without credentials
 * @param name null for a caller without credentials
 * @param attributes verified facts about the caller, such as the claims of its JWT
 */
public record Caller(
        Kind kind,
        @Nullable String id,
        @Nullable String name,
        Set<String> roles,
        Map<String, List<String>> attributes) {
    /** The attribute that holds the caller's name. */
    public static final String NAME = "$name";

    /** How it proved who it is. */
    public enum Kind {
        ANONYMOUS,
        /** It sent the token in PINTLE_ADMIN_TOKEN, and is an administrator without any role. */
        OPERATOR,
        TOKEN,
        USER,
        JWT,
        CONTAINER,
        /** A protocol identified it in its own way. */
        PROTOCOL
    }

    public Caller {
        roles = Set.copyOf(roles);
        attributes = Map.copyOf(attributes);
    }

    /** A caller that a protocol has identified, or with no name an anonymous one. */
    public Caller(@Nullable String name, Set<String> roles, Map<String, List<String>> attributes) {
        this(
                name == null ? Kind.ANONYMOUS : Kind.PROTOCOL,
                name == null ? null : "protocol:" + name,
                name,
                roles,
                attributes);
    }

    /** An attribute's values; empty if the caller lacks it, which differs from an empty list. */
    public Optional<List<String>> attribute(String attribute) {
        return Optional.ofNullable(attributes.get(attribute))
                .or(() -> Optional.ofNullable(attribute.equals(NAME) ? name : null)
                        .map(List::of));
    }

    /** What the audit trail calls it. */
    public String actor() {
        if (name == null) {
            return "anonymous";
        }
        return kind == Kind.OPERATOR ? name : name + " (" + kind.name().toLowerCase(Locale.ROOT) + ")";
    }
}
