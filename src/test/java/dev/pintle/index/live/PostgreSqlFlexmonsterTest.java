package dev.pintle.index.live;

import dev.pintle.model.Backend;
import dev.pintle.model.FlexmonsterContract;
import dev.pintle.testing.Databases;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(SkipWithoutServer.class)
@PropertyDefaults(tries = 20)
class PostgreSqlFlexmonsterTest extends FlexmonsterContract {
    @Override
    protected Backend backend() {
        return new LiveBackend(Databases.postgresql());
    }
}
