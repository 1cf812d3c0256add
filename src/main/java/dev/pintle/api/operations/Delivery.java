package dev.pintle.api.operations;

import dev.pintle.Pintle;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.WriterInterceptor;
import jakarta.ws.rs.ext.WriterInterceptorContext;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends each body through an {@link Outlet}, and times the request from its {@link Arrival} to the last byte. */
@Provider
@Priority(1)
@ApplicationScoped
public class Delivery implements ContainerResponseFilter, WriterInterceptor {

    private final Map<Method, String> patterns = new ConcurrentHashMap<>();

    @Inject
    private Pintle pintle;

    @Context
    private ResourceInfo resource;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (!(request.getProperty(Exchange.PROPERTY) instanceof Exchange exchange)) {
            return;
        }
        Method method = resource.getResourceMethod();
        if (method != null) {
            exchange.method = request.getMethod();
            exchange.route = patterns.computeIfAbsent(method, Delivery::pattern);
        }
        exchange.status = response.getStatus();
        exchange.acceptedEncodings = request.getHeaderString(HttpHeaders.ACCEPT_ENCODING);
        if (!response.hasEntity() || request.getMethod().equals("HEAD")) {
            count(exchange, Integer.toString(exchange.status));
        }
    }

    @Override
    public void aroundWriteTo(WriterInterceptorContext context) throws IOException {
        if (!(context.getProperty(Exchange.PROPERTY) instanceof Exchange exchange)) {
            context.proceed();
            return;
        }
        OutputStream client = context.getOutputStream();
        Outlet outlet = new Outlet(
                client,
                context.getHeaders(),
                context.getMediaType(),
                exchange.acceptedEncodings,
                pintle.configuration().store());
        context.setOutputStream(outlet);
        boolean whole = false;
        try {
            context.proceed();
            outlet.finish();
            whole = true;
        } finally {
            context.setOutputStream(client);
            outlet.release();
            // Otherwise an error takes this answer's place, and is counted in its turn.
            if (whole || outlet.hasSent()) {
                count(exchange, whole ? Integer.toString(exchange.status) : "broken");
            }
        }
    }

    private void count(Exchange exchange, String status) {
        if (!exchange.counted) {
            exchange.counted = true;
            pintle.metrics().answered(exchange.method, exchange.route, status, System.nanoTime() - exchange.start);
        }
    }

    /** Such as {@code /api/indexes/{index}/pivot}. The address itself may hold a key. */
    private static String pattern(Method method) {
        return Stream.of(method.getDeclaringClass().getAnnotation(Path.class), method.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(Path::value)
                .collect(Collectors.joining("/", "/api/", ""));
    }
}
