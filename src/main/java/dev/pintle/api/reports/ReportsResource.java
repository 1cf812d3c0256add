package dev.pintle.api.reports;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Saved reports. */
@Path("reports")
@ApplicationScoped
public class ReportsResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list(@QueryParam("all") @Nullable String all, @Context SecurityContext security) {
        if (all != null && !all.matches("true|false")) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The parameter all must be true or false.");
        }
        return Replies.of(Map.of("reports", pintle.reports().list(GrantFilter.grantOf(security), "true".equals(all))));
    }

    @POST
    public Response create(JsonNode body, @Context SecurityContext security) {
        Object report = pintle.reports().create(GrantFilter.grantOf(security), body);
        return Replies.streamed(201, json -> Json.write(json, report)).build();
    }

    @GET
    @Path("{id}")
    public Response read(@PathParam("id") String id, @Context SecurityContext security) {
        return Replies.of(pintle.reports().read(GrantFilter.grantOf(security), id));
    }

    @PUT
    @Path("{id}")
    public Response replace(@PathParam("id") String id, JsonNode body, @Context SecurityContext security) {
        return Replies.of(pintle.reports().replace(GrantFilter.grantOf(security), id, body));
    }

    @DELETE
    @Path("{id}")
    public Response delete(@PathParam("id") String id, @Context SecurityContext security) {
        pintle.reports().delete(GrantFilter.grantOf(security), id);
        return Response.noContent().build();
    }
}
