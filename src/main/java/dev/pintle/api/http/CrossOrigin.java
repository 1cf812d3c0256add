package dev.pintle.api.http;

import dev.pintle.Pintle;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.Provider;
import java.util.ArrayList;
import java.util.List;

/** Answers preflights without credentials, and puts the cross-origin and safety headers on every answer. */
@Provider
@PreMatching
@ApplicationScoped
public class CrossOrigin implements ContainerRequestFilter, ContainerResponseFilter {
    @Inject
    private Pintle pintle;

    @Override
    public void filter(ContainerRequestContext request) {
        if (request.getMethod().equals("OPTIONS")) {
            request.abortWith(Response.noContent().build());
        }
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        var headers = response.getHeaders();
        headers.putSingle("X-Content-Type-Options", "nosniff");
        // An answer depends on who asks, so no cache on the way may keep it.
        headers.putIfAbsent(HttpHeaders.CACHE_CONTROL, new ArrayList<>(List.of("no-store")));
        headers.add(HttpHeaders.VARY, "Origin");
        String origin = request.getHeaderString("Origin");
        List<String> allowed = pintle.configuration().security().allowedOrigins();
        boolean listed = origin != null
                && allowed.stream().anyMatch(each -> each.replaceFirst("/$", "").equalsIgnoreCase(origin));
        if (origin == null || !(listed || allowed.contains("*"))) {
            return;
        }
        headers.putSingle("Access-Control-Allow-Origin", listed ? origin : "*");
        headers.putSingle("Access-Control-Expose-Headers", "Content-Disposition");
        if (listed) {
            headers.putSingle("Access-Control-Allow-Credentials", "true");
        }
        if (request.getMethod().equals("OPTIONS")) {
            headers.putSingle("Access-Control-Allow-Methods", "GET, POST, PUT, DELETE");
            headers.putSingle("Access-Control-Max-Age", "3600");
            String wanted = request.getHeaderString("Access-Control-Request-Headers");
            if (wanted != null && wanted.matches("[\\w ,.-]*")) {
                headers.putSingle("Access-Control-Allow-Headers", wanted);
            }
        }
    }
}
