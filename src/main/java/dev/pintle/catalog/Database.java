package dev.pintle.catalog;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadFactory;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/** The catalog's database: its pool, its migrations and its persistence unit, opened at the first transaction. */
final class Database implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Database.class.getName());
    private static final int PATIENCE_SECONDS = 5;

    private final @Nullable String address;
    private final Path folder;
    private final ThreadFactory threads;
    private volatile @Nullable Opened opened;
    private boolean closed;

    private record Opened(HikariDataSource pool, EntityManagerFactory unit) {}

    Database(@Nullable String address, Path folder, ThreadFactory threads) {
        this.address = address;
        this.folder = folder;
        this.threads = threads;
    }

    /** Whether it is embedded and has never been written to. Most homes stay so, and start seconds sooner for it. */
    boolean isUnused() {
        return address == null && opened == null && Files.notExists(folder.resolve("catalog.mv.db"));
    }

    /** Waits until no other transaction of any node holds the catalog, and holds it until this one ends. */
    static StateRow lock(EntityManager manager) {
        return manager.find(StateRow.class, 1, LockModeType.PESSIMISTIC_WRITE);
    }

    /** @throws PintleException with SOURCE_UNAVAILABLE, or whatever the work throws, after a rollback */
    <T> T transaction(Function<EntityManager, T> work) {
        try (EntityManager manager = open().unit().createEntityManager()) {
            manager.getTransaction().begin();
            try {
                T result = work.apply(manager);
                manager.getTransaction().commit();
                return result;
            } finally {
                if (manager.getTransaction().isActive()) {
                    manager.getTransaction().rollback();
                }
            }
        } catch (RuntimeException e) {
            // EclipseLink lets some of its own exceptions through unwrapped.
            throw e instanceof PersistenceException || sqlCause(e).isPresent() ? unavailable(e) : e;
        }
    }

    /** Forces what is committed onto the disk, which PostgreSQL does by itself. */
    void force() {
        if (address == null) {
            try (Connection connection = open().pool().getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("CHECKPOINT SYNC");
            } catch (SQLException e) {
                throw unavailable(e);
            }
        }
    }

    /** What the database said, in one line without the statement or its values. */
    static String reason(Throwable failure) {
        Throwable cause = sqlCause(failure).orElseGet(() -> Objects.requireNonNullElse(failure.getCause(), failure));
        return Messages.oneLine(
                String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
    }

    private static Optional<Throwable> sqlCause(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(SQLException.class::isInstance)
                .reduce((outer, inner) -> inner);
    }

    private static PintleException unavailable(Exception failure) {
        if (failure instanceof PintleException known) {
            return known;
        }
        LOG.log(Level.FINE, "The catalog failed", failure);
        return new PintleException(
                ErrorCode.SOURCE_UNAVAILABLE,
                "The catalog's database does not answer. Try again shortly; the server's log has the cause.",
                failure);
    }

    private synchronized Opened open() {
        if (closed) {
            throw new PintleException(ErrorCode.SOURCE_UNAVAILABLE, "The server is stopping. Try again shortly.");
        }
        Opened current = opened;
        if (current != null) {
            return current;
        }
        // The provider finds persistence.xml through this loader, and any thread may be the first.
        ClassLoader previous = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(Database.class.getClassLoader());
        HikariDataSource pool = null;
        try {
            pool = pool();
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(pool)
                    .locations("classpath:catalog")
                    .failOnMissingLocations(true)
                    .table("pintle_migration")
                    // The schema may hold other tables already.
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    // Refuses a catalog that a later release has migrated.
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
            current = new Opened(pool, unit(pool));
            opened = current;
            return current;
        } catch (RuntimeException e) {
            if (pool != null) {
                pool.close();
            }
            throw unavailable(e);
        } finally {
            Thread.currentThread().setContextClassLoader(previous);
        }
    }

    private EntityManagerFactory unit(DataSource pool) {
        return Persistence.createEntityManagerFactory(
                "pintle",
                Map.of(
                        "jakarta.persistence.nonJtaDataSource",
                        pool,
                        // Or EclipseLink would hand every catalog of this process the first one's database.
                        "eclipselink.session-name",
                        "pintle-" + UUID.randomUUID(),
                        "eclipselink.target-database",
                        "org.eclipse.persistence.platform.database." + (address == null ? "H2" : "PostgreSQL")
                                + "Platform"));
    }

    private HikariDataSource pool() {
        HikariConfig pool = new HikariConfig();
        pool.setPoolName("pintle-catalog");
        pool.setThreadFactory(threads);
        pool.setMinimumIdle(1);
        pool.setMaximumPoolSize(4);
        pool.setConnectionTimeout(PATIENCE_SECONDS * 1000L);
        pool.setValidationTimeout(1000);
        pool.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        if (address == null) {
            JdbcDataSource embedded = new JdbcDataSource();
            // With "retry", an interrupted thread does not close the file under all the others.
            embedded.setURL("jdbc:h2:retry:" + folder.resolve("catalog")
                    + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=30000");
            pool.setDataSource(embedded);
        } else {
            PGSimpleDataSource shared = new PGSimpleDataSource();
            try {
                shared.setUrl(address);
            } catch (IllegalArgumentException e) {
                // Without the cause, which quotes the address and its password.
                throw new PintleException(ErrorCode.BAD_CONFIGURATION, "Its address is not valid.");
            }
            shared.setSocketTimeout(6 * PATIENCE_SECONDS);
            shared.setLogServerErrorDetail(false);
            pool.setDataSource(shared);
            // A node that freezes must not keep the lock from the others.
            pool.setConnectionInitSql("SET idle_in_transaction_session_timeout = '20s'");
        }
        return new HikariDataSource(pool);
    }

    @Override
    public synchronized void close() {
        closed = true;
        Opened current = opened;
        opened = null;
        if (current != null) {
            try {
                current.unit().close();
            } finally {
                current.pool().close();
            }
        }
    }
}
