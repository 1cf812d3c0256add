package dev.pintle.api.operations;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.Open;
import dev.pintle.error.ErrorCode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Says whether the server is alive and ready. It is open, and so names no index. */
@Path("health")
@Open
@ApplicationScoped
public class HealthResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response health() {
        return pintle.indexes().settled() ? live() : down(ErrorCode.INDEX_NOT_READY, "Indexes are still loading.");
    }

    /** Depends on nothing, since a restart mends neither a long load nor a database that is down. */
    @GET
    @Path("live")
    public Response live() {
        return Replies.of(Map.of("status", "UP"));
    }

    @GET
    @Path("ready")
    public Response ready() {
        return pintle.catalog().isStale()
                ? down(ErrorCode.SOURCE_UNAVAILABLE, "The catalog's database does not answer.")
                : health();
    }

    private static Response down(ErrorCode code, String message) {
        return Replies.error(503, code, message, Map.of("status", "DOWN"));
    }
}
