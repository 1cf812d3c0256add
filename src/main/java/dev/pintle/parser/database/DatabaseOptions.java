package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.util.Set;

/** Reads the options of a database source. */
public final class DatabaseOptions {
    static final Set<String> KEYS = Set.of(
            "ConnectionString",
            "DatabaseType",
            "User",
            "Password",
            "Query",
            "ReadOnly",
            "TimeoutSeconds",
            "PoolSize",
            "CacheSeconds",
            "FreshnessQuery",
            "CheckKey",
            "SkipBadRows");

    private static final int GREATEST = 1_000_000;

    private DatabaseOptions() {}

    public static int whole(IndexOptions options, String key, int fallback, int least) throws IOException {
        String text = options.get(key).orElse(String.valueOf(fallback)).strip();
        if (!text.matches("\\d{1,7}") || Integer.parseInt(text) < least || Integer.parseInt(text) > GREATEST) {
            throw new IOException(key + " must be a whole number from " + least + " to " + GREATEST + ", not "
                    + Messages.quote(text) + ".");
        }
        return Integer.parseInt(text);
    }

    public static boolean flag(IndexOptions options, String key, boolean fallback) throws IOException {
        String text = options.get(key).orElse(String.valueOf(fallback));
        if (!text.matches("(?i)true|false")) {
            throw new IOException(key + " must be true or false, not " + Messages.quote(text) + ".");
        }
        return Boolean.parseBoolean(text);
    }

    /** A statement without the semicolon at its end, which a subquery cannot have and some drivers refuse. */
    public static String sql(IndexOptions options, String key) throws IOException {
        String sql = options.require(key).strip();
        while (sql.endsWith(";")) {
            sql = sql.substring(0, sql.length() - 1).strip();
        }
        if (sql.isEmpty()) {
            throw new IOException(key + " is empty. Give it a statement such as SELECT * FROM orders.");
        }
        return sql;
    }
}
