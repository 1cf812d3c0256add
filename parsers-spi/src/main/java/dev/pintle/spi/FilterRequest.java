package dev.pintle.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Who asks for which index. It is valid only during the call to {@link ServerFilter#rules}. */
public interface FilterRequest {
    String indexName();

    /** The names of all the index's fields, hidden ones included. */
    Set<String> fieldNames();

    /** The name of the user or token; empty for an anonymous caller. */
    Optional<String> callerName();

    Set<String> roles();

    /** The values of one of the caller's verified attributes, such as a JWT claim; empty if it has none. */
    List<String> attribute(String name);

    /**
     * The values of a request header, whatever the case of its name. The caller chooses its headers: trust one only
     * if a proxy of yours sets it.
     */
    List<String> header(String name);
}
