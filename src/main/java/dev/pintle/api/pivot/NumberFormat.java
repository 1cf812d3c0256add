package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A number format of a report, with every property set.
 *
 * @param code the same for a spreadsheet; empty if it asks for nothing special
 */
record NumberFormat(Map<String, Object> properties, String code) {
    private static final int MOST_PLACES = 20;
    private static final Map<String, Object> DEFAULTS = Descriptions.object(
            "name", "",
            "thousandsSeparator", " ",
            "decimalSeparator", ".",
            "decimalPlaces", -1L,
            "maxDecimalPlaces", -1L,
            "maxSymbols", 20L,
            "currencySymbol", "",
            "currencySymbolAlign", "left",
            "positiveCurrencyFormat", "$1",
            "negativeCurrencyFormat", "-$1",
            "negativeNumberFormat", "-1",
            "nullValue", "",
            "infinityValue", "Infinity",
            "divideByZeroValue", "Infinity",
            "textAlign", "right",
            "isPercent", false,
            "isCount", false,
            "beautifyFloatingPoint", true);

    /** The named format, over the one named "", over the defaults. */
    static NumberFormat read(JsonNode formats, JsonNode name, boolean percentage) {
        Map<String, Object> properties = new LinkedHashMap<>(DEFAULTS);
        String wanted = name.optionalText().orElse("");
        apply(formats, "", properties);
        if (percentage) {
            // The report's general format is meant for amounts.
            properties.putAll(Map.of("isPercent", true, "currencySymbol", ""));
        }
        if (!wanted.isEmpty() && !apply(formats, wanted, properties)) {
            throw name.error("names the format " + Messages.quote(wanted) + ", which is not among the formats.");
        }
        return new NumberFormat(properties, code(properties));
    }

    private static String code(Map<String, Object> properties) {
        int places = ((Number) get(properties, "decimalPlaces")).intValue();
        int most = ((Number) get(properties, "maxDecimalPlaces")).intValue();
        boolean percent = (Boolean) get(properties, "isPercent");
        String symbol = literal((String) get(properties, "currencySymbol"));
        if (places < 0 && most < 0 && !percent && symbol.isEmpty()) {
            String negative = negative(properties, "General", "");
            return negative.isEmpty() ? "" : "General" + negative;
        }
        int fixed = Math.min(MOST_PLACES, places >= 0 ? places : most >= 0 ? Math.min(1, most) : 2);
        int optional = places >= 0 ? 0 : Math.max(0, Math.min(MOST_PLACES, most) - fixed);
        String number = ("".equals(get(properties, "thousandsSeparator")) ? "0" : "#,##0")
                + (fixed == 0 ? "" : "." + "0".repeat(fixed) + "#".repeat(optional));
        if (percent) {
            return number + "%" + negative(properties, number + "%", "");
        }
        boolean after = "right".equals(get(properties, "currencySymbolAlign"))
                || ((String) get(properties, "positiveCurrencyFormat")).startsWith("1");
        return (after ? number + symbol : symbol + number) + negative(properties, number, symbol);
    }

    /** The section for negative values, from a pattern such as "($1)"; empty where a leading minus will do. */
    private static String negative(Map<String, Object> properties, String number, String symbol) {
        String key = symbol.isEmpty() ? "negativeNumberFormat" : "negativeCurrencyFormat";
        String pattern = (String) get(properties, key);
        int at = pattern.indexOf('1');
        if (at < 0 || pattern.equals(DEFAULTS.get(key))) {
            return "";
        }
        return ";" + literal(pattern.substring(0, at)).replace("\\$", symbol) + number
                + literal(pattern.substring(at + 1)).replace("\\$", symbol);
    }

    /** Each letter is escaped, so that the text is only ever shown. */
    private static String literal(String text) {
        return text.codePoints()
                .filter(letter -> Character.isBmpCodePoint(letter) && !Character.isSurrogate((char) letter))
                .filter(letter -> letter >= ' ' && letter < 0xfffe && "\"<>&'".indexOf(letter) < 0)
                .limit(20)
                .mapToObj(letter -> "\\" + Character.toString(letter))
                .collect(Collectors.joining());
    }

    private static Object get(Map<String, Object> properties, String key) {
        return Objects.requireNonNull(properties.get(key));
    }

    private static boolean apply(JsonNode formats, String name, Map<String, Object> properties) {
        boolean found = false;
        for (JsonNode format : formats.items()) {
            if (format.allowOnly(DEFAULTS.keySet())
                    .get("name")
                    .optionalText()
                    .orElse("")
                    .equals(name)) {
                found = true;
                format.properties().forEach((key, node) -> {
                    Object usual = DEFAULTS.get(key);
                    if (node.isPresent()) {
                        properties.put(
                                key,
                                usual instanceof String
                                        ? node.text()
                                        : usual instanceof Boolean
                                                ? (Object) node.flagOr(false)
                                                : (Object) node.integer(-1, 1000));
                    }
                });
            }
        }
        return found;
    }
}
