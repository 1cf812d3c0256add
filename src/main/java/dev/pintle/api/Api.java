package dev.pintle.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Mounts the API. The container finds its resources and providers. */
@ApplicationPath("api")
public class Api extends Application {}
