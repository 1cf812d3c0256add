package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The section {@code Admin}: what an index made through the admin API may read, and when a load is given up.
 *
 * @param folders where its files may lie
 * @param addresses how its http(s) addresses may begin
 * @param connections the settings of each database that it may name
 * @param pluginTypes in lower case, the plug-in types that it may give settings that cannot be checked
 * @param stalledLoad how long a load of any index may go without a sign of life; zero for ever
 * @param refresh the time between reloads of an index that sets none
 */
public record AdminSettings(
        List<Path> folders,
        List<URI> addresses,
        Map<String, Map<String, String>> connections,
        Set<String> pluginTypes,
        long uploadBytes,
        Duration stalledLoad,
        Duration refresh) {
    // A query on a database that runs inside this process could read any file of the server.
    private static final Pattern NETWORK_DATABASE =
            Pattern.compile("(?is)\\s*(jdbc:(postgresql|mysql|mariadb|sqlserver|oracle|trino):.*|(?!\\s*jdbc:).*)");

    /** @throws PintleException with BAD_CONFIGURATION */
    public static AdminSettings of(Configuration configuration) {
        JsonNode admin = configuration
                .sections()
                .get("Admin")
                .allowOnly(
                        "Folders", "Addresses", "Connections", "PluginTypes", "UploadMegabytes", "StalledLoadMinutes");
        Map<String, Map<String, String>> connections = new LinkedHashMap<>();
        admin.get("Connections").properties().forEach((name, each) -> connections.put(name, connection(each)));
        return new AdminSettings(
                admin.get("Folders").items().stream()
                        .map(each -> folder(configuration.home(), each))
                        .toList(),
                admin.get("Addresses").items().stream()
                        .map(AdminSettings::address)
                        .toList(),
                Collections.unmodifiableMap(connections),
                admin.get("PluginTypes").texts().stream()
                        .map(type -> type.toLowerCase(Locale.ROOT))
                        .collect(Collectors.toUnmodifiableSet()),
                admin.get("UploadMegabytes").integerOr(2048, 0, 1 << 30) << 20,
                IndexDefinition.minutes(admin.get("StalledLoadMinutes"), Duration.ofHours(1)),
                IndexDefinition.minutes(
                        configuration.sections().get("DataStorageOptions").get("DataRefreshTime"), Duration.ZERO));
    }

    private static Path folder(Path home, JsonNode node) {
        if (node.text().isBlank()) {
            throw node.error("is empty. Name a folder.");
        }
        try {
            return home.resolve(node.text()).normalize();
        } catch (InvalidPathException e) {
            throw node.error("is not a path on this system.");
        }
    }

    private static URI address(JsonNode node) {
        String complaint = "must be an address such as \"https://files.example/exports/\", without user or query.";
        try {
            URI address = new URI(node.text().endsWith("/") ? node.text() : node.text() + "/");
            if (!node.text().matches("(?i)https?://[^@?#]+") || address.getHost() == null) {
                throw node.error(complaint);
            }
            return address;
        } catch (URISyntaxException e) {
            throw node.error(complaint);
        }
    }

    private static Map<String, String> connection(JsonNode node) {
        JsonNode text = node.isText()
                ? node
                : node.allowOnly("ConnectionString", "DatabaseType", "User", "Password")
                        .get("ConnectionString");
        if (!NETWORK_DATABASE.matcher(text.text()).matches()) {
            throw text.error("must be of PostgreSQL, MySQL, MariaDB, SQL Server, Oracle or Trino. Declare indexes of"
                    + " other databases under DataSources.");
        }
        Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.put("ConnectionString", text.text());
        if (node.isObject()) {
            node.properties().forEach((key, value) -> value.optionalText().ifPresent(each -> settings.put(key, each)));
        }
        return Collections.unmodifiableMap(settings);
    }

    /** Leaves out the connections, which hold passwords. */
    @Override
    public String toString() {
        return "Admin " + folders;
    }
}
