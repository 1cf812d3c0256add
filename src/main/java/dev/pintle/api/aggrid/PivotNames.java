package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Spells the names of pivot result columns, and reads them back. The grid splits a name at every separator and knows no
 * escape, so a key that would be split has the separator's characters percent-encoded. Any other part is left as it
 * is, but for a percent sign that would look like such an escape.
 */
final class PivotNames {
    private static final int LONGEST_SEPARATOR = 32;
    private static final String HEX_DIGITS = "0123456789ABCDEF";
    private static final Pattern LOOKS_ESCAPED = Pattern.compile("%(?=[0-9A-F]{2})");
    private static final Pattern ESCAPES = Pattern.compile("(?:%[0-9A-F]{2})++");
    private static final HexFormat PERCENT = HexFormat.of().withUpperCase().withPrefix("%");

    private final String separator;
    private final Predicate<String> taken;

    /** @param taken whether a name already means something else */
    PivotNames(JsonNode separator, Predicate<String> taken) {
        this.separator = separator.optionalText().orElse("_");
        this.taken = taken;
        if (this.separator.length() > LONGEST_SEPARATOR
                || this.separator.contains("%")
                || !StandardCharsets.UTF_8.newEncoder().canEncode(this.separator)
                || this.separator.codePoints().noneMatch(this::divides)) {
            throw separator.error("must have at most " + LONGEST_SEPARATOR
                    + " characters, no %, and one that is neither a digit nor A to F. Try \"|\".");
        }
    }

    /**
     * The value column's id stays whole, since pages work these names out for themselves. It is encoded only where the
     * grid would make a header of another value column, such as qty beside qty_sold, and so lose that one.
     *
     * @param ids of all the value columns
     */
    String join(List<String> keys, String id, List<String> ids) {
        boolean hidesAnother = ids.stream().anyMatch(other -> id.startsWith(other + separator));
        String name = spell(keys, this::escape) + (hidesAnother ? escape(id) : guard(id));
        return taken.test(name) ? spell(keys, PivotNames::percent) + percent(id) : name;
    }

    /** Whether the name has some keys and then an id that passes the test. */
    boolean endsInId(String name, Predicate<String> isId) {
        return IntStream.rangeClosed(1, GridRequest.MOST_COLUMNS)
                .mapToObj(keys -> split(name, keys).stream().skip(keys).findFirst())
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .anyMatch(isId);
    }

    /** At most so many keys, and then the rest. */
    List<String> split(String name, int keys) {
        return Stream.of(name.split(Pattern.quote(separator), keys + 1))
                .map(part -> ESCAPES.matcher(part).replaceAll(PivotNames::unescape))
                .toList();
    }

    private String spell(List<String> keys, UnaryOperator<String> escape) {
        return keys.stream().map(escape).collect(Collectors.joining(separator, "", separator));
    }

    private static String guard(String part) {
        return LOOKS_ESCAPED.matcher(part).replaceAll("%25");
    }

    private String escape(String part) {
        String text = guard(part);
        // With the separator "__", the part "a_" does not hold it, yet it would end too soon.
        if ((text + separator).indexOf(separator) == text.length()) {
            return text;
        }
        return text.codePoints()
                .mapToObj(letter -> divides(letter) ? percent(Character.toString(letter)) : Character.toString(letter))
                .collect(Collectors.joining());
    }

    /** Whether this is one of the separator's characters that no escape holds. */
    private boolean divides(int letter) {
        return separator.indexOf(letter) >= 0 && HEX_DIGITS.indexOf(letter) < 0;
    }

    private static String percent(String text) {
        return PERCENT.formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String unescape(MatchResult escapes) {
        return Matcher.quoteReplacement(new String(PERCENT.parseHex(escapes.group()), StandardCharsets.UTF_8));
    }
}
