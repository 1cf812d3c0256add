package dev.pintle.config;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The section {@code Security}.
 *
 * @param open there are no roles and no {@code Authorization}, so everyone may read
 * @param allowedOrigins the origins whose pages may call the API; "*" is any
 */
public record SecuritySettings(
        boolean open,
        Map<String, Role> roles,
        List<Token> tokens,
        Set<String> anonymousRoles,
        List<String> allowedOrigins) {
    /** A configured token. Its name is what logs and plug-ins know it by. */
    public record Token(String name, String secret, Set<String> roles) {
        @Override
        public String toString() {
            return name;
        }
    }

    static SecuritySettings read(JsonNode security) {
        security.allowOnly("Roles", "Tokens", "AnonymousRoles", "CORS", "Authorization");
        Map<String, Role> roles = new LinkedHashMap<>();
        security.get("Roles").properties().forEach((name, role) -> roles.put(name, Role.read(role)));
        List<Token> tokens = new ArrayList<>();
        for (JsonNode token : security.get("Tokens").items()) {
            token.allowOnly("Token", "Name", "Roles");
            String secret = token.get("Token").text();
            if (!secret.matches("[!-~]+")) {
                throw token.get("Token").error("must be printable ASCII without spaces, and not empty.");
            }
            if (tokens.stream().anyMatch(each -> each.secret().equals(secret))) {
                throw token.get("Token").error("repeats an earlier token. List all its roles in one entry.");
            }
            String name = token.get("Name").optionalText().orElse("token " + (tokens.size() + 1));
            tokens.add(new Token(name, secret, roleNames(token.get("Roles").required(), roles.keySet())));
        }
        boolean basic = security.get("Authorization")
                .allowOnly("Enabled")
                .get("Enabled")
                .flagOr(false);
        String origins = security.get("CORS")
                .allowOnly("AllowOrigin")
                .get("AllowOrigin")
                .optionalText()
                .orElse("*");
        return new SecuritySettings(
                security.get("Roles").isAbsent() && !basic,
                Collections.unmodifiableMap(roles),
                List.copyOf(tokens),
                roleNames(security.get("AnonymousRoles"), roles.keySet()),
                Stream.of(origins.split(","))
                        .map(String::strip)
                        .filter(each -> !each.isEmpty())
                        .toList());
    }

    /** Reads a list of role names, and refuses any that is not among the known ones. */
    public static Set<String> roleNames(JsonNode list, Set<String> known) {
        for (JsonNode name : list.items()) {
            if (!known.contains(name.text())) {
                throw name.error("names the role " + Messages.quote(name.text())
                        + ", which Security.Roles does not declare." + Messages.suggestion(name.text(), known));
            }
        }
        return Set.copyOf(list.texts());
    }
}
