package dev.pintle.api.indexes;

import dev.pintle.Pintle;
import dev.pintle.access.Grant;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.engine.IndexView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists the caller's indexes, and describes one. */
@Path("indexes")
@ApplicationScoped
public class IndexesResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response list(@Context SecurityContext security) {
        Grant grant = GrantFilter.grantOf(security);
        // Asked in this order, an index that loads in between is in both answers, and never in neither.
        Map<String, String> unready = new LinkedHashMap<>(pintle.engine().unready(grant));
        List<Map<String, Object>> indexes = new ArrayList<>();
        for (IndexView view : pintle.engine().openAll(grant)) {
            unready.remove(view.name());
            indexes.add(Descriptions.object("name", view.name(), "ready", true, "version", view.version()));
        }
        unready.forEach(
                (name, reason) -> indexes.add(Descriptions.object("name", name, "ready", false, "message", reason)));
        return Replies.of(Map.of("indexes", indexes));
    }

    @GET
    @Path("{index}")
    public Response describe(@PathParam("index") String index, @Context SecurityContext security) {
        return Replies.of(Descriptions.index(pintle.engine().open(GrantFilter.grantOf(security), index)));
    }
}
