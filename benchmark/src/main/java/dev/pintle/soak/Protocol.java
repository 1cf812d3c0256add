package dev.pintle.soak;

import dev.pintle.benchmark.Server;
import dev.pintle.soak.Model.Question;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ways to ask a question. In a request, ' stands for ", BY for the field and CHOSEN for the product. */
enum Protocol {
    FLEXMONSTER("flexmonster/select", """
            {'index': 'sales', 'query': {
              'aggs': {'values': [{'field': {'uniqueName': 'AMOUNT'}, 'func': 'sum'}], 'by': {'rows': [{'uniqueName': 'BY'}]}},
              'filter': [{'field': {'uniqueName': 'PRODUCT'}, 'include': [{'member': 'CHOSEN'}]}]}}"""),
    AG_GRID("ag-grid/sales/rows", """
            {'startRow': 0, 'endRow': 500, 'needsGrandTotal': true, 'rowGroupCols': [{'id': 'BY', 'field': 'BY'}],
             'valueCols': [{'id': 'AMOUNT', 'field': 'AMOUNT', 'aggFunc': 'sum'}],
             'filterModel': {'PRODUCT': {'filterType': 'set', 'values': ['CHOSEN']}}}"""),
    CONNECTREPORT("connectreport/" + Soak.KEY + "/getTable", """
            {'options': {'fields': [{'fieldDef': 'sales.BY'}, {'fieldDef': 'Sum(sales.AMOUNT)'}],
              'selections': [{'fieldDef': 'sales.PRODUCT', 'fieldValues': [{'text': 'CHOSEN'}]}]}}"""),
    PIVOT("indexes/sales/pivot", """
            {'slice': {'rows': [{'uniqueName': 'BY'}], 'measures': [{'uniqueName': 'AMOUNT', 'aggregation': 'sum'}]},
             'filters': [{'uniqueName': 'PRODUCT', 'filter': {'members': ['CHOSEN']}}]}"""),
    CSV_EXPORT("indexes/sales/export", """
            {'format': 'csv', 'filters': [{'uniqueName': 'PRODUCT', 'filter': {'members': ['CHOSEN']}}]}""");

    private final String route;
    private final String request;

    Protocol(String route, String request) {
        this.route = route;
        this.request = request;
    }

    /** The cents of each member. An answer that contradicts itself, or shows a hidden field, is an exception. */
    Map<String, Long> ask(Connection connection, Question question, boolean administrator) throws IOException {
        String by = question.by().name();
        String body = request.replace('\'', '"')
                .replace("BY", by)
                .replace("CHOSEN", Model.Field.PRODUCT.member(question.product()));
        byte[] answer = connection.send("POST", route, body.getBytes(StandardCharsets.UTF_8));
        return switch (this) {
            case FLEXMONSTER -> sums(Server.parse(answer).getJsonArray("aggs"), "/keys/" + by, "/values/AMOUNT/sum");
            case PIVOT -> sums(Server.parse(answer).getJsonArray("data"), "/r0", "/v0");
            case AG_GRID -> {
                JsonObject block = Server.parse(answer);
                yield totalling(
                        members(block.getJsonArray("rowData"), "/" + by, "/AMOUNT"),
                        at(block, "/grandTotalData/AMOUNT"));
            }
            case CONNECTREPORT -> members(Server.parse(answer).getJsonArray("table"), "/0/text", "/1/number");
            case CSV_EXPORT -> records(answer, question, administrator);
        };
    }

    /** The first cell is the grand total. */
    private static Map<String, Long> sums(JsonArray cells, String member, String value) {
        return totalling(members(cells.subList(1, cells.size()), member, value), at(cells.get(0), value));
    }

    private static Map<String, Long> members(List<JsonValue> cells, String member, String value) {
        Map<String, Long> sums = new HashMap<>();
        for (JsonValue cell : cells) {
            String name = at(cell, member).toString().replace("\"", "");
            require(sums.put(name, cents(at(cell, value).toString())) == null, name + " stands twice");
        }
        return sums;
    }

    private static Map<String, Long> totalling(Map<String, Long> sums, JsonValue total) {
        require(
                total instanceof JsonNumber
                        && cents(total.toString())
                                == sums.values().stream()
                                        .mapToLong(each -> each)
                                        .sum(),
                "The total " + total + " is not that of the members");
        return sums;
    }

    private static Map<String, Long> records(byte[] answer, Question question, boolean administrator) {
        List<String> lines = new String(answer, StandardCharsets.UTF_8).lines().toList();
        require(
                lines.get(0).equals("\uFEFFREGION,PRODUCT,SHOP,AMOUNT" + (administrator ? ",COST" : "")),
                "The fields are " + lines.get(0));
        Map<String, Long> sums = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            sums.merge(cells[question.by().ordinal()], cents(cells[3]), Long::sum);
        }
        return sums;
    }

    /** Follows a path such as /keys/0. */
    private static JsonValue at(JsonValue start, String path) {
        JsonValue value = start;
        for (String step : path.substring(1).split("/", -1)) {
            value = value instanceof JsonArray array
                    ? array.get(Integer.parseInt(step))
                    : value.asJsonObject().getOrDefault(step, JsonValue.NULL);
        }
        return value;
    }

    private static long cents(String number) {
        return new BigDecimal(number).movePointRight(2).longValueExact();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}
