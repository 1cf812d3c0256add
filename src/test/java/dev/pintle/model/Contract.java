package dev.pintle.model;

import java.io.IOException;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Properties that share one {@link Lab} for each test class. */
public abstract class Contract {
    private static Lab lab;

    /** Called once for each test class. */
    protected abstract Backend backend() throws Exception;

    @BeforeProperty
    public void openLab() throws Exception {
        if (lab == null) {
            lab = new Lab(backend());
        }
    }

    @AfterContainer
    public static void closeLab() throws IOException {
        Lab finished = lab;
        lab = null;
        if (finished != null) {
            finished.close();
        }
    }

    static Lab lab() {
        return lab;
    }
}
