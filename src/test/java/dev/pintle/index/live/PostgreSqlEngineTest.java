package dev.pintle.index.live;

import dev.pintle.model.Backend;
import dev.pintle.model.EngineContract;
import dev.pintle.testing.Databases;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(SkipWithoutServer.class)
@PropertyDefaults(tries = 40)
class PostgreSqlEngineTest extends EngineContract {
    @Override
    protected Backend backend() {
        return new LiveBackend(Databases.postgresql());
    }
}
