package dev.pintle.api.admin.access;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Map;

/** Tokens. One is shown when it is issued, and never again. */
@Path("admin/tokens")
@ApplicationScoped
public class TokensResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list() {
        return Replies.of(Map.of("tokens", pintle.access().administration().tokens()));
    }

    @POST
    public Response issue(JsonNode body, @Context SecurityContext security) {
        Object token = pintle.access()
                .administration()
                .issueToken(GrantFilter.grantOf(security).actor(), body);
        return Replies.streamed(201, json -> Json.write(json, token)).build();
    }

    @DELETE
    @Path("{name}")
    public Response revoke(@PathParam("name") String name, @Context SecurityContext security) {
        pintle.access()
                .administration()
                .revokeToken(GrantFilter.grantOf(security).actor(), name);
        return Response.noContent().build();
    }
}
