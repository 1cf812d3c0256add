package dev.pintle.access;

import java.util.List;

/** A request's headers. */
@FunctionalInterface
public interface Headers {
    Headers NONE = name -> List.of();

    /** The values of a header, whatever the case of its name. */
    List<String> get(String name);
}
