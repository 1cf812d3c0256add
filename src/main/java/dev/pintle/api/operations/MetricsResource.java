package dev.pintle.api.operations;

import dev.pintle.Pintle;
import dev.pintle.metrics.Metrics;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** What Prometheus scrapes. */
@Path("admin/metrics")
@ApplicationScoped
public class MetricsResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response metrics() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        pintle.metrics().write(text);
        return Response.ok(text.toByteArray(), Metrics.MEDIA_TYPE).build();
    }
}
