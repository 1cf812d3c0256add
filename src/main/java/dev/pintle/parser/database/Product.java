package dev.pintle.parser.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A kind of database, and what its driver needs in order to stream, stay read-only and ignore this machine's zone. */
public enum Product {
    // The socket's limit is for signing in; after that, the index's own replaces it.
    POSTGRESQL(Map.of(
            "connectTimeout",
            "10",
            "socketTimeout",
            "10",
            "cancelSignalTimeout",
            "2",
            "tcpKeepAlive",
            "true",
            "ApplicationName",
            "Pintle")),
    // Left alone, the MySQL family's drivers read the TINYINT(1) 5 as true, and the year 2024 as a date.
    MARIADB(Map.of("connectTimeout", "10000", "tinyInt1isBit", "false", "yearIsDateType", "false")),
    MYSQL(Map.of(
            "connectTimeout", "10000",
            "tinyInt1isBit", "false",
            "yearIsDateType", "false",
            "zeroDateTimeBehavior", "CONVERT_TO_NULL")),
    SQLSERVER(Map.of("responseBuffering", "adaptive", "applicationName", "Pintle")),
    ORACLE(Map.of("oracle.net.CONNECT_TIMEOUT", "10000")),
    TRINO(Map.of("source", "Pintle")),
    DUCKDB(Map.of()),
    OTHER(Map.of());

    private static final int FETCH_ROWS = 4096;

    private final Map<String, String> defaults;

    Product(Map<String, String> defaults) {
        this.defaults = defaults;
    }

    static Product of(String url) {
        return Stream.of(values())
                .filter(each -> url.startsWith("jdbc:" + each.name().toLowerCase(Locale.ROOT) + ":"))
                .findFirst()
                .orElse(OTHER);
    }

    /** Driver settings that hold unless the connection string has its own. */
    Map<String, String> defaults() {
        return defaults;
    }

    boolean isMySqlFamily() {
        return this == MARIADB || this == MYSQL;
    }

    int fetchSize() {
        // MySQL's own driver holds the whole result in memory at any other size.
        return this == MYSQL ? Integer.MIN_VALUE : FETCH_ROWS;
    }

    /**
     * Gives the session the index's zone. Drivers would give it this machine's, or leave it the server's.
     *
     * @return the zone that the session has now
     */
    ZoneId setZone(Connection connection, ZoneId wanted) throws SQLException {
        ZoneId zone = wanted.normalized();
        boolean fixed = zone instanceof ZoneOffset;
        // A zone's id holds no quote or backslash.
        String name = "'" + (zone.equals(ZoneOffset.UTC) ? "+00:00" : zone.getId()) + "'";
        try (Statement statement = connection.createStatement()) {
            switch (this) {
                // As plain text, PostgreSQL would count the offset westwards.
                case POSTGRESQL ->
                    statement.execute("SET TIME ZONE " + (fixed ? "INTERVAL " + name + " HOUR TO MINUTE" : name));
                case TRINO -> statement.execute("SET TIME ZONE " + name);
                case ORACLE -> statement.execute("ALTER SESSION SET TIME_ZONE = " + name);
                case MARIADB, MYSQL -> {
                    try {
                        statement.execute("SET time_zone = " + name);
                    } catch (SQLException e) {
                        // Many of these servers have no tables of named zones.
                        statement.execute("SET time_zone = '+00:00'");
                        return ZoneOffset.UTC;
                    }
                }
                default -> {}
            }
        }
        return zone;
    }

    /** Makes all that follows one transaction, which is never committed. PostgreSQL streams only within one. */
    void begin(Connection connection, boolean readOnly) throws SQLException {
        if (this == TRINO && !readOnly) {
            return;
        }
        // Some drivers refuse to change this once they are connected.
        if (readOnly && this != OTHER && this != DUCKDB) {
            connection.setReadOnly(true);
        }
        if (connection.getMetaData().supportsTransactions()) {
            connection.setAutoCommit(false);
        }
        if (readOnly && (isMySqlFamily() || this == ORACLE)) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(this == ORACLE ? "SET TRANSACTION READ ONLY" : "SET SESSION TRANSACTION READ ONLY");
            }
        }
    }
}
