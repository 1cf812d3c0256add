package dev.pintle.api.pivot;

import dev.pintle.Pintle;
import dev.pintle.api.export.Sheet;
import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.indexes.Descriptions;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.formula.FormulaException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The routes of the pivot API. It shares its path with the list of indexes, so that neither hides the other. */
@Path("indexes")
@ErrorStyle(PivotErrors.class)
@ApplicationScoped
public class PivotResource {
    @Inject
    private Pintle pintle;

    @POST
    @Path("{index}/pivot")
    public Response pivot(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        IndexView view = Requests.open(pintle, security, index, body);
        body.allowOnly("slice", "formats", "filters", "window", "columnWindow", "caption", "version");
        body.get("slice").required();
        return Replies.streamed(new PivotAnswer(view, body));
    }

    @POST
    @Path("{index}/members")
    public Response members(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        return Replies.of(MemberList.answer(Requests.open(pintle, security, index, body), body));
    }

    @POST
    @Path("{index}/records")
    public Response records(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        return RecordFeeds.answer(Requests.open(pintle, security, index, body), body, "table");
    }

    @GET
    @Path("{index}/records")
    public Response feed(
            @PathParam("index") String index, @Context UriInfo address, @Context SecurityContext security) {
        JsonNode request = request(address);
        return RecordFeeds.answer(Requests.open(pintle, security, index, request), request, "json");
    }

    @POST
    @Path("{index}/export")
    public Response export(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        IndexView view = Requests.open(pintle, security, index, body);
        boolean csv = Requests.choice(body.get("format"), "csv", "xlsx").equals("csv");
        String content = body.get("content").isAbsent()
                        && body.get("slice").isPresent()
                        && body.get("cell").isAbsent()
                ? "pivot"
                : Requests.choice(body.get("content"), "records", "pivot");
        if (content.equals("pivot")) {
            body.allowOnly("content", "format", "slice", "formats", "filters", "totals", "version")
                    .get("slice")
                    .required();
            PivotExport pivot = new PivotExport(view, body);
            return csv ? Sheet.csv(index, pivot.captions(), pivot) : Sheet.xlsx(index, pivot.captions(), pivot);
        }
        body.allowOnly(Stream.concat(Selection.KEYS.stream(), Stream.of("content", "ranges"))
                .toList());
        RecordExport records = new RecordExport(view, body);
        return csv ? Sheet.csv(index, records.captions(), records) : Sheet.xlsx(index, records.captions(), records);
    }

    @GET
    @Path("{index}/export")
    public Response download(
            @PathParam("index") String index, @Context UriInfo address, @Context SecurityContext security) {
        return export(index, request(address), security);
    }

    @GET
    @Path("{index}/cube")
    public Response cube(@PathParam("index") String index, @Context SecurityContext security) {
        return Replies.of(CubeDescription.of(pintle.engine().open(GrantFilter.grantOf(security), index)));
    }

    /** A mistake is the answer to the question, so it comes with a 200. */
    @POST
    @Path("{index}/formula")
    public Response formula(@PathParam("index") String index, JsonNode body, @Context SecurityContext security) {
        IndexView view = Requests.open(pintle, security, index, body);
        body.allowOnly("formula", "individual", "calculateNaN", "version");
        try {
            return Replies.of(Descriptions.object(
                    "valid",
                    true,
                    "type",
                    Descriptions.word(Measures.formula(view.schema(), body).type())));
        } catch (FormulaException e) {
            return Replies.of(Descriptions.object("valid", false, "position", e.position(), "message", e.problem()));
        }
    }

    /** The body that an address stands for. Other parameters are passed over, as grids add some to defeat caches. */
    private static JsonNode request(UriInfo address) {
        MultivaluedMap<String, String> parameters = address.getQueryParameters(false);
        Map<String, Object> body = new HashMap<>();
        for (String name : List.of("format", "version")) {
            if (parameters.containsKey(name)) {
                body.put(name, decoded(parameters.getFirst(name)));
            }
        }
        body.put(
                "fields",
                parameters.getOrDefault("field", List.of()).stream()
                        .map(PivotResource::decoded)
                        .toList());
        return Json.parseRequest(Json.text(body));
    }

    /** Such a grid may add its "?123" to an address that already has a query. */
    private static String decoded(String parameter) {
        try {
            return URLDecoder.decode(parameter.replaceFirst("\\?[0-9]+$", ""), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The address's parameters must be percent-encoded.", e);
        }
    }
}
