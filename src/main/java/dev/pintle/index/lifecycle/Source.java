package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import java.io.IOException;

/**
 * An index's definition, with what must hold each time that it is read.
 *
 * @param declared whether it comes from the configuration file, rather than through the admin API
 */
record Source(IndexDefinition definition, boolean declared, Guard guard) {
    /** Fails a load that would read what it may not. */
    @FunctionalInterface
    interface Guard {
        /**
         * @throws PintleException if the source is not allowed
         * @throws IOException if it is merely out of reach
         */
        void check() throws IOException;
    }

    static Source declared(IndexDefinition definition) {
        return new Source(definition, true, () -> {});
    }

    String name() {
        return definition.name();
    }
}
