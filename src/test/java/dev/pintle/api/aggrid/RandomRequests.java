package dev.pintle.api.aggrid;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes awkward records, and requests about them, from a seed. */
final class RandomRequests {
    static final List<String> COLUMNS = List.of("word", "tag", "ok", "day", "at", "qty", "price");

    private static final List<String> COMPARISONS = List.of(
            "equals",
            "notEqual",
            "lessThan",
            "lessThanOrEqual",
            "greaterThan",
            "greaterThanOrEqual",
            "inRange",
            "blank",
            "notBlank");
    private static final List<String> OPTIONS = List.of(
            "caseSensitive",
            "inRangeInclusive",
            "includeBlanksInEquals",
            "includeBlanksInNotEqual",
            "includeBlanksInLessThan",
            "includeBlanksInGreaterThan",
            "includeBlanksInRange");
    private static final Map<String, List<String>> TEXTS = Map.of(
            "word",
                    List.of(
                            "Ab",
                            "ab",
                            "a_b",
                            "_",
                            "b__",
                            "a|b",
                            " ",
                            "%5F",
                            "50%",
                            "\u00c9t\u00e9",
                            "\u00e9T\u00c9",
                            "I",
                            "\u0130",
                            "\ud83d\ude00",
                            "\uff21",
                            "it's \"a/b=c\""),
            "tag", List.of("0", "Total", "null"),
            "ok", List.of("true", "false"),
            "day", List.of("2023-12-31", "2024-01-01", "2024-02-29"),
            "at", List.of("2024-01-01T00:00:00", "2024-01-01T15:00:00", "2024-02-29T23:59:59"),
            "qty", List.of("-7", "-2", "0", "2", "5"),
            "price", List.of("-0.25", "0.25", "1", "1.5"));

    private final Random random;

    RandomRequests(long seed) {
        // Neighbouring seeds would otherwise start alike.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    List<Map<String, Object>> records(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Map<String, Object> record = new LinkedHashMap<>(Map.of("n", BigDecimal.valueOf(i)));
                    COLUMNS.forEach(column -> record.put(column, GridModel.read(column, textOrBlank(column))));
                    return record;
                })
                .toList();
    }

    /** A request for the top level, with no window. */
    Map<String, Object> request(boolean pivotMode) {
        List<String> pivots = some(COLUMNS, 2);
        List<String> values = some(List.of("qty", "price"), 2);
        String separator = pick(List.of("_", "__", "|", "b_", "\u00e9"));
        List<String> results = !pivotMode || pivots.isEmpty() || values.isEmpty()
                ? List.of()
                : Stream.generate(() -> resultColumn(pivots, pick(values), separator))
                        .limit(2)
                        .distinct()
                        .toList();
        List<String> sortable = new ArrayList<>(COLUMNS);
        sortable.addAll(List.of("ag-Grid-AutoColumn", "ag-Grid-AutoColumn-word"));
        Map<String, Object> filters = new LinkedHashMap<>();
        some(COLUMNS, 2).forEach(column -> filters.put(column, columnFilter(column)));
        some(results, 1).forEach(name -> filters.put(name, condition("qty", false)));
        List<String> functions =
                List.of("sum", "avg", "min", "max", "count", "first", "last", "countvalues", "distinctcount", "median");

        Map<String, Object> request = new LinkedHashMap<>();
        request.put(
                "rowGroupCols",
                some(COLUMNS, 3).stream()
                        .map(id -> Map.of("id", id, "field", id))
                        .toList());
        request.put(
                "pivotCols",
                pivots.stream().map(id -> Map.of("id", id, "field", id)).toList());
        request.put(
                "valueCols",
                values.stream()
                        .map(id -> Map.of("id", id, "field", id, "aggFunc", pick(functions)))
                        .toList());
        request.put("pivotMode", pivotMode);
        request.put("pivotResultFieldSeparator", separator);
        request.put("filterModel", below(4) == 0 ? advanced(3) : filters);
        request.put(
                "sortModel",
                Stream.concat(some(results, 2).stream(), some(sortable, 3).stream())
                        .map(id -> Map.of(
                                "colId",
                                id,
                                "sort",
                                pick(List.of("asc", "desc")),
                                "type",
                                pick(List.of("default", "absolute"))))
                        .toList());
        request.put("defaultColumnOptions", options());
        request.put("columnOptions", Map.of(pick(COLUMNS), options()));
        return request;
    }

    /** With every byte of every key encoded, which must read the same as the server's shorter spelling. */
    private String resultColumn(List<String> pivots, String value, String separator) {
        HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
        return pivots.stream()
                        .map(column -> Objects.toString(textOrBlank(column), ""))
                        .map(key -> percent.formatHex(key.getBytes(StandardCharsets.UTF_8)) + separator)
                        .collect(Collectors.joining())
                + value;
    }

    private List<String> some(List<String> choices, int most) {
        List<String> shuffled = new ArrayList<>(choices);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(choices.size(), below(most + 1)));
    }

    private String textOrBlank(String column) {
        return below(6) == 0 ? null : pick(TEXTS.get(column));
    }

    private Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        some(OPTIONS, 4).forEach(name -> options.put(name, below(4) > 0));
        return options;
    }

    private List<String> choices(String column) {
        return Stream.generate(() -> textOrBlank(column)).limit(below(8)).toList();
    }

    private Map<String, Object> columnFilter(String column) {
        Map<String, Object> first = condition(column, false);
        Object kind = first.get("filterType");
        String operator = pick(List.of("AND", "OR", "OR"));
        return switch (below(7)) {
            case 0 -> Map.of("filterType", "set", "values", choices(column));
            case 1 -> Map.of("filterType", "multi", "filterModels", Arrays.asList(first, null, columnFilter(column)));
            case 2 ->
                Map.of(
                        "filterType",
                        kind,
                        "operator",
                        operator,
                        "conditions",
                        List.of(first, condition(column, false), condition(column, false)));
            case 3 ->
                Map.of(
                        "filterType",
                        kind,
                        "operator",
                        operator,
                        "condition1",
                        first,
                        "condition2",
                        condition(column, false));
            default -> first;
        };
    }

    private Map<String, Object> advanced(int depth) {
        if (depth > 0 && below(3) > 0) {
            List<?> parts = Stream.generate(() -> advanced(depth - 1))
                    .limit(1 + below(3))
                    .toList();
            return Map.of("filterType", "join", "type", pick(List.of("AND", "OR")), "conditions", parts);
        }
        String column = pick(COLUMNS);
        Map<String, Object> model = new LinkedHashMap<>(
                below(4) == 0
                        ? Map.of(
                                "filterType",
                                "set",
                                "type",
                                pick(List.of("isAnyOf", "isNoneOf")),
                                "values",
                                choices(column))
                        : condition(column, true));
        model.put("colId", column);
        return model;
    }

    private Map<String, Object> condition(String column, boolean advanced) {
        String text = pick(TEXTS.get(column));
        return switch (column) {
            case "word", "tag" ->
                Map.of(
                        "filterType",
                        "text",
                        "type",
                        pick(List.of(
                                "contains",
                                "notContains",
                                "equals",
                                "notEqual",
                                "startsWith",
                                "endsWith",
                                "blank",
                                "notBlank")),
                        "filter",
                        below(2) == 0 ? text : Character.toString(text.codePointAt(0)));
            case "ok" ->
                Map.of(
                        "filterType",
                        advanced ? "boolean" : "text",
                        "type",
                        pick(List.of("true", "false", "blank", "notBlank")));
            case "day", "at" ->
                Map.of(
                        "filterType",
                        advanced ? pick(List.of("date", "dateString", "dateTime", "dateTimeString")) : "date",
                        "type",
                        pick(COMPARISONS),
                        advanced ? "filter" : "dateFrom",
                        moment(),
                        advanced ? "filterTo" : "dateTo",
                        moment());
            default ->
                below(4) == 0
                        ? Map.of(
                                "filterType",
                                "bigint",
                                "type",
                                pick(COMPARISONS),
                                "filter",
                                "0",
                                "filterTo",
                                "9007199254740993")
                        : Map.of(
                                "filterType",
                                "number",
                                "type",
                                pick(COMPARISONS),
                                "filter",
                                number(),
                                "filterTo",
                                number());
        };
    }

    private String moment() {
        return pick(TEXTS.get(pick(List.of("day", "at")))).replace('T', below(2) == 0 ? 'T' : ' ');
    }

    private BigDecimal number() {
        return new BigDecimal(pick(TEXTS.get(pick(List.of("qty", "price")))));
    }
}
