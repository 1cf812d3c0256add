package dev.pintle.model;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.ValueType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Makes requests in Flexmonster's protocol, on the fields that a caller sees. */
record Requests(Dice dice, Sample sample, List<String> fields, Set<Aggregation> functions) {
    private static final List<String> GENERAL = List.of("equal", "not_equal", "between", "not_between");
    private static final List<String> ORDERED = List.of("greater", "greater_equal", "less", "less_equal");
    private static final List<String> SEARCHES =
            List.of("begin", "not_begin", "end", "not_end", "contain", "not_contain");
    private static final List<String> DATED = List.of("before", "before_equal", "after", "after_equal");
    private static final List<String> SMALL_NUMBERS = List.of(Samples.COUNT, Samples.PRICE, Samples.RATIO);

    JsonNode any() {
        Map<String, Object> request = new LinkedHashMap<>(Map.of("index", sample.name()));
        int kind = dice.below(6);
        Map<String, Object> query = kind == 0 ? request : new LinkedHashMap<>();
        if (kind == 0) {
            request.put("field", reference(dice.pick(fields)));
        } else if (kind == 1) {
            query.put("fields", dice.list(1, 4, () -> reference(dice.pick(fields))));
            query.put("aggs", dice.oneIn(2) ? Map.of("values", dice.list(0, 2, this::value)) : null);
            query.put("limit", dice.pick(Arrays.asList(null, 3, Lab.SMALL_PAGE, Lab.SMALL_PAGE + 1, 1000)));
        } else {
            query.put("aggs", aggregates());
        }
        query.put("filter", dice.oneIn(5) ? null : dice.oneIn(2) ? group(2) : dice.list(0, 2, () -> fieldFilter(1)));
        request.put("type", kind == 0 ? "members" : "select");
        request.put("query", kind == 0 ? null : query);
        request.put("page", 0);
        return Json.parseRequest(Json.text(request));
    }

    private Map<String, Object> aggregates() {
        Map<String, Object> aggregates = new LinkedHashMap<>();
        aggregates.put("values", dice.list(0, 3, this::value));
        if (!dice.oneIn(6)) {
            Map<String, Object> references = new HashMap<>();
            Supplier<Object> key = () -> references.computeIfAbsent(dice.pick(fields), this::reference);
            aggregates.put("by", new TreeMap<>(Map.of("rows", dice.list(0, 2, key), "cols", dice.list(0, 1, key))));
        }
        return aggregates;
    }

    private Map<String, Object> reference(String field) {
        Map<String, Object> reference = new LinkedHashMap<>(Map.of("uniqueName", field));
        if (sample.types().get(field).isTemporal() && dice.oneIn(2)) {
            reference.put("interval", dice.pick(List.of("d", "h", "m", "s", "M", "q", "y")));
        }
        return reference;
    }

    private Map<String, Object> value() {
        if (dice.oneIn(3)) {
            // A longer table's product would be out of a double's range.
            return measure(
                    dice.pick(SMALL_NUMBERS),
                    List.of("average", "stdevp", "stdevs", sample.rows().size() > 150 ? "sum" : "product"));
        }
        return exactValue();
    }

    private Map<String, Object> exactValue() {
        String field = dice.pick(dice.oneIn(2) ? fields : SMALL_NUMBERS);
        ValueType type = sample.types().get(field);
        return measure(
                field,
                type.isNumber()
                        ? List.of("sum", "none", "count", "distinctcount", "median", "min", "max")
                        : type.isTemporal()
                                ? List.of("count", "distinctcount", "min", "max")
                                : List.of("count", "distinctcount"));
    }

    private Map<String, Object> measure(String field, List<String> names) {
        String name = dice.pick(names);
        boolean supported = Aggregation.labelled(name).map(functions::contains).orElse(true);
        return new TreeMap<>(Map.of("field", Map.of("uniqueName", field), "func", supported ? name : "count"));
    }

    private Object group(int depth) {
        return new TreeMap<>(Map.of(
                "type",
                dice.pick(List.of("and", "or")),
                "value",
                dice.list(0, 3, () -> depth > 0 && dice.oneIn(4) ? group(depth - 1) : fieldFilter(1))));
    }

    private Object fieldFilter(int depth) {
        String field = dice.pick(fields);
        Map<String, Object> reference = reference(field);
        Map<String, Object> filter = new LinkedHashMap<>(Map.of("field", reference));
        Supplier<Object> member = () -> member(field, (String) reference.getOrDefault("interval", ""), depth);
        do {
            switch (dice.below(6)) {
                case 0 -> filter.put("include", dice.list(0, 6, member));
                case 1 -> filter.put("exclude", dice.list(0, 3, member));
                case 2 -> filter.putAll(valueFilter());
                default -> {
                    filter.remove("value");
                    filter.put("query", condition(field));
                }
            }
        } while (dice.oneIn(8));
        return filter;
    }

    private Object member(String field, String interval, int depth) {
        Map<String, Object> member = new LinkedHashMap<>();
        Object value = Protocol.plain(Samples.operand(dice, sample, field), interval);
        member.put(
                "member",
                dice.oneIn(6)
                        ? dice.pick(Arrays.asList("", null))
                        : field.equals(Samples.HUGE) ? value.toString() : value);
        if (depth > 0 && dice.oneIn(5)) {
            member.put("filter", fieldFilter(depth - 1));
        }
        return member;
    }

    private Map<String, Object> valueFilter() {
        Map<String, Object> measure = exactValue();
        Supplier<Object> operand = () -> {
            List<Sample.Row> some =
                    sample.rows().isEmpty() ? List.of() : dice.list(1, 4, () -> dice.pick(sample.rows()));
            return Objects.requireNonNullElse(Protocol.measure(Json.parseRequest(Json.text(measure)), some), 1);
        };
        Object query = dice.oneIn(2)
                ? Map.of(dice.pick(List.of("top", "bottom")), dice.below(5))
                : condition(ORDERED, operand);
        return new TreeMap<>(Map.of("query", query, "value", measure));
    }

    private Object condition(String field) {
        ValueType type = sample.types().get(field);
        Supplier<Object> held = () -> Protocol.plain(Samples.operand(dice, sample, field), "");
        if (type.isNumber()) {
            return condition(ORDERED, held);
        }
        if (type.isTemporal()) {
            return condition(
                    DATED, () -> ((BigDecimal) held.get()).longValue() + dice.pick(List.of(0, 0, 1, -1, 86_399_999)));
        }
        return condition(
                dice.oneIn(2) ? SEARCHES : ORDERED,
                () -> dice.oneIn(2) ? Expressions.fragment(dice, (String) held.get()) : held.get());
    }

    private Object condition(List<String> own, Supplier<Object> operand) {
        String name = dice.pick(dice.oneIn(2) ? own : GENERAL);
        return Map.of(name, name.endsWith("between") ? List.of(operand.get(), operand.get()) : operand.get());
    }
}
