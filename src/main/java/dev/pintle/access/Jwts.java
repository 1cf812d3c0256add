package dev.pintle.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.RSAKey;
import dev.pintle.config.JwtSettings;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Values;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a signed JWT into a caller. The configured key decides the kind of signature, never the token. */
final class Jwts {
    private static final long CLOCK_SKEW_SECONDS = 60;

    private final JwtSettings settings;
    private final Clock clock;
    private final @Nullable SigningKeys keys;

    Jwts(JwtSettings settings, Path home, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        if (settings.keyFile() != null) {
            keys = SigningKeys.in(home.resolve(settings.keyFile()), clock);
        } else {
            keys = settings.keySetUrl() == null ? null : SigningKeys.at(settings.keySetUrl(), clock);
        }
    }

    /** @throws Refusal which says more than "not valid" only about a JWT that the issuer really signed */
    Caller check(String token) {
        JsonNode claims = verified(token);
        Map<String, List<String>> attributes = new HashMap<>();
        flatten("", claims, attributes);
        if (!settings.issuer().equals(claims.get("iss").value())) {
            throw Refusal.of("The JWT's claim iss is not Security.JWT.Issuer.");
        }
        if (!attributes.getOrDefault("aud", List.of()).contains(settings.audience())) {
            throw Refusal.of("The JWT's claim aud lacks Security.JWT.Audience.");
        }
        long now = clock.instant().getEpochSecond();
        if (!(claims.get("exp").value() instanceof Number end) || end.doubleValue() <= now - CLOCK_SKEW_SECONDS) {
            throw Refusal.of("The JWT has expired, or has no claim exp. Get a new one.");
        }
        if (claims.get("nbf").isPresent()
                && !(claims.get("nbf").value() instanceof Number start
                        && start.doubleValue() <= now + CLOCK_SKEW_SECONDS)) {
            throw Refusal.of("The JWT is not valid yet. Check the clocks.");
        }
        String name = single(attributes, settings.nameClaim())
                .orElseThrow(() -> Refusal.of(
                        "The JWT has no claim " + Messages.quote(settings.nameClaim()) + " to name its caller."));
        Set<String> roles = new HashSet<>(settings.roles());
        // Only OAuth's own claims are lists with spaces. Elsewhere a group "not admin" must not become "admin".
        boolean spaced = List.of("scope", "scp").contains(settings.rolesClaim());
        for (String claimed : attributes.getOrDefault(settings.rolesClaim(), List.of())) {
            roles.addAll(spaced ? List.of(claimed.split(" ")) : List.of(claimed));
        }
        String id = "jwt:"
                + Json.text(List.of(settings.issuer(), single(attributes, "sub").orElse(name)));
        return new Caller(Caller.Kind.JWT, id, name, roles, attributes);
    }

    private JsonNode verified(String token) {
        JWSObject signed;
        try {
            signed = JWSObject.parse(token);
        } catch (ParseException | RuntimeException e) {
            throw Refusal.wrongCredentials();
        }
        if (!isSigned(signed)) {
            throw Refusal.wrongCredentials();
        }
        try {
            // The library's reader would round a long number, which may be a tenant's id.
            JsonNode claims = Json.parseRequest(signed.getPayload().toBytes());
            claims.required().properties();
            return claims;
        } catch (PintleException e) {
            throw Refusal.of("The JWT's claims are not a JSON object.");
        }
    }

    private boolean isSigned(JWSObject signed) {
        if (keys == null) {
            return passes(signed, () -> new MACVerifier(Objects.requireNonNull(settings.secret())));
        }
        JWSHeader header = signed.getHeader();
        return keys.withId(header.getKeyID()).stream()
                .filter(key -> key.getAlgorithm() == null || key.getAlgorithm().equals(header.getAlgorithm()))
                .anyMatch(key -> passes(signed, () -> verifier(key)));
    }

    private interface Verifier {
        JWSVerifier create() throws JOSEException;
    }

    private static JWSVerifier verifier(JWK key) throws JOSEException {
        return key instanceof RSAKey rsa ? new RSASSAVerifier(rsa) : new ECDSAVerifier(key.toECKey());
    }

    private static boolean passes(JWSObject signed, Verifier verifier) {
        try {
            return signed.verify(verifier.create());
        } catch (JOSEException e) {
            // The token names an algorithm that is not this key's.
            return false;
        }
    }

    private static Optional<String> single(Map<String, List<String>> attributes, String name) {
        return Optional.ofNullable(attributes.get(name))
                .filter(values -> values.size() == 1 && !values.get(0).isEmpty())
                .map(values -> values.get(0));
    }

    /** A nested claim is named by its path with dots. An outer claim of the same name wins. */
    private static void flatten(String prefix, JsonNode object, Map<String, List<String>> attributes) {
        object.properties().forEach((key, claim) -> {
            if (claim.isObject()) {
                Map<String, List<String>> inner = new HashMap<>();
                flatten(prefix + key + ".", claim, inner);
                inner.forEach(attributes::putIfAbsent);
            } else if (claim.isPresent() && !key.startsWith("$")) {
                attributes.put(
                        prefix + key,
                        (claim.isArray() ? claim.items() : List.of(claim))
                                .stream()
                                        .map(each -> each.isArray() || each.isObject() ? "" : Values.text(each.value()))
                                        .toList());
            }
        });
    }
}
