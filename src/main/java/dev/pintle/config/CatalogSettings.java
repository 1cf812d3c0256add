package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code Catalog}.
 *
 * @param connectionString a PostgreSQL JDBC address; null for the embedded database
 * @param poll how often a node looks for other nodes' changes
 * @param stale how long a node that cannot reach the catalog goes on trusting what it last read
 * @param auditEntries how many changes the audit trail keeps, and as many denials
 */
public record CatalogSettings(@Nullable String connectionString, Duration poll, Duration stale, int auditEntries) {
    private static final String HOST = "([\\w.-]+|\\[[0-9a-fA-F:.]+])(:[1-9][0-9]{0,4})?";
    // The driver would log an address that it cannot parse, password and all.
    private static final Pattern ADDRESS =
            Pattern.compile("jdbc:postgresql://" + HOST + "(," + HOST + ")*/[^/?]*(\\?.*)?");
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9a-fA-F]{2})");

    public static CatalogSettings read(JsonNode catalog) {
        catalog.allowOnly("ConnectionString", "PollSeconds", "StaleSeconds", "AuditEntries");
        JsonNode address = catalog.get("ConnectionString");
        if (address.isPresent()
                && (!ADDRESS.matcher(address.text()).matches()
                        || STRAY_PERCENT.matcher(address.text()).find())) {
            throw address.error("must look like jdbc:postgresql://host/database?user=NAME&password=SECRET, with"
                    + " special characters percent-encoded. Leave it out for the embedded catalog.");
        }
        long poll = catalog.get("PollSeconds").integerOr(2, 1, 3600);
        return new CatalogSettings(
                address.optionalText().orElse(null),
                Duration.ofSeconds(poll),
                Duration.ofSeconds(catalog.get("StaleSeconds").integerOr(Math.max(60, 3 * poll), 2 * poll, 604_800)),
                (int) catalog.get("AuditEntries").integerOr(10_000, 1, 10_000_000));
    }

    /** Leaves out the address, which may hold a password. */
    @Override
    public String toString() {
        return connectionString == null ? "embedded" : "PostgreSQL";
    }
}
