package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.error.Secrets;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/**
 * The database that an index's options name. A driver's exception may hold the password, so it leaves only through
 * {@link #describe}, and is never another exception's cause. Safe for many threads.
 */
public final class Database {
    private static final Logger LOG = Logger.getLogger(Database.class.getName());
    private static final int LONGEST_MESSAGE = 1000;

    private final Driver driver;
    private final Address address;
    private final Product product;
    private final Secrets secrets;
    private final int timeoutSeconds;

    private Database(Driver driver, Address address, int timeoutSeconds) {
        this.driver = driver;
        this.address = address;
        this.product = Product.of(address.url());
        Map<String, String> settings = new HashMap<>(address.properties());
        settings.put("ConnectionString", address.url());
        this.secrets = new Secrets(settings);
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Finds the driver, among the plug-ins' and then the one that ships. It does not connect. */
    public static Database of(IndexOptions options, List<Driver> pluginDrivers) throws IOException {
        int timeout = DatabaseOptions.whole(options, "TimeoutSeconds", 3600, 1);
        List<Driver> drivers = new ArrayList<>(pluginDrivers);
        drivers.add(new org.postgresql.Driver());
        List<Address> addresses = addresses(options);
        for (Address address : addresses) {
            // DriverManager would not hand out a driver from another class loader.
            for (Driver driver : drivers) {
                if (accepts(driver, address.url())) {
                    return new Database(driver, completed(address, options), timeout);
                }
            }
        }
        String url = addresses.get(0).url();
        throw new IOException(
                Product.of(url) == Product.POSTGRESQL
                        ? "The PostgreSQL driver cannot read the ConnectionString. Check its port and its % escapes."
                        : "No JDBC driver takes " + url.replaceFirst("(?s)(jdbc:\\w*).*", "$1")
                                + ": addresses. Put the driver's jar in the folder parsers/ of Pintle's home.");
    }

    private static List<Address> addresses(IndexOptions options) throws IOException {
        String text = options.require("ConnectionString").strip();
        if (text.startsWith("jdbc:")) {
            return List.of(Address.ofUrl(text));
        }
        Optional<String> type = options.get("DatabaseType");
        if (type.isEmpty() || text.matches("(?s)[\\w:+]+://.*")) {
            throw new IOException(
                    "The ConnectionString must start with jdbc:, as in jdbc:postgresql://host/database?user=name, "
                            + "or be a list of key=value settings with a DatabaseType beside it.");
        }
        return AdoTranslation.translate(type.get(), text, options.reporter());
    }

    private static boolean accepts(Driver driver, String url) {
        try {
            return driver.acceptsURL(url);
        } catch (SQLException | RuntimeException e) {
            // The address is of this driver's kind, and connecting will say what is wrong with it.
            return true;
        }
    }

    private static Address completed(Address address, IndexOptions options) {
        Map<String, String> properties = new HashMap<>(Product.of(address.url()).defaults());
        properties.keySet().removeIf(key -> address.url().matches("(?is).*[?&;]" + Pattern.quote(key) + "=.*"));
        properties.putAll(address.properties());
        options.get("User").ifPresent(user -> properties.put("user", user));
        options.get("Password").ifPresent(password -> properties.put("password", password));
        return new Address(address.url(), properties);
    }

    public Product product() {
        return product;
    }

    /** How long the database may work on a statement, or stay silent. */
    public int timeoutSeconds() {
        return timeoutSeconds;
    }

    /** A new connection whose session has the given zone, where the database knows it. */
    public Connection connect(ZoneId zone) throws SQLException {
        return open(zone).connection();
    }

    /** @param zone the zone in which the session shows instants */
    record Session(Connection connection, ZoneId zone) {}

    Session open(ZoneId zone) throws SQLException {
        Connection connection = null;
        try {
            Properties properties = new Properties();
            properties.putAll(address.properties());
            connection = driver.connect(address.url(), properties);
            if (connection == null) {
                throw new SQLException("The driver does not take this address.");
            }
            limitSilence(connection);
            return new Session(connection, product.setZone(connection, zone));
        } catch (SQLException | RuntimeException e) {
            if (connection != null) {
                discard(connection);
            }
            throw e instanceof SQLException failure
                    ? new SQLException(describe(e), failure.getSQLState(), failure.getErrorCode())
                    : new SQLException(describe(e));
        }
    }

    private void limitSilence(Connection connection) throws SQLException {
        try {
            // A little later than a statement's own limit, which stops the work in the database too.
            connection.setNetworkTimeout(Runnable::run, (timeoutSeconds + 5) * 1000);
        } catch (SQLFeatureNotSupportedException | AbstractMethodError e) {
            LOG.finest("The driver has no network time limit");
        }
    }

    /** Closes a connection without committing, and without reading what is left of a result. */
    void discard(Connection connection) {
        try (connection) {
            if (product.isMySqlFamily()) {
                connection.abort(Runnable::run);
            } else if (!connection.getAutoCommit()) {
                connection.rollback();
            }
        } catch (SQLException | RuntimeException e) {
            LOG.fine(() -> "A connection did not close cleanly: " + describe(e));
        }
    }

    /** What the driver said, on one line and without secrets. It is for administrators, as it may quote SQL and data. */
    public String describe(Exception failure) {
        String message = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        if (failure.getCause() instanceof IOException network
                && !message.contains(String.valueOf(network.getMessage()))) {
            message += " (" + network + ")";
        }
        String line = Messages.oneLine(secrets.scrub(message.replace(address.url(), "the ConnectionString"))
                .replaceAll("\\s+", " "));
        return line.length() > LONGEST_MESSAGE ? line.substring(0, LONGEST_MESSAGE) + "..." : line;
    }
}
