package dev.pintle.access;

import java.util.function.Predicate;

/** Someone whom the application server has authenticated. */
public record ContainerUser(String name, Predicate<String> hasRole) {}
