package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.spi.LoadReporter;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns an ADO.NET connection string for one of five database types into JDBC addresses. */
final class AdoTranslation {
    private static final List<String> TYPES = List.of("postgresql", "mysql", "mariadb", "mssql", "oracle");

    private final AdoString ado;
    private final Map<String, String> properties = new HashMap<>();
    private final String server;
    private final String port;
    private final String database;

    private AdoTranslation(AdoString ado) throws IOException {
        this.ado = ado;
        server = ado.take("Server", "Host", "Data Source", "Address", "Addr", "Network Address")
                .filter(value -> !value.isEmpty())
                .orElseThrow(() -> new IOException("The ConnectionString names no server. Add Server=host."));
        port = ado.take("Port").orElse("");
        if (!port.matches("\\d{0,5}")) {
            throw new IOException("The Port in the ConnectionString must be a number.");
        }
        database = ado.take("Database", "Initial Catalog", "DB").orElse("");
        copy("user", "Uid", "User Id", "Username", "User");
        copy("password", "Pwd", "Password", "PSW");
    }

    /** The addresses that would serve, one for each driver that could be used, the best first. */
    static List<Address> translate(String databaseType, String text, LoadReporter reporter) throws IOException {
        String type = databaseType.toLowerCase(Locale.ROOT);
        if (!TYPES.contains(type)) {
            throw new IOException("The DatabaseType " + Messages.quote(databaseType) + " is not one of "
                    + String.join(", ", TYPES) + ". For any other database, give a jdbc: address.");
        }
        AdoString ado = new AdoString(text);
        AdoTranslation translation = new AdoTranslation(ado);
        List<Address> addresses = switch (type) {
            case "postgresql" -> List.of(translation.postgresql());
            case "mssql" -> List.of(translation.sqlServer());
            case "oracle" -> List.of(translation.oracle());
            default -> translation.mySqlFamily(type.equals("mysql"));
        };
        ado.finish(reporter);
        return addresses;
    }

    private Address postgresql() throws IOException {
        Optional<String> mode =
                choice("SSL Mode", List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full"));
        mode.ifPresent(value -> properties.put("sslmode", value));
        // The mode "require" trusts any certificate by itself.
        if (!ado.takeFlag("Trust Server Certificate").orElse(true) && mode.equals(Optional.of("require"))) {
            properties.put("sslmode", "verify-full");
        }
        copy("sslrootcert", "Root Certificate");
        copy("sslcert", "SSL Certificate");
        copy("sslkey", "SSL Key");
        copy("sslpassword", "SSL Password");
        copy("currentSchema", "Search Path");
        copy("options", "Options");
        copy("ApplicationName", "Application Name");
        ado.take("Integrated Security");
        return new Address(
                "jdbc:postgresql://" + hosts() + "/" + URLEncoder.encode(database, StandardCharsets.UTF_8), properties);
    }

    private List<Address> mySqlFamily(boolean mysqlFirst) throws IOException {
        ado.takeFlag("Allow Public Key Retrieval")
                .ifPresent(flag -> properties.put("allowPublicKeyRetrieval", flag.toString()));
        List<String> modes = List.of("None", "Disabled", "Preferred", "Required", "VerifyCA", "VerifyFull");
        int mode = modes.indexOf(choice("SSL Mode", modes).orElse("Preferred"));
        Map<String, String> mysql = new HashMap<>(properties);
        mysql.put(
                "sslMode",
                List.of("DISABLED", "DISABLED", "PREFERRED", "REQUIRED", "VERIFY_CA", "VERIFY_IDENTITY")
                        .get(mode));
        mysql.put("dbname", database);
        // MariaDB's driver has no mode that encrypts only where the server can.
        properties.put(
                "sslMode",
                List.of("disable", "disable", "disable", "trust", "verify-ca", "verify-full")
                        .get(mode));
        if (!database.isEmpty()) {
            properties.put("database", database);
        }
        Address first = new Address("jdbc:mysql://" + hosts() + "/", mysql);
        Address second = new Address("jdbc:mariadb://" + hosts() + "/", properties);
        return mysqlFirst ? List.of(first, second) : List.of(second, first);
    }

    private Address sqlServer() throws IOException {
        Matcher parts = Pattern.compile("(?i:tcp:)?(\\(local\\)|[\\w.-]+)(?:\\\\([\\w$#-]+))?(?:\\s*,\\s*(\\d{1,5}))?")
                .matcher(server);
        if (!parts.matches()) {
            throw new IOException("The Server in the ConnectionString must be host, host,port or host\\instance.");
        }
        String host = parts.group(1).matches("(?i)\\.|\\(local\\)") ? "localhost" : parts.group(1);
        String number = Objects.requireNonNullElse(parts.group(3), port);
        if (parts.group(2) != null) {
            properties.put("instanceName", parts.group(2));
        }
        if (!database.isEmpty()) {
            properties.put("databaseName", database);
        }
        String encrypt = choice("Encrypt", List.of("false", "no", "optional", "true", "yes", "mandatory", "strict"))
                .orElse("false");
        properties.put(
                "encrypt", encrypt.equals("strict") ? encrypt : String.valueOf(encrypt.matches("true|yes|mandatory")));
        ado.takeFlag("Trust Server Certificate")
                .ifPresent(flag -> properties.put("trustServerCertificate", flag.toString()));
        ado.takeFlag("Integrated Security", "Trusted_Connection")
                .ifPresent(flag -> properties.put("integratedSecurity", flag.toString()));
        ado.takeFlag("Multi Subnet Failover").ifPresent(flag -> properties.put("multiSubnetFailover", flag.toString()));
        ado.take("Authentication").ifPresent(method -> properties.put("authentication", method.replace(" ", "")));
        copy("applicationIntent", "Application Intent");
        copy("hostNameInCertificate", "Host Name In Certificate");
        copy("applicationName", "Application Name");
        return new Address("jdbc:sqlserver://" + host + (number.isEmpty() ? "" : ":" + number), properties);
    }

    /** A descriptor, host:port/service and an alias are all spelled alike in both worlds. */
    private Address oracle() {
        ado.take("Integrated Security");
        return new Address(
                "jdbc:oracle:thin:@" + server + (port.isEmpty() ? "" : ":" + port)
                        + (database.isEmpty() ? "" : "/" + database),
                properties);
    }

    private String hosts() throws IOException {
        StringJoiner hosts = new StringJoiner(",");
        for (String each : server.split(",", -1)) {
            String host = each.strip().matches("[\\p{XDigit}:]*:[\\p{XDigit}]*:[\\p{XDigit}]*")
                    ? "[" + each.strip() + "]"
                    : each.strip();
            if (!host.matches("([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?")) {
                throw new IOException("The Server in the ConnectionString must be a host name or an IP address.");
            }
            hosts.add(port.isEmpty() || host.matches(".*:\\d+") ? host : host + ":" + port);
        }
        return hosts.toString();
    }

    private void copy(String property, String... names) {
        ado.take(names).ifPresent(value -> properties.put(property, value));
    }

    private Optional<String> choice(String name, List<String> allowed) throws IOException {
        Optional<String> given = ado.take(name).map(AdoString::plain);
        Optional<String> chosen = given.flatMap(value -> allowed.stream()
                .filter(each -> AdoString.plain(each).equals(value))
                .findFirst());
        if (given.isPresent() && chosen.isEmpty()) {
            throw new IOException(name + " in the ConnectionString must be one of " + String.join(", ", allowed) + ".");
        }
        return chosen;
    }
}
