package dev.pintle.api.http;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;

/** Drops a Content-Type or Accept that cannot be parsed. No route depends on them, and a container would answer bare. */
@Provider
@PreMatching
@ApplicationScoped
public class MediaTypes implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
        dropIfBroken(request, HttpHeaders.CONTENT_TYPE, request::getMediaType);
        dropIfBroken(request, HttpHeaders.ACCEPT, request::getAcceptableMediaTypes);
    }

    private static void dropIfBroken(ContainerRequestContext request, String header, Runnable parse) {
        try {
            parse.run();
        } catch (ProcessingException | IllegalArgumentException | WebApplicationException e) {
            request.getHeaders().remove(header);
        }
    }
}
