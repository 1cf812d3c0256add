package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.access.Grant;
import dev.pintle.access.Headers;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Objects;

/** The server filter: it resolves every request's caller to a grant, without which the engine answers nothing. */
@Provider
@Priority(Priorities.AUTHENTICATION)
@ApplicationScoped
public class GrantFilter implements ContainerRequestFilter {
    @Inject
    private Pintle pintle;

    @Context
    private ResourceInfo resource;

    /** The grant of the request whose context this is. */
    public static Grant grantOf(SecurityContext security) {
        if (security.getUserPrincipal() instanceof Granted granted) {
            return granted.grant();
        }
        throw new IllegalStateException("This route did not pass the server filter");
    }

    @Override
    public void filter(ContainerRequestContext request) throws IOException {
        Class<?> type = resource.getResourceClass();
        if (type.isAnnotationPresent(Open.class) || resource.getResourceMethod().isAnnotationPresent(Open.class)) {
            return;
        }
        Headers headers =
                name -> Objects.requireNonNullElse(request.getHeaders().get(name), List.of());
        IdentifiedBy own = type.getAnnotation(IdentifiedBy.class);
        Caller caller = own == null
                ? pintle.access().identify(headers)
                : identifier(own).identify(request, pintle);
        Grant grant = pintle.access().grant(caller, headers);
        Path path = type.getAnnotation(Path.class);
        if ((path == null || path.value().matches("/?admin(/.*)?")) && !grant.isAdmin()) {
            throw caller.name() == null
                    ? new PintleException(
                            ErrorCode.UNAUTHENTICATED, "This route needs the credentials of an administrator.")
                    : new PintleException(ErrorCode.FORBIDDEN, "This route needs a role with \"Admin\": true.");
        }
        request.setSecurityContext(
                new Granted(grant, request.getSecurityContext().isSecure()));
    }

    private static IdentifiedBy.Identifier identifier(IdentifiedBy annotation) {
        try {
            return annotation.value().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private record Granted(Grant grant, boolean isSecure) implements SecurityContext, Principal {
        @Override
        public Principal getUserPrincipal() {
            return this;
        }

        @Override
        public boolean isUserInRole(String role) {
            return grant.caller().roles().contains(role);
        }

        @Override
        public String getAuthenticationScheme() {
            return "Pintle";
        }

        @Override
        public String getName() {
            return Objects.requireNonNullElse(grant.caller().name(), "anonymous");
        }
    }
}
