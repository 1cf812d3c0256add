package dev.pintle.api.security;

import dev.pintle.access.Caller;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.util.List;

/**
 * Keeps another site's page from making changes with credentials that the browser adds by itself: a remembered
 * password, or the application server's cookie.
 */
final class OtherSites {
    private OtherSites() {}

    /** @throws PintleException with FORBIDDEN */
    static void check(ContainerRequestContext request, Caller caller, List<String> allowedOrigins) {
        String origin = request.getHeaderString("Origin");
        // A user's session token, in either header, is one that the page itself has sent.
        boolean ambient = caller.kind() == Caller.Kind.CONTAINER
                || (caller.kind() == Caller.Kind.USER
                        && String.valueOf(request.getHeaderString("Authorization"))
                                .matches("(?is)\\s*Basic.*"));
        if (!ambient || origin == null || List.of("GET", "HEAD").contains(request.getMethod())) {
            return;
        }
        // A proxy may change Host, so the browser's own word comes first.
        String site = request.getHeaderString("Sec-Fetch-Site");
        boolean own = site == null
                ? origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeaderString("Host"))
                : site.equals("same-origin");
        if (!own
                && allowedOrigins.stream()
                        .noneMatch(each -> List.of(origin, origin + "/").contains(each))) {
            throw new PintleException(
                    ErrorCode.FORBIDDEN,
                    "A page of another origin may make changes only with a token, or if"
                            + " Security.CORS.AllowOrigin lists it by name.");
        }
    }
}
