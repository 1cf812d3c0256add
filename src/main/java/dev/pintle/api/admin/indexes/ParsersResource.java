package dev.pintle.api.admin.indexes;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.config.AdminSettings;
import dev.pintle.config.IndexDefinition;
import dev.pintle.parser.Plugins;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists the parsers and what they may read, and looks for new plug-ins. */
@Path("admin/parsers")
@ApplicationScoped
public class ParsersResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list() {
        return Replies.of(describe());
    }

    @POST
    @Path("rescan")
    public Response rescan(@QueryParam("wait") @Nullable String wait, @Context SecurityContext security) {
        boolean waits = Answers.waits(wait);
        var loads = pintle.indexAdministration()
                .rescan(GrantFilter.grantOf(security).actor());
        if (waits) {
            // A load that fails shows in its index's status; the rescan itself has worked.
            loads.values()
                    .forEach(load -> load.handle((version, failure) -> true).join());
        }
        Map<String, Object> json = describe();
        json.put("reloading", loads.keySet());
        return Replies.of(json);
    }

    private Map<String, Object> describe() {
        List<Plugins.Description> plugins = pintle.plugins().describe();
        AdminSettings settings = pintle.indexAdministration().settings();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("plugins", plugins.stream().map(ParsersResource::plugin).toList());
        json.put(
                "types",
                plugins.stream()
                        .flatMap(each -> each.parserTypes().stream())
                        .distinct()
                        .map(ParsersResource::type)
                        .toList());
        json.put(
                "sources",
                Map.of(
                        "folders",
                                settings.folders().stream()
                                        .map(Object::toString)
                                        .toList(),
                        "addresses",
                                settings.addresses().stream()
                                        .map(Object::toString)
                                        .toList(),
                        "connections", settings.connections().keySet(),
                        "uploadBytes", settings.uploadBytes()));
        return json;
    }

    private static Map<String, Object> plugin(Plugins.Description plugin) {
        return Map.of(
                "origin", plugin.origin(),
                "parserTypes", plugin.parserTypes(),
                "serverFilters", plugin.serverFilters(),
                "drivers", plugin.drivers(),
                "problems", plugin.problems());
    }

    private static Map<String, Object> type(String type) {
        Optional<Set<String>> own = Plugins.keysOf(type);
        Set<String> keys = new TreeSet<>(IndexDefinition.COMMON_KEYS);
        own.ifPresent(keys::addAll);
        return Map.of("type", type, "builtIn", own.isPresent(), "keys", keys);
    }
}
