package dev.pintle.parser.database;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes passwords out of what drivers say. */
final class Secrets {
    private static final String NAME = "(?i:password|pwd|secret|token|credential)";
    private static final Pattern SECRET_NAME = Pattern.compile(NAME);
    private static final List<Pattern> IN_AN_ADDRESS = Stream.of(
                    NAME + "\\w*=([^&]+)",
                    NAME + "\\w*=([^;]+)",
                    NAME + "\\w*=\\{?([^&;})]+)",
                    "//[^/:@]*:(.+)@",
                    "//[^/:@]*:([^:/?@,]+)[^@]*(?<![?&;]user=[^&;]{0,200})@",
                    ":[^:/@]+/([^/@]+)@")
            .map(Pattern::compile)
            .toList();

    private final String url;
    private final List<String> values;

    Secrets(Address address) {
        url = address.url();
        Stream<String> inUrl = IN_AN_ADDRESS.stream()
                .flatMap(pattern -> pattern.matcher(url).results().map(match -> match.group(1)))
                .flatMap(value -> Stream.of(value, Address.decode(value)));
        Stream<String> inProperties = address.properties().entrySet().stream()
                .filter(each -> SECRET_NAME.matcher(each.getKey()).find())
                .map(Map.Entry::getValue);
        values = Stream.concat(inUrl, inProperties)
                .filter(value -> !value.isEmpty())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    String removeFrom(String message) {
        String clean = message.replace(url, "the ConnectionString");
        for (String value : values) {
            clean = clean.replace(value, "***");
        }
        return clean;
    }
}
