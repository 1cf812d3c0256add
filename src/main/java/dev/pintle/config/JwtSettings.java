package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code Security.JWT}. Exactly one of the key file, the key set's address and the secret is set.
 *
 * @param roles those of every caller with a valid JWT, beside the ones that it claims
 */
public record JwtSettings(
        String issuer,
        String audience,
        @Nullable String keyFile,
        @Nullable URI keySetUrl,
        @Nullable String secret,
        String nameClaim,
        String rolesClaim,
        Set<String> roles) {
    static JwtSettings read(JsonNode jwt, Set<String> knownRoles) {
        jwt.allowOnly("Issuer", "Audience", "KeyFile", "KeySetUrl", "Secret", "NameClaim", "RolesClaim", "Roles");
        if (Stream.of("KeyFile", "KeySetUrl", "Secret")
                        .map(jwt::get)
                        .filter(JsonNode::isPresent)
                        .count()
                != 1) {
            throw jwt.error("must have exactly one of KeyFile, KeySetUrl and Secret.");
        }
        Optional<String> secret = jwt.get("Secret").optionalText();
        if (secret.filter(text -> text.length() < 32).isPresent()) {
            throw jwt.get("Secret").error("must have at least 32 characters.");
        }
        return new JwtSettings(
                jwt.get("Issuer").text(),
                jwt.get("Audience").text(),
                jwt.get("KeyFile").optionalText().orElse(null),
                jwt.get("KeySetUrl").isAbsent() ? null : address(jwt.get("KeySetUrl")),
                secret.orElse(null),
                jwt.get("NameClaim").optionalText().orElse("sub"),
                jwt.get("RolesClaim").optionalText().orElse("roles"),
                SecuritySettings.roleNames(jwt.get("Roles"), knownRoles));
    }

    private static URI address(JsonNode node) {
        String complaint = "must be an https address. Plain http is allowed only for localhost and 127.0.0.1.";
        try {
            URI address = new URI(node.text());
            String host = address.getHost();
            boolean local = "localhost".equals(host) || "127.0.0.1".equals(host);
            if (host != null
                    && ("https".equals(address.getScheme()) || (local && "http".equals(address.getScheme())))) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw node.error(complaint);
        }
        throw node.error(complaint);
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return "JWTs from " + issuer;
    }
}
