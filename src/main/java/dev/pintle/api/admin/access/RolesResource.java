package dev.pintle.api.admin.access;

import dev.pintle.Pintle;
import dev.pintle.access.Access;
import dev.pintle.access.Administration;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.config.Role;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Roles, each with what is wrong with it. */
@Path("admin/roles")
@ApplicationScoped
public class RolesResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list() {
        return Replies.of(Map.of(
                "roles",
                pintle.access().roles().entrySet().stream()
                        .map(role -> describe(role.getKey(), role.getValue()))
                        .toList()));
    }

    @GET
    @Path("{name}")
    public Response read(@PathParam("name") String name) {
        Role role = pintle.access().roles().get(name);
        if (role == null) {
            throw Administration.unknown("role", name);
        }
        return Replies.of(describe(name, role));
    }

    @PUT
    @Path("{name}")
    public Response save(@PathParam("name") String name, JsonNode body, @Context SecurityContext security) {
        String actor = GrantFilter.grantOf(security).actor();
        return Replies.of(describe(name, pintle.access().administration().saveRole(actor, name, body)));
    }

    @DELETE
    @Path("{name}")
    public Response delete(@PathParam("name") String name, @Context SecurityContext security) {
        pintle.access()
                .administration()
                .deleteRole(GrantFilter.grantOf(security).actor(), name);
        return Response.noContent().build();
    }

    private Map<String, Object> describe(String name, Role role) {
        List<String> indexes = pintle.indexes().names();
        List<String> problems = new ArrayList<>();
        for (String index : indexes) {
            pintle.indexes()
                    .current(index)
                    .flatMap(version -> Access.problem(name, role, index, version.schema()))
                    .ifPresent(problems::add);
        }
        problems.addAll(Access.strayEntries(name, role, indexes));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("readOnly", pintle.configuration().security().roles().containsKey(name));
        json.put("definition", role.toJson());
        json.put("problems", problems);
        return json;
    }
}
