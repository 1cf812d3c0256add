package dev.pintle.index.live;

import dev.pintle.model.AccessContract;
import dev.pintle.model.Backend;
import dev.pintle.testing.Databases;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(SkipWithoutServer.class)
@PropertyDefaults(tries = 40)
class PostgreSqlAccessTest extends AccessContract {
    @Override
    protected Backend backend() {
        return new LiveBackend(Databases.postgresql());
    }
}
