package dev.pintle.benchmark;

import jakarta.json.JsonNumber;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts that requests are made of, in each of their spellings. */
final class Terms {
    /** @param function as Flexmonster names it */
    record Measure(String function, String field) {
        String sql() {
            return function.equals("distinctcount")
                    ? "count(DISTINCT " + field + ")"
                    : (function.equals("average") ? "avg" : function) + "(" + field + ")";
        }

        Map<String, Object> flexmonster() {
            return Map.of("field", reference(field), "func", function);
        }
    }

    /** Keeps the listed members, or all the others. */
    record Selection(String field, boolean include, List<?> members) {
        String sql() {
            String list = members.stream()
                    .map(each -> each instanceof String ? "'" + each + "'" : each.toString())
                    .collect(Collectors.joining(", "));
            return include
                    ? column(field) + " IN (" + list + ")"
                    : "(" + column(field) + " NOT IN (" + list + ") OR " + column(field) + " IS NULL)";
        }

        Map<String, Object> flexmonster() {
            return Map.of(
                    "field",
                    reference(field),
                    include ? "include" : "exclude",
                    members.stream().map(each -> Map.of("member", each)).toList());
        }
    }

    private Terms() {}

    static Map<String, Object> reference(String field) {
        return Map.of("uniqueName", field);
    }

    static String column(String field) {
        return switch (field) {
            case "day.Year" -> "year(day)";
            case "day.Quarter" -> "'Q' || quarter(day)";
            case "day.Month" -> "monthname(day)";
            default -> field;
        };
    }

    static String where(List<Selection> selections) {
        return selections.isEmpty()
                ? ""
                : selections.stream().map(Selection::sql).collect(Collectors.joining(" AND ", " WHERE ", ""));
    }

    /** Text or a number; null for an absent or empty value. */
    static @Nullable Object value(@Nullable JsonValue json) {
        if (json instanceof JsonString text) {
            return text.getString().isEmpty() ? null : text.getString();
        }
        return json instanceof JsonNumber number ? number.bigDecimalValue() : null;
    }
}
