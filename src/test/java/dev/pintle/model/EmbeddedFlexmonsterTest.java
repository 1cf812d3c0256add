package dev.pintle.model;

import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 200)
class EmbeddedFlexmonsterTest extends FlexmonsterContract {
    @Override
    protected Backend backend() {
        return new EmbeddedBackend();
    }
}
