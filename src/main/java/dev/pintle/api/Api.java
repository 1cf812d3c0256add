package dev.pintle.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;

/** Mounts the API. The container finds its resources and providers. */
@ApplicationPath("api")
public class Api extends Application {
    /** Jersey would add a route of its own, /application.wadl. Other containers ignore the key. */
    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jersey.config.server.wadl.disableWadl", true);
    }
}
