package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the passwords in an index's settings out of answers, reports and logs. */
final class Secrets {
    private static final String MASK = "********";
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

    private final List<String> values;

    Secrets(IndexDefinition definition) {
        Set<String> found = new HashSet<>();
        definition.settings().forEach((key, value) -> {
            collect(IN_ADDRESS, value, found);
            collect(ADDRESS_QUERY, value, found);
            collect(IN_CONNECTION, value, found);
            if (SECRET_KEY.matcher(key).matches()) {
                found.add(value);
                collect(QUOTED_VALUE, value, found);
            }
        });
        // Masking every "a" would spoil each message, and so give the password away.
        values = found.stream()
                .filter(value -> value.length() >= SHORTEST)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Whether a setting is, or visibly holds, a password or the like. */
    static boolean isSecret(String key, String value) {
        return SECRET_KEY.matcher(key).matches() || IN_ADDRESS.matcher(value).find();
    }

    /**
     * The settings as an administrator may see them.
     *
     * @param understood whether the keys are those of a built-in type; a plug-in's own may mean anything
     */
    static Map<String, String> masked(IndexDefinition definition, boolean understood) {
        Secrets secrets = new Secrets(definition);
        Map<String, String> shown = new LinkedHashMap<>();
        definition.settings().forEach((key, value) -> {
            boolean known = understood
                    || key.equalsIgnoreCase("Path")
                    || IndexDefinition.COMMON_KEYS.stream().anyMatch(key::equalsIgnoreCase);
            shown.put(key, known && !SECRET_KEY.matcher(key).matches() ? secrets.scrub(value) : MASK);
        });
        return shown;
    }

    String scrub(String text) {
        String clean = text;
        for (String value : values) {
            clean = clean.replace(value, MASK);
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
