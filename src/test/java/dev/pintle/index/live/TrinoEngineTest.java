package dev.pintle.index.live;

import dev.pintle.model.Backend;
import dev.pintle.model.EngineContract;
import dev.pintle.testing.Databases;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@Tag("trino")
@AddLifecycleHook(SkipWithoutServer.class)
@PropertyDefaults(tries = 10)
class TrinoEngineTest extends EngineContract {
    @Override
    protected Backend backend() {
        return new LiveBackend(Databases.trino("memory"));
    }
}
