package dev.pintle.api.aggrid;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Filter;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The routes for AG Grid. */
@Path("ag-grid/{index}")
@ApplicationScoped
public class AgGridResource {
    @Inject
    private Pintle pintle;

    /** One block of one level. */
    @POST
    @Path("rows")
    public Response rows(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        IndexView view = open(index, security);
        GridRequest request = GridRequest.read(body, view, pintle.clock());
        GroupRows groups = new GroupRows(view, request);
        GroupRows.Block block;
        if (request.path().size() < request.levels().size()) {
            block = groups.groups();
        } else if (request.pivotMode()) {
            block = groups.total();
        } else {
            Filter records = request.recordsInGroup();
            block = new GroupRows.Block(new RecordRows(view, ids(view)).block(records, request), view.count(records));
        }
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("rowData", block.rows());
        answer.put("rowCount", block.count());
        if (request.pivot().isOn()) {
            answer.put("pivotResultFields", groups.resultFields());
        }
        if (request.needsGrandTotal() && request.path().isEmpty()) {
            answer.put("grandTotalData", groups.grandTotal());
        }
        answer.put("version", view.version());
        return Replies.of(answer);
    }

    @GET
    @Path("columns")
    public Response columns(@PathParam("index") String index, @Context SecurityContext security) {
        IndexView view = open(index, security);
        return Replies.of(ColumnDefinitions.answer(view, ids(view)));
    }

    @POST
    @Path("values")
    public Response values(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        return Replies.of(SetValues.answer(body, open(index, security), pintle.clock()));
    }

    @POST
    @Path("selection")
    public Response selection(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        IndexView view = open(index, security);
        return new Selection(body, view, pintle.clock(), ids(view)).answer();
    }

    private IndexView open(String index, SecurityContext security) {
        IndexView view = pintle.engine().open(GrantFilter.grantOf(security), index);
        for (String name : GridRow.OWN_PROPERTIES) {
            if (view.schema().find(name).isPresent()) {
                throw new PintleException(
                        ErrorCode.UNSUPPORTED,
                        "The field " + Messages.quote(name) + " has a name that Pintle adds to the grid's rows. "
                                + "Rename or hide the field.");
            }
        }
        return view;
    }

    private Optional<RecordIds> ids(IndexView view) {
        return RecordIds.of(view, pintle.secret("row ids"));
    }
}
