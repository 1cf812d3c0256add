package dev.pintle.model;

import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 120)
class EmbeddedAccessTest extends AccessContract {
    @Override
    protected Backend backend() {
        return new EmbeddedBackend();
    }
}
