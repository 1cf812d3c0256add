package dev.pintle.api.http;

import dev.pintle.error.PintleException;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a resource whose protocol wants its errors in a form of its own. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ErrorStyle {
    /** It needs a public constructor without arguments. */
    Class<? extends Writer> value();

    /** Turns a failure into the answer, usually through {@link Replies#error}. */
    interface Writer {
        Response write(PintleException failure);
    }
}
