package dev.pintle.api.connectreport;

import dev.pintle.Pintle;
import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.api.security.IdentifiedBy;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;

/** The connector's three JSON routes. */
@Path("connectreport/{key}")
@ApplicationScoped
@IdentifiedBy(Gate.class)
@ErrorStyle(ConnectorErrors.class)
public class ConnectorResource {
    @Inject
    private Pintle pintle;

    @POST
    @Path("getMetadata")
    public Response metadata(@Context SecurityContext security, @Context UriInfo address) {
        String api = address.getBaseUri().toString().replaceFirst("/?$", "/");
        return Replies.of(Metadata.answer(
                tables(security), Gate.settings(pintle), URI.create(api).resolve("..")));
    }

    @POST
    @Path("getFieldValues")
    public Response fieldValues(JsonNode body, @Context SecurityContext security) {
        return Replies.of(FieldValues.answer(body.get("options").required(), tables(security)));
    }

    @POST
    @Path("getTable")
    public Response table(JsonNode body, @Context SecurityContext security) {
        return TablePage.answer(body.get("options").required(), tables(security));
    }

    private Tables tables(SecurityContext security) {
        return new Tables(pintle.engine(), GrantFilter.grantOf(security));
    }
}
