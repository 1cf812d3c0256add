package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;

/** Tells a refused client when to try again, and that it may send a password. */
@Provider
@ApplicationScoped
public class Challenge implements ContainerResponseFilter {
    /** The request's property that holds its {@link Refusal}. */
    static final String REFUSAL = Refusal.class.getName();

    @Inject
    private Pintle pintle;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (!(request.getProperty(REFUSAL) instanceof Refusal refusal)) {
            return;
        }
        if (refusal.retrySeconds() > 0) {
            response.getHeaders().putSingle(HttpHeaders.RETRY_AFTER, refusal.retrySeconds());
        } else if (pintle.configuration().security().passwords() && !signsInByItself(request)) {
            response.getHeaders().addFirst(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Pintle\", charset=\"UTF-8\"");
        }
    }

    // A Basic challenge would make the browser lay its own password box over such a page.
    private static boolean signsInByItself(ContainerRequestContext request) {
        return request.getHeaderString("X-Requested-With") != null
                || request.getHeaderString("UserToken") != null
                || String.valueOf(request.getHeaderString(HttpHeaders.AUTHORIZATION))
                        .matches("(?i)Bearer.*")
                || ("same-origin".equals(request.getHeaderString("Sec-Fetch-Site"))
                        && !"navigate".equals(request.getHeaderString("Sec-Fetch-Mode")));
    }
}
