package dev.pintle.model;

import dev.pintle.json.JsonNode;
import dev.pintle.model.Sample.Row;
import dev.pintle.query.Aggregation;
import dev.pintle.query.ValueType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Flexmonster's protocol, answered row by row from a table in memory. It knows nothing of the query model. */
record Protocol(Sample sample) {
    private static final long DAY = 86_400_000;
    private static final Map<String, String> INTERVALS = Map.of(
            "",
            "MILLISECOND",
            "s",
            "SECOND",
            "m",
            "MINUTE",
            "h",
            "HOUR",
            "d",
            "DAY",
            "M",
            "MONTH",
            "q",
            "QUARTER",
            "y",
            "YEAR");
    private static final Map<String, Aggregation> FUNCTIONS = Map.ofEntries(
            Map.entry("sum", Aggregation.SUM),
            Map.entry("none", Aggregation.SUM),
            Map.entry("count", Aggregation.COUNT),
            Map.entry("distinctcount", Aggregation.DISTINCT_COUNT),
            Map.entry("average", Aggregation.AVERAGE),
            Map.entry("median", Aggregation.MEDIAN),
            Map.entry("product", Aggregation.PRODUCT),
            Map.entry("min", Aggregation.MIN),
            Map.entry("max", Aggregation.MAX),
            Map.entry("stdevp", Aggregation.STDEV_POPULATION),
            Map.entry("stdevs", Aggregation.STDEV_SAMPLE));

    /** The functions whose last digits may differ. */
    static final Set<String> ROUNDED = Set.of("average", "product", "stdevp", "stdevs");

    /** In ascending order. */
    List<Object> members(JsonNode request) {
        JsonNode field = request.get("field");
        Function<Object, Object> sent = sender(field);
        return split(select(request.get("filter"), sample.rows()), field).keySet().stream()
                .map(member -> (Object) Map.of("value", sent.apply(member)))
                .toList();
    }

    List<Object> hits(JsonNode query) {
        List<Function<Row, Object>> columns =
                query.get("fields").items().stream().map(this::cell).toList();
        return select(query.get("filter"), sample.rows()).stream()
                .limit(query.get("limit").integerOr(Long.MAX_VALUE, 0, Long.MAX_VALUE))
                .map(row -> (Object)
                        columns.stream().map(column -> column.apply(row)).toList())
                .toList();
    }

    /** The {@code values} of each entry by its {@code keys}, of which the grand total has none. */
    Map<Object, Object> entries(JsonNode query) {
        List<Row> rows = select(query.get("filter"), sample.rows());
        JsonNode by = query.get("aggs").get("by");
        Map<Map<String, Object>, List<Row>> groups = new HashMap<>(by.isAbsent() ? Map.of(Map.of(), rows) : Map.of());
        List<JsonNode> down = by.get("rows").items();
        List<JsonNode> across = by.get("cols").items();
        for (int depth = 0; by.isPresent() && depth <= down.size(); depth++) {
            for (int width = 0; width <= across.size(); width++) {
                Map<String, Function<Row, Object>> keys = new HashMap<>();
                Stream.concat(down.stream().limit(depth), across.stream().limit(width))
                        .forEach(field -> keys.put(name(field), cell(field)));
                groups.putAll(rows.stream()
                        .collect(Collectors.groupingBy(row -> keys.keySet().stream()
                                .collect(Collectors.toMap(
                                        name -> name, name -> keys.get(name).apply(row))))));
            }
        }
        Map<Object, Object> entries = new HashMap<>();
        groups.forEach((keys, theirs) -> {
            Map<String, Map<String, Object>> values = new HashMap<>();
            for (JsonNode measure : query.get("aggs").get("values").items()) {
                Map<String, Object> functions =
                        values.computeIfAbsent(name(measure.get("field")), unused -> new HashMap<>());
                Object result = measure(measure, theirs);
                if (result != null) {
                    String function = measure.get("func").text();
                    functions.put(function, ROUNDED.contains(function) ? result : Plain.as(result, ValueType.DECIMAL));
                }
            }
            entries.put(keys, values);
        });
        return entries;
    }

    private static String name(JsonNode field) {
        return field.get("uniqueName").text();
    }

    /** A value as text or a decimal, or null for the blank. */
    static Object plain(Object value, String interval) {
        if (value instanceof LocalDate || value instanceof LocalDateTime) {
            return BigDecimal.valueOf(Plain.truncate(Plain.time(value), INTERVALS.get(interval))
                    .toInstant(ZoneOffset.UTC)
                    .toEpochMilli());
        }
        return value instanceof Number ? Plain.as(value, ValueType.DECIMAL) : value == null ? null : value.toString();
    }

    private static Object member(Row row, JsonNode field) {
        return plain(row.get(name(field)), field.get("interval").optionalText().orElse(""));
    }

    private Function<Row, Object> cell(JsonNode field) {
        return sender(field).compose(row -> member(row, field));
    }

    private Function<Object, Object> sender(JsonNode field) {
        boolean oversized = sample.rows().stream()
                .anyMatch(row ->
                        row.get(name(field)) instanceof Long whole && (whole >= 1L << 53 || whole <= -(1L << 53)));
        return member -> member == null ? "" : oversized ? member.toString() : member;
    }

    private static Map<Object, List<Row>> split(List<Row> rows, JsonNode field) {
        Map<Object, List<Row>> members = new TreeMap<>(Plain.order(Samples.naturalOrder(name(field))));
        rows.forEach(row -> members.computeIfAbsent(member(row, field), unused -> new ArrayList<>())
                .add(row));
        return members;
    }

    static Object measure(JsonNode measure, List<Row> rows) {
        return Plain.aggregate(
                FUNCTIONS.get(measure.get("func").text()),
                rows.stream().map(row -> member(row, measure.get("field"))).toList());
    }

    private List<Row> select(JsonNode filter, List<Row> rows) {
        if (filter.isAbsent()) {
            return rows;
        }
        if (filter.isObject() && filter.get("type").isAbsent()) {
            return selectByField(filter, rows);
        }
        List<JsonNode> parts = (filter.isArray() ? filter : filter.get("value")).items();
        if (!filter.isArray() && filter.get("type").text().equals("or") && !parts.isEmpty()) {
            return among(rows, parts.stream().map(part -> select(part, rows)), true);
        }
        List<Row> left = rows;
        for (JsonNode part : parts) {
            left = select(part, left);
        }
        return left;
    }

    private List<Row> selectByField(JsonNode filter, List<Row> entering) {
        JsonNode field = filter.get("field");
        List<Row> rows = entering;
        for (String list : List.of("include", "exclude")) {
            List<Row> reaching = rows;
            if (filter.get(list).isPresent()) {
                rows = among(
                        rows,
                        filter.get(list).items().stream().map(entry -> matching(field, entry, reaching)),
                        list.equals("include"));
            }
        }
        for (Map.Entry<String, JsonNode> query :
                filter.get("query").properties().entrySet()) {
            rows = filter.get("value").isPresent()
                    ? among(rows, qualified(filter, query.getKey(), query.getValue(), rows), true)
                    : rows.stream()
                            .filter(row -> passes(row, name(field), query.getKey(), query.getValue()))
                            .toList();
        }
        return rows;
    }

    private List<Row> matching(JsonNode field, JsonNode entry, List<Row> rows) {
        Object wanted = entry.get("member").value();
        String text = wanted == null ? "" : Plain.text(wanted);
        return select(
                entry.get("filter"),
                rows.stream()
                        .filter(row -> Plain.text(Objects.requireNonNullElse(member(row, field), ""))
                                .equals(text))
                        .toList());
    }

    private static List<Row> among(List<Row> rows, Stream<List<Row>> chosen, boolean keep) {
        Set<Long> numbers = chosen.flatMap(List::stream).map(Row::number).collect(Collectors.toSet());
        return rows.stream()
                .filter(row -> numbers.contains(row.number()) == keep)
                .toList();
    }

    private static Stream<List<Row>> qualified(JsonNode filter, String condition, JsonNode operand, List<Row> rows) {
        Function<List<Row>, Object> measure = theirs -> measure(filter.get("value"), theirs);
        Stream<List<Row>> members =
                split(rows, filter.get("field")).values().stream().filter(theirs -> measure.apply(theirs) != null);
        Comparator<List<Row>> smallest = Comparator.comparing(measure, Plain::compare);
        return switch (condition) {
            case "top" ->
                members.sorted(smallest.reversed()).limit(operand.number().longValue());
            case "bottom" -> members.sorted(smallest).limit(operand.number().longValue());
            default ->
                members.filter(
                        theirs -> meets(condition, operand, end -> Plain.compare(measure.apply(theirs), end.value())));
        };
    }

    private boolean passes(Row row, String field, String condition, JsonNode operand) {
        ValueType type = sample.types().get(field);
        Object value = plain(row.get(field), "");
        if (type == ValueType.STRING || type == ValueType.BOOLEAN) {
            String text = value == null ? "" : ((String) value).toLowerCase(Locale.ROOT);
            Function<JsonNode, String> folded = end -> end.text().toLowerCase(Locale.ROOT);
            return switch (condition) {
                case "begin", "not_begin" -> text.startsWith(folded.apply(operand)) == condition.equals("begin");
                case "end", "not_end" -> text.endsWith(folded.apply(operand)) == condition.equals("end");
                case "contain", "not_contain" -> text.contains(folded.apply(operand)) == condition.equals("contain");
                default -> meets(condition, operand, end -> text.compareTo(folded.apply(end)));
            };
        }
        if (value == null) {
            return condition.equals("not_equal");
        }
        if (type.isTemporal() && !operand.isArray() && operand.number().longValue() % DAY == 0) {
            long day = Math.floorDiv(((BigDecimal) value).longValue(), DAY);
            return meets(
                    condition, operand, end -> Long.compare(day, end.number().longValue() / DAY));
        }
        return meets(condition, operand, end -> Plain.compare(value, end.value()));
    }

    /** @param sign of the value less an operand */
    private static boolean meets(String condition, JsonNode operand, Function<JsonNode, Integer> sign) {
        return switch (condition) {
            case "equal" -> sign.apply(operand) == 0;
            case "not_equal" -> sign.apply(operand) != 0;
            case "less", "before" -> sign.apply(operand) < 0;
            case "less_equal", "before_equal" -> sign.apply(operand) <= 0;
            case "greater", "after" -> sign.apply(operand) > 0;
            case "greater_equal", "after_equal" -> sign.apply(operand) >= 0;
            case "between" ->
                sign.apply(operand.items().get(0)) >= 0
                        && sign.apply(operand.items().get(1)) <= 0;
            case "not_between" -> !meets("between", operand, sign);
            default -> throw new IllegalArgumentException(condition);
        };
    }
}
