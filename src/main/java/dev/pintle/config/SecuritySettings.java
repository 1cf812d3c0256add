package dev.pintle.config;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code Security}.
 *
 * @param open there are no roles and no {@code Authorization}, so everyone may read
 * @param passwords users may sign in with a password
 * @param container the application server's own principal counts
 * @param allowedOrigins the origins whose pages may call the API; "*" is any
 * @param requiredServerFilters class names; while one is missing, every request for data is denied
 */
public record SecuritySettings(
        boolean open,
        Map<String, Role> roles,
        List<Token> tokens,
        boolean passwords,
        Map<String, User> users,
        @Nullable JwtSettings jwt,
        boolean container,
        Set<String> anonymousRoles,
        List<String> allowedOrigins,
        Set<String> requiredServerFilters) {
    /** What a token can be made of, since it travels in a header. */
    public static final Pattern TOKEN = Pattern.compile("[!-~]+");

    /** A password's stored form, whose groups are the iterations, the salt and the hash. */
    public static final Pattern PASSWORD_HASH =
            Pattern.compile("pbkdf2-sha256:([1-9][0-9]{3,6}):((?:[0-9a-f]{2}){8,64}):([0-9a-f]{64})");

    /**
     * A configured token. Its name is what logs and plug-ins know it by.
     *
     * @param named the file gives it its name; otherwise the name is its place in the list
     * @param demo it is shown to everyone
     */
    public record Token(
            String name,
            boolean named,
            String secret,
            Set<String> roles,
            Map<String, List<String>> attributes,
            boolean demo) {
        @Override
        public String toString() {
            return name;
        }
    }

    /** A configured user, with a password or its hash. */
    public record User(String secret, boolean hashed, Set<String> roles, Map<String, List<String>> attributes) {
        @Override
        public String toString() {
            return "A user with the roles " + roles;
        }
    }

    static SecuritySettings read(JsonNode security) {
        security.allowOnly(
                "Roles",
                "Tokens",
                "Users",
                "AnonymousRoles",
                "CORS",
                "Authorization",
                "JWT",
                "Container",
                "RequiredServerFilters");
        Map<String, Role> roles = new LinkedHashMap<>();
        security.get("Roles").properties().forEach((name, role) -> roles.put(name, Role.read(role)));
        boolean passwords = enabled(security.get("Authorization"));
        boolean container = enabled(security.get("Container"));
        List<Token> tokens = tokens(security.get("Tokens"), roles.keySet());
        Map<String, User> users = users(security.get("Users"), roles.keySet());
        if (!users.isEmpty() && !passwords) {
            throw security.get("Users").error("needs \"Authorization\": {\"Enabled\": true} beside it.");
        }
        JsonNode jwt = security.get("JWT");
        boolean open = !security.has("Roles") && !passwords;
        if (open && (container || jwt.isPresent() || !tokens.isEmpty())) {
            throw security.get(container ? "Container" : jwt.isPresent() ? "JWT" : "Tokens")
                    .error("would protect nothing, since without Security.Roles everyone may read. Declare roles, or"
                            + " write \"Roles\": {} and add them through the admin API.");
        }
        String origins = security.get("CORS")
                .allowOnly("AllowOrigin")
                .get("AllowOrigin")
                .optionalText()
                .orElse("*");
        return new SecuritySettings(
                open,
                Collections.unmodifiableMap(roles),
                tokens,
                passwords,
                users,
                jwt.isAbsent() ? null : JwtSettings.read(jwt, roles.keySet()),
                container,
                roleNames(security.get("AnonymousRoles"), roles.keySet()),
                Stream.of(origins.split(","))
                        .map(String::strip)
                        .filter(each -> !each.isEmpty())
                        .toList(),
                Set.copyOf(security.get("RequiredServerFilters").texts()));
    }

    /** Reads a list of role names, and refuses any that is not among the known ones. */
    public static Set<String> roleNames(JsonNode list, Set<String> known) {
        for (JsonNode name : list.items()) {
            if (!known.contains(name.text())) {
                throw name.error("names the role " + Messages.quote(name.text()) + ", which is not declared."
                        + Messages.suggestion(name.text(), known));
            }
        }
        return Set.copyOf(list.texts());
    }

    /** Reads an object whose values are scalars or lists of scalars. */
    public static Map<String, List<String>> attributes(JsonNode object) {
        Map<String, List<String>> attributes = new TreeMap<>();
        object.properties().forEach((name, values) -> {
            if (name.startsWith("$")) {
                throw values.error("begins with $, which is kept for built-in attributes. Rename it.");
            }
            List<String> texts = new ArrayList<>();
            for (JsonNode value : values.isArray() ? values.items() : List.of(values)) {
                if (value.isAbsent() || value.isArray() || value.isObject() || "".equals(value.value())) {
                    throw value.error("must be text that is not empty, a number, true or false.");
                }
                texts.add(value.value() instanceof BigDecimal number ? number.toPlainString() : "" + value.value());
            }
            attributes.put(name, List.copyOf(texts));
        });
        return Collections.unmodifiableMap(attributes);
    }

    private static boolean enabled(JsonNode section) {
        return section.allowOnly("Enabled").get("Enabled").flagOr(false);
    }

    private static List<Token> tokens(JsonNode list, Set<String> roles) {
        List<Token> tokens = new ArrayList<>();
        for (JsonNode token : list.items()) {
            token.allowOnly("Token", "Name", "Roles", "Attributes", "Demo");
            String secret = token.get("Token").text();
            if (!TOKEN.matcher(secret).matches()) {
                throw token.get("Token").error("must be printable ASCII without spaces, and not empty.");
            }
            if (tokens.stream().anyMatch(each -> each.secret().equals(secret))) {
                throw token.get("Token").error("repeats an earlier token. List all its roles in one entry.");
            }
            tokens.add(new Token(
                    token.get("Name").optionalText().orElse("token " + (tokens.size() + 1)),
                    token.get("Name").isPresent(),
                    secret,
                    roleNames(token.get("Roles").required(), roles),
                    attributes(token.get("Attributes")),
                    token.get("Demo").flagOr(false)));
        }
        return List.copyOf(tokens);
    }

    private static Map<String, User> users(JsonNode object, Set<String> roles) {
        Map<String, User> users = new LinkedHashMap<>();
        object.properties().forEach((name, user) -> {
            user.allowOnly("Password", "PasswordHash", "Roles", "Attributes");
            if (name.isEmpty() || name.contains(":")) {
                throw user.error("cannot name a user. HTTP Basic needs a name without a colon.");
            }
            boolean hashed = user.get("PasswordHash").isPresent();
            if (hashed == user.get("Password").isPresent()) {
                throw user.error("must have either Password or PasswordHash.");
            }
            JsonNode secret = user.get(hashed ? "PasswordHash" : "Password");
            if (hashed
                    ? !PASSWORD_HASH.matcher(secret.text()).matches()
                    : secret.text().isEmpty()) {
                throw secret.error(
                        hashed
                                ? "must be pbkdf2-sha256:ITERATIONS:SALT:HASH, with the last two in hex."
                                : "must not be empty.");
            }
            users.put(
                    name,
                    new User(
                            secret.text(),
                            hashed,
                            roleNames(user.get("Roles").required(), roles),
                            attributes(user.get("Attributes"))));
        });
        return Collections.unmodifiableMap(users);
    }
}
