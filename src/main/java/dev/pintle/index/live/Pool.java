package dev.pintle.index.live;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.pintle.parser.database.Database;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The connections of one live index. While the database is down, callers are refused at once, so that they do not hold
 * places that other indexes' queries need; the pool's own thread tries again, at least every five seconds.
 */
final class Pool implements AutoCloseable {
    private static final int WAIT_MILLIS = 250;
    private static final int WAITS = 120;
    private static final int VALIDATION_MILLIS = 3000;
    private static final int GRACE_MILLIS = 2000;

    /** All connections stayed in use. */
    static final class Exhausted extends SQLException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super("No connection became free. Raise PoolSize.");
        }
    }

    /** Its lines about starting and stopping would drown Pintle's own. A logger keeps its level only while it is held. */
    private static final Logger HIKARI = Logger.getLogger(HikariDataSource.class.getName());

    static {
        HIKARI.setLevel(Level.WARNING);
    }

    private final Source source;
    private final HikariDataSource connections;

    Pool(Database database, ZoneId zone, boolean transactions, int size, ThreadFactory threads) {
        source = new Source(database, zone);
        HikariConfig settings = new HikariConfig();
        settings.setDataSource(source);
        settings.setThreadFactory(threads);
        settings.setMaximumPoolSize(size);
        settings.setMinimumIdle(1);
        settings.setReadOnly(transactions);
        settings.setAutoCommit(!transactions);
        settings.setConnectionTimeout(WAIT_MILLIS);
        settings.setValidationTimeout(VALIDATION_MILLIS);
        settings.setInitializationFailTimeout(-1);
        connections = new HikariDataSource(settings);
    }

    Connection connect() throws SQLException {
        for (int i = 0; i < WAITS; i++) {
            SQLException refusal = source.refusal;
            // A server that is only out of connections still serves those that are open.
            if (refusal != null && connections.getHikariPoolMXBean().getTotalConnections() == 0) {
                throw new SQLException(refusal.getMessage(), "08001");
            }
            Optional<Connection> connection = take();
            if (connection.isPresent()) {
                return connection.get();
            }
        }
        throw new Exhausted();
    }

    /** A connection that fails if the database says nothing for a little longer than the work may take. */
    Connection connect(Duration allowed) throws SQLException {
        Connection connection = connect();
        try {
            connection.setNetworkTimeout(
                    Runnable::run, (int) Math.min(Integer.MAX_VALUE, allowed.toMillis() + GRACE_MILLIS));
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private Optional<Connection> take() throws SQLException {
        try {
            return Optional.of(connections.getConnection());
        } catch (SQLTransientConnectionException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        connections.close();
    }

    /** Hikari wants a DataSource, and would look for a driver by its name otherwise. */
    private static final class Source implements DataSource {
        private final Database database;
        private final ZoneId zone;
        private volatile @Nullable SQLException refusal;

        Source(Database database, ZoneId zone) {
            this.database = database;
            this.zone = zone;
        }

        @Override
        public Connection getConnection() throws SQLException {
            try {
                Connection connection = database.connect(zone);
                refusal = null;
                return connection;
            } catch (SQLException e) {
                refusal = e;
                throw e;
            }
        }

        @Override
        public Connection getConnection(String user, String password) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public @Nullable PrintWriter getLogWriter() {
            return null;
        }

        @Override
        public void setLogWriter(PrintWriter writer) {}

        @Override
        public void setLoginTimeout(int seconds) {}

        /** Closing waits this long for a connection that is being made. */
        @Override
        public int getLoginTimeout() {
            return 1;
        }

        @Override
        public Logger getParentLogger() throws SQLFeatureNotSupportedException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public <T> T unwrap(Class<T> type) throws SQLException {
            throw new SQLFeatureNotSupportedException();
        }

        @Override
        public boolean isWrapperFor(Class<?> type) {
            return false;
        }
    }
}
