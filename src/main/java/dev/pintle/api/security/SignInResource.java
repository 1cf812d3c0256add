package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Identities;
import dev.pintle.access.Refusal;
import dev.pintle.api.http.Replies;
import dev.pintle.config.SecuritySettings;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Says how to sign in, and trades a password for a session token. */
@Open
@Path("sign-in")
@ApplicationScoped
public class SignInResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response ways() {
        SecuritySettings settings = pintle.configuration().security();
        Map<String, Object> ways = new LinkedHashMap<>();
        ways.put("open", settings.open());
        ways.put("anonymous", settings.open() || !settings.anonymousRoles().isEmpty());
        ways.put("password", settings.passwords());
        ways.put("jwt", settings.jwt() != null);
        ways.put("container", settings.container());
        ways.put(
                "demoTokens",
                settings.tokens().stream()
                        .filter(SecuritySettings.Token::demo)
                        .map(token -> new TreeMap<>(Map.of(
                                "name", token.name(), "roles", new TreeSet<>(token.roles()), "token", token.secret())))
                        .toList());
        return Replies.of(ways);
    }

    @POST
    public Response signIn(JsonNode body) {
        body.allowOnly("name", "password");
        try {
            Identities.Session session = pintle.access()
                    .identities()
                    .signIn(body.get("name").text(), body.get("password").text());
            return Replies.of(new TreeMap<>(Map.of("token", session.token(), "expires", session.expires())));
        } catch (Refusal e) {
            pintle.catalog().audit().denied(e.actor(), e.code().name(), "POST /api/sign-in", e.getMessage());
            return Response.fromResponse(Replies.error(e.code().status(), e.code(), e.getMessage(), Map.of()))
                    .header(HttpHeaders.RETRY_AFTER, e.retrySeconds() > 0 ? e.retrySeconds() : null)
                    .build();
        }
    }
}
