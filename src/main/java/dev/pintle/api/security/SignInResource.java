package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Headers;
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
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** Says how to sign in, and trades a password for a session token. */
@Open
@Path("sign-in")
@ApplicationScoped
public class SignInResource {
    private static final int YEAR_SECONDS = 365 * 24 * 60 * 60;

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
    public Response signIn(JsonNode body, @Context HttpHeaders request, @Context SecurityContext security) {
        Headers headers = name -> Objects.requireNonNullElse(request.getRequestHeader(name), List.of());
        body.allowOnly("name", "password");
        try {
            Identities.Session session = pintle.access()
                    .identities()
                    .signIn(body.get("name").text(), body.get("password").text(), headers);
            // With no Path it holds for the API's own, whatever a proxy puts before that.
            String cookie = Identities.BROWSER_COOKIE + "=" + session.browserMark() + "; Max-Age=" + YEAR_SECONDS
                    + "; HttpOnly; SameSite=Strict" + (security.isSecure() ? "; Secure" : "");
            return Response.fromResponse(
                            Replies.of(new TreeMap<>(Map.of("token", session.token(), "expires", session.expires()))))
                    .header(HttpHeaders.SET_COOKIE, cookie)
                    .build();
        } catch (Refusal e) {
            pintle.catalog().audit().denied(e.actor(), e.code().name(), "POST /api/sign-in", e.getMessage());
            return Response.fromResponse(Replies.error(e.code().status(), e.code(), e.getMessage(), Map.of()))
                    .header(HttpHeaders.RETRY_AFTER, e.retrySeconds() > 0 ? e.retrySeconds() : null)
                    .build();
        }
    }
}
