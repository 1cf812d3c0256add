package dev.pintle.testing;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Assumptions;

/**
 * Fresh databases on real servers, which {@code .ci/databases start} provides. Each server is named by a JDBC address in
 * an environment variable or a system property. Without one the test is skipped, or fails if {@code
 * PINTLE_TEST_REQUIRE_ALL} is true.
 */
public final class Databases {
    /** A kind of server, whose address is in the variable {@code PINTLE_TEST_} and its name. */
    public enum Server {
        POSTGRESQL,
        MARIADB,
        TRINO;

        private String variable() {
            return "PINTLE_TEST_" + name();
        }

        private String missing() {
            return variable() + " is not set; `" + (this == TRINO ? "server-config/trino/cluster" : ".ci/databases")
                    + " start` prints it";
        }
    }

    private Databases() {}

    /** An empty PostgreSQL database, with the server's collation and zone. */
    public static Database postgresql() {
        return create(Server.POSTGRESQL, " WITH (FORCE)");
    }

    /** An empty MariaDB database. */
    public static Database mariadb() {
        return create(Server.MARIADB, "");
    }

    /** An empty schema in a catalog of the Trino that {@code server-config/trino/cluster start} provides. */
    public static Database trino(String catalog) {
        String server = address(Server.TRINO);
        String name = freshName();
        String schema = catalog + "." + name;
        execute(server, "CREATE SCHEMA " + schema);
        String url = server.replaceFirst("(//[^/?]+)[^?]*", "$1/" + catalog + "/" + name);
        return new Database(name, url, () -> execute(server, "DROP SCHEMA IF EXISTS " + schema + " CASCADE"));
    }

    /** Puts a driver of the tests into a home's plug-in folder, as a user would. */
    public static void installDriver(Class<? extends Driver> driver, Path home) throws IOException {
        try {
            Path jar = Path.of(
                    driver.getProtectionDomain().getCodeSource().getLocation().toURI());
            Files.copy(jar, Files.createDirectories(home.resolve("parsers")).resolve(jar.getFileName()));
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static Database create(Server kind, String dropOptions) {
        String server = address(kind);
        String name = freshName();
        execute(server, "CREATE DATABASE " + name);
        String url = server.replaceFirst("(//[^/?]+)[^?]*", "$1/" + name);
        return new Database(name, url, () -> execute(server, "DROP DATABASE IF EXISTS " + name + dropOptions));
    }

    private static String freshName() {
        return "test_" + UUID.randomUUID().toString().replace("-", "");
    }

    /** Why tests that need the server are skipped, which is printed too; empty if they must run. */
    public static Optional<String> reasonToSkip(Server server) {
        if (!setting(server.variable()).isBlank() || Boolean.parseBoolean(setting("PINTLE_TEST_REQUIRE_ALL"))) {
            return Optional.empty();
        }
        System.err.println("SKIPPED: " + server.missing());
        return Optional.of(server.missing());
    }

    private static String address(Server server) {
        reasonToSkip(server).ifPresent(Assumptions::abort);
        String address = setting(server.variable());
        if (address.isBlank()) {
            throw new AssertionError(server.missing());
        }
        return address;
    }

    private static String setting(String name) {
        return System.getProperty(name, System.getenv().getOrDefault(name, ""));
    }

    private static void execute(String url, String... statements) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** One test's database, which closing drops. */
    public static final class Database implements AutoCloseable {
        private final String name;
        private final String url;
        private final Runnable drop;

        private Database(String name, String url, Runnable drop) {
            this.name = name;
            this.url = url;
            this.drop = drop;
        }

        public String name() {
            return name;
        }

        /** The JDBC address, with the user and the password in it. */
        public String url() {
            return url;
        }

        public int port() {
            return URI.create(url.substring("jdbc:".length())).getPort();
        }

        public String user() {
            return url.replaceFirst(".*[?&]user=([^&]*).*", "$1");
        }

        public String password() {
            return url.replaceFirst(".*[?&]password=([^&]*).*", "$1");
        }

        public Connection connect() throws SQLException {
            return DriverManager.getConnection(url);
        }

        public Database execute(String... statements) {
            Databases.execute(url, statements);
            return this;
        }

        @Override
        public void close() {
            drop.run();
        }
    }
}
