package dev.pintle.model;

import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 100)
class EmbeddedEngineTest extends EngineContract {
    @Override
    protected Backend backend() {
        return new EmbeddedBackend();
    }
}
