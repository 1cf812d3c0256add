package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a resource whose protocol has its own way to tell who is calling. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface IdentifiedBy {
    /** It needs a public constructor without arguments. */
    Class<? extends Identifier> value();

    /** Tells who is calling. If it reads the body, it puts a copy back. */
    interface Identifier {
        /** @throws PintleException to refuse the request */
        Caller identify(ContainerRequestContext request, Pintle pintle) throws IOException;
    }
}
