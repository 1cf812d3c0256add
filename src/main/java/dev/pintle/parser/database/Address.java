package dev.pintle.parser.database;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** What a JDBC driver is given. */
record Address(String url, Map<String, String> properties) {
    private static final Pattern PASSWORD_PARAMETER = Pattern.compile("(?<=[?&])((?:ssl)?password)=([^&]*)&?");

    /** A {@code jdbc:} connection string. */
    static Address ofUrl(String url) throws IOException {
        if (Product.of(url) != Product.POSTGRESQL) {
            return new Address(url, Map.of());
        }
        // This driver logs an address that it cannot read, so no password may be left in it.
        Map<String, String> passwords = new HashMap<>();
        String rest = PASSWORD_PARAMETER.matcher(url).replaceAll(match -> {
            passwords.put(match.group(1), decode(match.group(2)));
            return "";
        });
        String place = rest.split("\\?", 2)[0];
        if (!place.matches("jdbc:postgresql:(//[\\w.:,%\\[\\]-]*/)?[^/@;=]*")
                || url.matches("[^?]*//[^/]*\\?[^=]*@.*")
                || rest.matches("(?is).*password=.*")) {
            throw new IOException("The ConnectionString must have the form "
                    + "jdbc:postgresql://host:port/database?user=name&password=secret.");
        }
        return new Address(rest, passwords);
    }

    /** Text with its percent escapes undone; as it is, if they are not escapes. */
    static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    /** Leaves out all that may be secret. */
    @Override
    public String toString() {
        return Product.of(url).toString();
    }
}
