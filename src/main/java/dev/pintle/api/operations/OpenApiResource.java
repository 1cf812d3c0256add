package dev.pintle.api.operations;

import dev.pintle.api.http.Replies;
import dev.pintle.api.security.Open;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes every route. The text is the same on every server, so it is open. */
@Path("openapi.json")
@Open
@ApplicationScoped
public class OpenApiResource {
    /** The files in the resource folder openapi/, which a WAR cannot list. */
    static final List<String> PARTS = List.of(
            "shared", "pivot", "flexmonster", "ag-grid", "connectreport", "identity", "admin-indexes", "operations");

    @GET
    public Response description() throws IOException {
        List<JsonNode> parts = new ArrayList<>();
        for (String name : PARTS) {
            try (InputStream part = OpenApiResource.class.getResourceAsStream("/openapi/" + name + ".json")) {
                parts.add(Json.parseRequest(Objects.requireNonNull(part, name).readAllBytes()));
            }
        }
        return Replies.of(merge(parts));
    }

    /** Joins the parts' paths, and their components of each kind. Anything else may stand in one part only. */
    static Map<String, Object> merge(List<JsonNode> parts) {
        Map<String, Object> whole = new LinkedHashMap<>();
        Map<String, Object> paths = new LinkedHashMap<>();
        Map<String, Map<String, Object>> components = new LinkedHashMap<>();
        for (JsonNode part : parts) {
            part.properties().forEach((key, value) -> {
                switch (key) {
                    case "paths" -> value.properties().forEach((path, item) -> add(paths, path, item));
                    case "components" ->
                        value.properties().forEach((kind, named) -> {
                            Map<String, Object> known =
                                    components.computeIfAbsent(kind, unused -> new LinkedHashMap<>());
                            named.properties().forEach((name, component) -> add(known, name, component));
                        });
                    default -> add(whole, key, value);
                }
            });
        }
        whole.put("paths", paths);
        whole.put("components", components);
        return whole;
    }

    private static void add(Map<String, Object> known, String name, JsonNode value) {
        if (known.put(name, Objects.requireNonNull(value.value(), name)) != null) {
            throw new IllegalStateException("Two parts of the OpenAPI description define " + value.path());
        }
    }
}
