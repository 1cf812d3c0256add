package dev.pintle.index.live;

import dev.pintle.parser.database.DatabaseOptions;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For how long the answers of a live index may be reused.
 *
 * @param seconds the longest time; 0 for no limit if there is a query, and else for no reuse
 * @param query its first row changes whenever the data does
 */
record Freshness(int seconds, @Nullable String query) {
    private static final int QUERY_SECONDS = 10;

    static Freshness of(IndexOptions options) throws IOException {
        // As a subquery it cannot write. Two rows are enough to tell that there are too many.
        String query = options.get("FreshnessQuery").isEmpty()
                ? null
                : "SELECT * FROM (\n" + DatabaseOptions.sql(options, "FreshnessQuery") + "\n) fresh LIMIT 2";
        return new Freshness(DatabaseOptions.whole(options, "CacheSeconds", 0, 0), query);
    }

    /** A value that stays equal for as long as answers may be reused; empty if they may not be. */
    Optional<Object> stamp(Pool pool, Clock clock) throws SQLException {
        long period = seconds == 0 ? 0 : Math.floorDiv(clock.millis(), seconds * 1000L);
        if (query == null) {
            return seconds == 0 ? Optional.empty() : Optional.of(period);
        }
        try (Connection connection = pool.connect(Duration.ofSeconds(QUERY_SECONDS))) {
            return Optional.of(List.of(period, values(connection)));
        }
    }

    /** The query's one row; empty if it has none, or if there is no query. */
    List<@Nullable String> values(Connection connection) throws SQLException {
        List<@Nullable String> values = new ArrayList<>();
        if (query == null) {
            return values;
        }
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(QUERY_SECONDS);
            try (ResultSet row = statement.executeQuery(query)) {
                if (row.next()) {
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        values.add(row.getString(i));
                    }
                }
                if (row.next()) {
                    throw new SQLException("The FreshnessQuery gives several rows. It must give one.", "21000", 1);
                }
            }
        }
        return values;
    }
}
