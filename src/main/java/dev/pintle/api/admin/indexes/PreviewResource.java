package dev.pintle.api.admin.indexes;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.index.lifecycle.Preview;
import dev.pintle.index.lifecycle.SavedDefinition;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.Map;

/** Shows what a definition would load. */
@Path("admin/preview")
@ApplicationScoped
public class PreviewResource {
    @Inject
    private Pintle pintle;

    @POST
    public Response preview(JsonNode body) {
        Preview preview = pintle.indexAdministration().preview(SavedDefinition.read(body, "name", "rows"), (int)
                body.get("rows").integerOr(20, 0, 1000));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("columns", Answers.columns(preview.columns()));
        json.put("rows", preview.rows());
        json.put("complete", preview.complete());
        json.put("report", preview.report().toJson());
        return Replies.of(json);
    }
}
