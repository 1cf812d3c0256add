package dev.pintle;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Produces;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;

/** Starts the server when the WAR is deployed, and stops it when the WAR is undeployed. */
@ApplicationScoped
public class Deployment {
    private static final Logger LOG = Logger.getLogger(Deployment.class.getName());

    @Resource
    private ManagedThreadFactory threads;

    private @Nullable Pintle pintle;

    void start(@Observes Startup event) throws IOException {
        try {
            pintle =
                    new Pintle(new Pintle.Surroundings(home(), System.getenv(), threads, Clock.systemUTC(), List.of()));
        } catch (PintleException | IOException e) {
            // One plain line before the container's stack traces. The launcher knows it by its first sentence.
            LOG.severe(() -> "Pintle cannot start. " + (e instanceof FileSystemException ? e : e.getMessage()));
            throw e;
        }
    }

    private static Path home() {
        String home = System.getProperty("pintle.home", System.getenv("PINTLE_HOME"));
        if (home == null || home.isBlank()) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "Set PINTLE_HOME, or the property pintle.home, to the folder that has pintle.json.");
        }
        return Path.of(home);
    }

    @Produces
    Pintle pintle() {
        return Objects.requireNonNull(pintle, "The server has not started");
    }

    @PreDestroy
    void stop() {
        if (pintle != null) {
            pintle.close();
        }
        releaseDrivers();
    }

    /** The drivers in the WAR hold on to the JVM on their own: in its registry, and with a timer thread. */
    private static void releaseDrivers() {
        DuckDBDriver.shutdownQueryCancelScheduler();
        for (Driver driver : DriverManager.drivers().toList()) {
            if (Objects.equals(driver.getClass().getClassLoader(), Deployment.class.getClassLoader())) {
                try {
                    DriverManager.deregisterDriver(driver);
                } catch (SQLException e) {
                    LOG.log(Level.WARNING, "A JDBC driver could not be released", e);
                }
            }
        }
    }
}
