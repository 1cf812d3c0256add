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

/** Says whether the server is ready. It is open, and so names no index. */
@Path("health")
@Open
@ApplicationScoped
public class HealthResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response health() {
        return pintle.indexes().settled()
                ? Replies.of(Map.of("status", "UP"))
                : Replies.error(503, ErrorCode.INDEX_NOT_READY, "Indexes are still loading.", Map.of("status", "DOWN"));
    }
}
