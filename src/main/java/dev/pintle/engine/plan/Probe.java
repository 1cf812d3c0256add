package dev.pintle.engine.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a preparatory query while a statement is being planned. */
@FunctionalInterface
public interface Probe {
    List<@Nullable Object[]> ask(Plan plan);
}
