package dev.pintle.api.operations;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.ext.Provider;

/** Starts a request's clock. It stands apart from {@link Delivery}, since WildFly skips a pre-matching interceptor. */
@Provider
@PreMatching
@Priority(1)
@ApplicationScoped
public class Arrival implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
        request.setProperty(Exchange.PROPERTY, new Exchange());
    }
}
