package dev.pintle.access;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param name null for a caller without credentials
 * @param attributes verified facts about the caller, such as the claims of its JWT
 */
public record Caller(@Nullable String name, Set<String> roles, Map<String, List<String>> attributes) {
    public Caller {
        roles = Set.copyOf(roles);
        attributes = Map.copyOf(attributes);
    }
}
