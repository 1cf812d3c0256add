package dev.pintle.config;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The section {@code ConnectReport}. It is no record, so that nothing prints its key. Immutable. */
public final class ConnectReportSettings {
    private static final Logger LOG = Logger.getLogger(ConnectReportSettings.class.getName());
    private static final Pattern KEY = Pattern.compile("(?!\\.+$)[\\w.~+=!*,@:$-]*");
    private static final int SHORTEST_SAFE_KEY = 16;

    private final byte[] key;
    private final Map<String, User> users = new LinkedHashMap<>();
    private final Set<String> defaultRoles;
    private final String publicUrl;
    private final Map<String, ChartSettings> charts = new LinkedHashMap<>();

    /** An entry of {@code Users}, under the name that the file gives it. */
    public record User(String name, Set<String> roles, Map<String, List<String>> attributes) {}

    private ConnectReportSettings(JsonNode section) {
        section.allowOnly("Key", "Users", "DefaultRoles", "PublicUrl", "Charts");
        String secret = section.get("Key").optionalText().orElse("");
        if (!KEY.matcher(secret).matches()) {
            throw section.get("Key").error("must fit in an address. Use letters, digits, - and _.");
        }
        key = secret.getBytes(StandardCharsets.UTF_8);
        section.get("Users").properties().forEach((name, entry) -> {
            if (name.isBlank()) {
                throw entry.error("must be a user's name, id or e-mail address.");
            }
            if (users.put(folded(name), user(name, entry)) != null) {
                throw entry.error("repeats an earlier e-mail address, whose case does not count. Keep one.");
            }
        });
        defaultRoles = Set.copyOf(section.get("DefaultRoles").texts());
        publicUrl = address(section.get("PublicUrl"));
        section.get("Charts").properties().forEach((id, chart) -> charts.put(id, ChartSettings.read(id, chart)));
    }

    /** @throws PintleException with BAD_CONFIGURATION */
    public static ConnectReportSettings read(Configuration configuration) {
        return new ConnectReportSettings(configuration.sections().get("ConnectReport"));
    }

    /** False for every text while the connector is off. The time taken does not tell how nearly it matches. */
    public boolean isKey(String offered) {
        return MessageDigest.isEqual(offered.getBytes(StandardCharsets.UTF_8), key) && key.length > 0;
    }

    /** The entry for a user name, id or e-mail address. */
    public Optional<User> user(String name) {
        return Optional.ofNullable(users.get(folded(name)));
    }

    /** The roles of a user without an entry; with none, such a user is refused. */
    public Set<String> defaultRoles() {
        return defaultRoles;
    }

    /** Where authors' browsers reach this application; empty if that is where ConnectReport reaches it. */
    public String publicUrl() {
        return publicUrl;
    }

    /** By id, in their written order. */
    public Map<String, ChartSettings> charts() {
        return Collections.unmodifiableMap(charts);
    }

    /**
     * Warns of what is allowed but unlikely to be meant. An unknown role is no error, since the catalog may gain it.
     *
     * @param roles those of the file and of the catalog
     */
    public void logDoubts(Set<String> roles) {
        if (key.length > 0 && key.length < SHORTEST_SAFE_KEY) {
            LOG.warning("ConnectReport.Key is short enough to guess, and whoever has it can claim to be any user.");
        }
        Stream.concat(users.values().stream().flatMap(user -> user.roles().stream()), defaultRoles.stream())
                .distinct()
                .filter(role -> !roles.contains(role))
                .forEach(role -> LOG.warning("ConnectReport names the role " + Messages.quote(role)
                        + ", which is not declared and so has no effect." + Messages.suggestion(role, roles)));
    }

    static String address(JsonNode setting) {
        if (setting.isPresent() && !setting.text().matches("https?://[!-~]+")) {
            throw setting.error("must be an address that begins with https:// or http://.");
        }
        return setting.optionalText().orElse("");
    }

    private static User user(String name, JsonNode entry) {
        if (!entry.isObject()) {
            return new User(name, Set.copyOf(entry.required().texts()), Map.of());
        }
        entry.allowOnly("Roles", "Attributes");
        return new User(
                name,
                Set.copyOf(entry.get("Roles").required().texts()),
                SecuritySettings.attributes(entry.get("Attributes")));
    }

    // ASCII alone, since Unicode folds different letters together: the Kelvin sign would pass for a k.
    private static String folded(String name) {
        return name.contains("@") && name.chars().allMatch(letter -> letter < 128)
                ? name.toLowerCase(Locale.ROOT)
                : name;
    }
}
