package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.access.ContainerUser;
import dev.pintle.access.Grant;
import dev.pintle.access.Headers;
import dev.pintle.access.Refusal;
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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server filter: it resolves every request's caller to a grant, without which the engine answers nothing. */
@Provider
@Priority(Priorities.AUTHENTICATION)
@ApplicationScoped
public class GrantFilter implements ContainerRequestFilter {
    private static final Pattern ADMIN = Pattern.compile("/?admin([/;].*)?", Pattern.DOTALL);
    private static final Set<ErrorCode> DENIALS =
            Set.of(ErrorCode.UNAUTHENTICATED, ErrorCode.FORBIDDEN, ErrorCode.TOO_MANY_ATTEMPTS);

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
        Caller caller = null;
        try {
            caller = own == null
                    ? pintle.access().identities().identify(headers, containerUser(request.getSecurityContext()))
                    : identifier(own).identify(request, pintle);
            request.setSecurityContext(new Granted(
                    grant(caller, headers, request),
                    request.getSecurityContext().isSecure()));
        } catch (PintleException e) {
            if (DENIALS.contains(e.code())) {
                String actor = caller == null ? "unknown" : caller.actor();
                if (e instanceof Refusal refusal) {
                    actor = refusal.actor();
                    request.setProperty(Challenge.REFUSAL, refusal);
                }
                // The route's pattern, since its address may hold a key. A protocol's message may quote its user.
                pintle.catalog()
                        .audit()
                        .denied(
                                actor,
                                e.code().name(),
                                request.getMethod() + " /api/" + route(),
                                own == null ? e.getMessage() : "");
            }
            throw e;
        }
    }

    private Grant grant(Caller caller, Headers headers, ContainerRequestContext request) {
        Grant grant = pintle.access().grant(caller, headers);
        String route = route();
        // A class without a path of its own cannot show that it is not an administrator's.
        boolean admin = !resource.getResourceClass().isAnnotationPresent(Path.class)
                || ADMIN.matcher(route).matches();
        if (admin || route.startsWith("reports")) {
            OtherSites.check(request, caller, pintle.configuration().security().allowedOrigins());
        }
        if (!admin) {
            return ViewAs.apply(grant, headers, pintle.access());
        }
        if (!grant.isAdmin()) {
            throw caller.name() == null
                    ? new PintleException(
                            ErrorCode.UNAUTHENTICATED, "This route needs the credentials of an administrator.")
                    : new PintleException(ErrorCode.FORBIDDEN, "This route needs a role with \"Admin\": true.");
        }
        return grant;
    }

    private String route() {
        return Stream.of(
                        resource.getResourceClass().getAnnotation(Path.class),
                        resource.getResourceMethod().getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(Path::value)
                .map(part -> part.startsWith("/") ? part.substring(1) : part)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("/"));
    }

    private @Nullable ContainerUser containerUser(SecurityContext security) {
        Principal principal = pintle.configuration().security().container() ? security.getUserPrincipal() : null;
        return principal == null ? null : new ContainerUser(principal.getName(), security::isUserInRole);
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
