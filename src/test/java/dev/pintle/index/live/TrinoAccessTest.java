package dev.pintle.index.live;

import dev.pintle.model.AccessContract;
import dev.pintle.model.Backend;
import dev.pintle.testing.Databases;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@Tag("trino")
@AddLifecycleHook(SkipWithoutServer.class)
@PropertyDefaults(tries = 10)
class TrinoAccessTest extends AccessContract {
    @Override
    protected Backend backend() {
        return new LiveBackend(Databases.trino("memory"));
    }
}
