package dev.pintle.api.http;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Answers every failure as JSON with a code and a message. An unforeseen one is logged, and never shown. */
@Provider
@ApplicationScoped
public class ErrorMapper implements ExceptionMapper<Throwable> {
    private static final Logger LOG = Logger.getLogger(ErrorMapper.class.getName());

    @Context
    private ResourceInfo resource;

    @Override
    public Response toResponse(Throwable thrown) {
        PintleException failure = explain(thrown);
        if (failure.code() == ErrorCode.INTERNAL) {
            LOG.log(thrown instanceof IOException ? Level.FINE : Level.SEVERE, "A request failed", thrown);
        }
        Class<?> type = resource.getResourceClass();
        ErrorStyle style = type == null ? null : type.getAnnotation(ErrorStyle.class);
        if (style == null) {
            return Replies.error(failure.code().status(), failure.code(), failure.getMessage(), Map.of());
        }
        try {
            return style.value().getConstructor().newInstance().write(failure);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static PintleException explain(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof PintleException known) {
                return known;
            }
        }
        int status = thrown instanceof WebApplicationException refusal
                ? refusal.getResponse().getStatus()
                : 500;
        if (status == 404) {
            return new PintleException(
                    ErrorCode.NOT_FOUND, "There is no such route. GET /api/openapi.json lists them.");
        } else if (status == 405) {
            return new PintleException(
                    ErrorCode.METHOD_NOT_ALLOWED,
                    "This route does not take that method. GET /api/openapi.json lists the routes.");
        } else if (status < 500) {
            return new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The request's address or headers cannot be read. Check Content-Type and Accept.");
        }
        return new PintleException(ErrorCode.INTERNAL, "The request failed. The server's log has the cause.");
    }
}
