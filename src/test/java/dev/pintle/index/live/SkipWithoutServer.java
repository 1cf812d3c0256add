package dev.pintle.index.live;

import dev.pintle.testing.Databases;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

/** Skips a class of properties whose server is not named. jqwik would count an aborted set-up as a failure. */
final class SkipWithoutServer implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
        boolean trino = context.findAnnotation(net.jqwik.api.Tag.class)
                .filter(tag -> tag.value().equals("trino"))
                .isPresent();
        return Databases.reasonToSkip(trino ? Databases.Server.TRINO : Databases.Server.POSTGRESQL)
                .map(SkipResult::skip)
                .orElseGet(SkipResult::doNotSkip);
    }
}
