package dev.pintle.api.admin.access;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Map;

/** Those who sign in with a password. */
@Path("admin/users")
@ApplicationScoped
public class UsersResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list() {
        return Replies.of(Map.of("users", pintle.access().administration().users()));
    }

    @PUT
    @Path("{name}")
    public Response save(@PathParam("name") String name, JsonNode body, @Context SecurityContext security) {
        return Replies.of(pintle.access()
                .administration()
                .saveUser(GrantFilter.grantOf(security).actor(), name, body));
    }

    @DELETE
    @Path("{name}")
    public Response delete(@PathParam("name") String name, @Context SecurityContext security) {
        pintle.access()
                .administration()
                .deleteUser(GrantFilter.grantOf(security).actor(), name);
        return Response.noContent().build();
    }
}
