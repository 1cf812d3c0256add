package dev.pintle.api.admin.indexes;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.index.lifecycle.IndexAdministration;
import dev.pintle.index.lifecycle.IndexStatus;
import dev.pintle.index.lifecycle.LoadReport;
import dev.pintle.index.lifecycle.SavedDefinition;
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
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows, creates, changes, reloads and deletes indexes. */
@Path("admin/indexes")
@ApplicationScoped
public class AdminIndexesResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "indexes",
                pintle.indexes().statuses().stream().map(Answers::status).toList());
        json.put(
                "pending",
                pintle.indexAdministration().pending().entrySet().stream()
                        .map(each -> Map.of(
                                "name", each.getKey(), "load", each.getValue().toJson()))
                        .toList());
        return Replies.of(json);
    }

    @GET
    @Path("{index}")
    public Response show(@PathParam("index") String index) {
        return details(200, index);
    }

    @POST
    public Response create(JsonNode body, @Context SecurityContext security) {
        SavedDefinition definition = SavedDefinition.read(body, "name");
        String name = body.get("name").text();
        // Clients and proxies rewrite such a segment of an address, so the index could not be reached again.
        if (!name.equals(name.strip()) || name.matches("|\\*|\\.\\.?|(?s).*[/\\\\\\p{Cc}].*") || name.length() > 200) {
            throw body.get("name")
                    .error(
                            "must be 1 to 200 characters, without slashes or spaces at its ends, and not \"*\" or dots alone.");
        }
        pintle.indexAdministration().create(GrantFilter.grantOf(security).actor(), name, definition);
        return details(201, name);
    }

    @PUT
    @Path("{index}")
    public Response change(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        SavedDefinition definition = SavedDefinition.read(body, "name");
        if (!body.get("name").optionalText().orElse(index).equals(index)) {
            throw body.get("name")
                    .error("differs from the address. To rename an index, create the new one and delete the old.");
        }
        pintle.indexAdministration().change(GrantFilter.grantOf(security).actor(), index, definition);
        return details(200, index);
    }

    @DELETE
    @Path("{index}")
    public Response delete(@PathParam("index") String index, @Context SecurityContext security) {
        pintle.indexAdministration().delete(GrantFilter.grantOf(security).actor(), index);
        return Response.noContent().build();
    }

    @POST
    @Path("{index}/reload")
    public Response reload(
            @PathParam("index") String index,
            @QueryParam("wait") @Nullable String wait,
            @Context SecurityContext security) {
        boolean waits = Answers.waits(wait);
        var load = pintle.indexAdministration()
                .reload(GrantFilter.grantOf(security).actor(), index);
        if (waits) {
            IndexAdministration.await(load);
        }
        return details(waits ? 200 : 202, index);
    }

    @POST
    @Path("{index}/cancel")
    public Response cancel(@PathParam("index") String index) {
        return Replies.of(Map.of("cancelled", pintle.indexAdministration().cancel(index)));
    }

    private Response details(int code, String index) {
        IndexStatus status = pintle.indexes().status(index);
        Map<String, @Nullable Object> json = Answers.status(status);
        json.put("definition", pintle.indexAdministration().definition(index));
        json.put("columns", Answers.columns(status.columns()));
        json.put("history", status.history().stream().map(LoadReport::toJson).toList());
        return Answers.of(code, json);
    }
}
