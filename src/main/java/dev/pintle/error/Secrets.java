package dev.pintle.error;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the passwords in settings and connection strings out of answers, reports and logs. */
public final class Secrets {
    public static final String MASK = "********";

    private static final int SHORTEST = 3;
    private static final String WORDS =
            "password|passwd|passphrase|pwd|secret|token|credentials?|api[-_]?key|access[-_]?key"
                    + "|private[-_]?key|authorization|signature";
    private static final Pattern SECRET_KEY =
            Pattern.compile("(?is).*(" + WORDS + "|connectionstring)|.*(password|secret).*|.*headers|key|pass|auth");
    private static final String VALUE = "\\s*=\\s*(?:'([^']*)'|\"([^\"]*)\"|\\{([^}]*)}|([^;&]*))";
    private static final Pattern IN_CONNECTION = Pattern.compile("(?i)(?:" + WORDS + ")" + VALUE);
    private static final Pattern IN_ADDRESS = Pattern.compile("(?i)://[^/:@\\s]*:([^/\\s]*)@|://([^/:@\\s]+)@"
            + "|jdbc:oracle:\\w+:[^/@]*/(.*)@|[?&;](?:[\\w-]*(?:" + WORDS + ")|sig|key)=([^&;\\s]*)");
    private static final Pattern AFTER_USER = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]*@");
    private static final Pattern QUOTED_VALUE = Pattern.compile(":\\s*\"(?:Bearer |Basic )?([^\"]*)\"");
    private static final Pattern ADDRESS_QUERY = Pattern.compile("(?is)^https?://[^?]*\\?(.*)");

    /** Drivers differ in where a value ends, and quote the pieces of an address that they have misread. */
    private static final List<Pattern> IN_JDBC = Stream.of(
                    "(?i)(?:" + WORDS + ")\\w*=([^&]+)",
                    "(?i)(?:" + WORDS + ")\\w*=([^;]+)",
                    "(?i)(?:" + WORDS + ")\\w*=\\{?([^&;})]+)",
                    "//[^/:@]*:(.+)@",
                    "//[^/:@]*:([^:/?@,]+)[^@]*(?<![?&;]user=[^&;]{0,200})@",
                    ":[^:/@]+/([^/@]+)@")
            .map(Pattern::compile)
            .toList();

    private final List<String> values;

    public Secrets(Map<String, String> settings) {
        Set<String> found = new HashSet<>();
        settings.forEach((key, value) -> {
            collect(IN_ADDRESS, value, found);
            collect(ADDRESS_QUERY, value, found);
            collect(IN_CONNECTION, value, found);
            if (value.regionMatches(true, 0, "jdbc:", 0, 5)) {
                IN_JDBC.forEach(pattern -> collect(pattern, value, found));
            }
            if (isSecretKey(key)) {
                found.add(value);
                collect(QUOTED_VALUE, value, found);
            }
        });
        values = found.stream()
                .filter(value -> !value.isBlank())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Whether a setting is, or visibly holds, a password or the like. */
    public static boolean isSecret(String key, String value) {
        return isSecretKey(key) || IN_ADDRESS.matcher(value).find();
    }

    public static boolean isSecretKey(String key) {
        return SECRET_KEY.matcher(key).matches();
    }

    public String scrub(String text) {
        String clean = text;
        for (String value : values) {
            // Masking every "a" would spoil each message, and so give the password away.
            clean = value.length() >= SHORTEST
                    ? clean.replace(value, MASK)
                    : clean.replaceAll("(?<=[=:'\"])" + Pattern.quote(value) + "(?![\\p{L}\\d])", MASK);
        }
        return AFTER_USER.matcher(clean).replaceAll("$1" + MASK + "@");
    }

    private static void collect(Pattern pattern, String text, Set<String> found) {
        Matcher matcher = pattern.matcher(text);
        while (matcher.find()) {
            for (int group = 1; group <= matcher.groupCount(); group++) {
                String value = matcher.group(group);
                if (value != null) {
                    found.add(value.strip());
                    found.add(decoded(value));
                }
            }
        }
    }

    private static String decoded(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return value;
        }
    }
}
