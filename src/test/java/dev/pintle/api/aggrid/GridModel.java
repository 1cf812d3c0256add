package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The grid's client-side rules over a list of records, in plain loops. It reads the same JSON as the server, and shares
 * no code with it. Values are String, Boolean, BigDecimal or LocalDateTime, and null for the blank.
 */
record GridModel(List<Map<String, Object>> records, JsonNode request) {
    /** A group, or with no key a total. */
    record Node(Object key, List<Map<String, Object>> records) {}

    static int compare(Object one, Object other) {
        if (one == null || other == null) {
            return (one == null ? 0 : 1) - (other == null ? 0 : 1);
        }
        return one instanceof String text
                ? text.compareTo((String) other)
                : one instanceof BigDecimal number
                        ? number.compareTo((BigDecimal) other)
                        : one instanceof Boolean flag
                                ? flag.compareTo((Boolean) other)
                                : ((LocalDateTime) one).compareTo((LocalDateTime) other);
    }

    /** A value from a request or an answer, in the type of its column. */
    static Object read(String column, Object json) {
        if (json == null || json.equals("")) {
            return null;
        }
        String text = json.toString();
        return switch (column) {
            case "word", "tag" -> text;
            case "ok" -> Boolean.valueOf(text);
            case "day", "at" -> LocalDateTime.parse(text.length() == 10 ? text + "T00:00" : text.replace(' ', 'T'));
            default -> new BigDecimal(text);
        };
    }

    List<String> ids(String list) {
        return request.get(list).items().stream()
                .map(each -> each.get("id").text())
                .toList();
    }

    boolean pivots() {
        return request.get("pivotMode").flagOr(false) && !ids("pivotCols").isEmpty();
    }

    String separator() {
        return request.get("pivotResultFieldSeparator").optionalText().orElse("_");
    }

    List<Map<String, Object>> filtered() {
        JsonNode model = request.get("filterModel");
        return records.stream()
                .filter(record -> model.get("filterType").isText()
                        ? advanced(model, record)
                        : model.properties().entrySet().stream()
                                .filter(each -> record.containsKey(each.getKey()))
                                .allMatch(each -> passes(
                                        each.getKey(), each.getKey(), each.getValue(), record.get(each.getKey()))))
                .toList();
    }

    List<Map<String, Object>> inPath() {
        List<Map<String, Object>> left = filtered();
        List<JsonNode> keys = request.get("groupKeys").items();
        for (int i = 0; i < keys.size(); i++) {
            String column = ids("rowGroupCols").get(i);
            left = having(left, column, read(column, keys.get(i).value()));
        }
        return left;
    }

    List<Map<String, Object>> sorted(List<Map<String, Object>> some) {
        return some.stream().sorted(order((record, id) -> record.get(id))).toList();
    }

    /** The groups by a column, or with null the one total, after the filters on result columns, and sorted. */
    List<Node> nodes(String column) {
        List<Map<String, Object>> some = inPath();
        List<Node> nodes = column == null
                ? List.of(new Node(null, some))
                : members(some, column).stream()
                        .map(key -> new Node(key, having(some, column, key)))
                        .toList();
        return nodes.stream()
                .filter(node -> request.get("filterModel").get("filterType").isText()
                        || request.get("filterModel").properties().entrySet().stream()
                                .filter(each -> isResult(each.getKey()))
                                .allMatch(each -> passes(
                                        "qty",
                                        parts(each.getKey())
                                                .get(ids("pivotCols").size()),
                                        each.getValue(),
                                        cell(node, each.getKey()))))
                .sorted(order((node, id) -> id.equals("ag-Grid-AutoColumn") || id.equals(column)
                        ? node.key()
                        : isResult(id)
                                ? cell(node, id)
                                : ids("valueCols").contains(id) ? aggregate(node.records(), id) : null))
                .toList();
    }

    /** Each combination of pivot keys that the filtered records have. */
    List<List<Object>> pivotKeys() {
        List<List<Object>> found = new ArrayList<>();
        collect(filtered(), List.of(), found);
        return found;
    }

    /** A result column's keys and value column, as the grid splits them and a page decodes them. */
    List<String> parts(String name) {
        return Stream.of(name.split(Pattern.quote(separator()), -1))
                .map(part -> java.net.URLDecoder.decode(
                        part.replaceAll("%(?![0-9A-F]{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
    }

    Object cell(Node node, String name) {
        List<String> parts = parts(name);
        List<Map<String, Object>> left = node.records();
        for (int i = 0; i < parts.size() - 1; i++) {
            String column = ids("pivotCols").get(i);
            left = having(left, column, read(column, parts.get(i)));
        }
        return aggregate(left, parts.get(parts.size() - 1));
    }

    Object aggregate(List<Map<String, Object>> some, String column) {
        List<BigDecimal> all =
                some.stream().map(record -> (BigDecimal) record.get(column)).toList();
        List<BigDecimal> values = all.stream().filter(Objects::nonNull).sorted().toList();
        int count = values.size();
        BigDecimal sum = values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        return switch (request.get("valueCols")
                .items()
                .get(ids("valueCols").indexOf(column))
                .get("aggFunc")
                .text()) {
            case "count" -> BigDecimal.valueOf(all.size());
            case "countvalues" -> BigDecimal.valueOf(count);
            case "distinctcount" -> BigDecimal.valueOf(new TreeSet<>(values).size());
            case "first" -> all.isEmpty() ? null : all.get(0);
            case "last" -> all.isEmpty() ? null : all.get(all.size() - 1);
            case "sum" -> count == 0 ? null : sum;
            case "min" -> count == 0 ? null : values.get(0);
            case "max" -> count == 0 ? null : values.get(count - 1);
            case "avg" -> count == 0 ? null : sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128);
            case "median" ->
                count == 0
                        ? null
                        : values.get(count / 2).add(values.get((count - 1) / 2)).divide(BigDecimal.valueOf(2));
            default -> throw new AssertionError(request);
        };
    }

    static List<Map<String, Object>> having(List<Map<String, Object>> some, String column, Object key) {
        return some.stream()
                .filter(record -> compare(record.get(column), key) == 0)
                .toList();
    }

    static List<Object> members(List<Map<String, Object>> some, String column) {
        Set<Object> members = new TreeSet<>(GridModel::compare);
        some.forEach(record -> members.add(record.get(column)));
        return new ArrayList<>(members);
    }

    private boolean isResult(String id) {
        return !records.get(0).containsKey(id) && !id.startsWith("ag-Grid-");
    }

    private void collect(List<Map<String, Object>> some, List<Object> keys, List<List<Object>> found) {
        if (keys.size() == ids("pivotCols").size()) {
            found.add(keys);
            return;
        }
        String column = ids("pivotCols").get(keys.size());
        for (Object member : members(some, column)) {
            List<Object> longer = new ArrayList<>(keys);
            longer.add(member);
            collect(having(some, column, member), longer, found);
        }
    }

    private <T> Comparator<T> order(BiFunction<T, String, Object> valueOf) {
        Comparator<T> order = (one, other) -> 0;
        for (JsonNode item : request.get("sortModel").items()) {
            Function<T, Object> key = each -> {
                Object value = valueOf.apply(each, item.get("colId").text().replace("ag-Grid-AutoColumn-", ""));
                return "absolute".equals(item.get("type").value()) && value instanceof BigDecimal number
                        ? number.abs()
                        : value;
            };
            Comparator<T> next = (one, other) -> compare(key.apply(one), key.apply(other));
            order = order.thenComparing(item.get("sort").text().equals("desc") ? next.reversed() : next);
        }
        return order;
    }

    private boolean advanced(JsonNode model, Map<String, Object> record) {
        String type = model.get("type").text();
        if (model.has("conditions")) {
            Stream<JsonNode> parts = model.get("conditions").items().stream();
            return type.equals("AND")
                    ? parts.allMatch(each -> advanced(each, record))
                    : parts.anyMatch(each -> advanced(each, record));
        }
        String column = model.get("colId").text();
        return passes(column, column, model, record.get(column)) != type.equals("isNoneOf");
    }

    /** @param like a column of the value's type */
    private boolean passes(String like, String column, JsonNode model, Object value) {
        Predicate<String> option = name -> request.get("columnOptions")
                .get(column)
                .get(name)
                .flagOr(request.get("defaultColumnOptions").get(name).flagOr(false));
        UnaryOperator<Object> fold = each ->
                each instanceof String text && !option.test("caseSensitive") ? text.toLowerCase(Locale.ROOT) : each;
        boolean blank = value == null || value.toString().isBlank();
        if (model.has("filterModels")) {
            return model.get("filterModels").items().stream()
                    .allMatch(each -> each.isAbsent() || passes(like, column, each, value));
        } else if (model.has("operator")) {
            Stream<JsonNode> parts = model.has("conditions")
                    ? model.get("conditions").items().stream()
                    : Stream.of(model.get("condition1"), model.get("condition2"));
            Predicate<JsonNode> test = each -> passes(like, column, each, value);
            return model.get("operator").text().equals("AND") ? parts.allMatch(test) : parts.anyMatch(test);
        } else if (model.has("values")) {
            return model.get("values").items().stream()
                    .anyMatch(each -> each.isAbsent()
                            ? blank
                            : compare(fold.apply(read(like, each.value())), fold.apply(value)) == 0);
        }
        String type = model.get("type").text();
        if (type.endsWith("lank")) {
            return blank == type.equals("blank");
        } else if (like.equals("ok")) {
            return Boolean.valueOf(type).equals(value);
        } else if (model.get("filterType").text().equals("text")) {
            return value == null
                    ? type.startsWith("not")
                    : text(type, (String) fold.apply(value), (String)
                            fold.apply(model.get("filter").text()));
        } else if (value == null) {
            String name = type.replace("OrEqual", "").replace("inRange", "range");
            return option.test("includeBlanksIn" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1));
        }
        int sign = compare(
                value,
                read(
                        like,
                        model.get(model.has("dateFrom") ? "dateFrom" : "filter").value()));
        return switch (type) {
            case "equals" -> sign == 0;
            case "notEqual" -> sign != 0;
            case "lessThan" -> sign < 0;
            case "lessThanOrEqual" -> sign <= 0;
            case "greaterThan" -> sign > 0;
            case "greaterThanOrEqual" -> sign >= 0;
            default -> {
                int upper = compare(
                        value,
                        read(
                                like,
                                model.get(model.has("dateTo") ? "dateTo" : "filterTo")
                                        .value()));
                yield option.test("inRangeInclusive") ? sign >= 0 && upper <= 0 : sign > 0 && upper < 0;
            }
        };
    }

    private static boolean text(String type, String cell, String part) {
        return switch (type) {
            case "contains" -> cell.contains(part);
            case "notContains" -> !cell.contains(part);
            case "equals" -> cell.equals(part);
            case "notEqual" -> !cell.equals(part);
            case "startsWith" -> cell.startsWith(part);
            default -> cell.endsWith(part);
        };
    }
}
