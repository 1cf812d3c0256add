package dev.pintle.api.aggrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.testing.TestServer;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One caller's requests to one index. Bodies are JSON with single quotes for double ones. */
record Grid(TestServer server, String index, String token) {
    static String json(String text) {
        return text.replace('\'', '"');
    }

    /** Columns as the grid sends them: "region", or "qty:sum" for a value column. */
    static String cols(String... columns) {
        return Stream.of(columns)
                .map(column -> column.split(":"))
                .map(parts -> "{'id': '%1$s', 'displayName': '%1$s', 'field': '%1$s'%2$s}"
                        .formatted(parts[0], parts.length > 1 ? ", 'aggFunc': '" + parts[1] + "'" : ""))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** The given properties of each row, as in "North 4, South null". */
    static String show(JsonNode answer, String... properties) {
        return answer.get("rowData").items().stream()
                .map(row -> Stream.of(properties)
                        .map(name ->
                                row.get(name).isText() && !row.get(name).text().isEmpty()
                                        ? row.get(name).text()
                                        : row.has(name) ? plain(row.get(name)) : "absent")
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(", "));
    }

    static List<String> ids(JsonNode answer) {
        return answer.get("rowData").items().stream()
                .map(row -> row.get("pintle:id").text())
                .toList();
    }

    static void assertRefused(TestServer.Reply reply, int status, String code, String words) {
        assertThat(reply.status()).as(reply::text).isEqualTo(status);
        assertThat(reply.json().get("code").text()).as(reply::text).isEqualTo(code);
        assertThat(reply.json().get("message").text()).contains(words);
    }

    private static String plain(JsonNode value) {
        return value.value() instanceof BigDecimal number
                ? number.stripTrailingZeros().toPlainString()
                : value.toString();
    }

    Grid as(String otherToken) {
        return new Grid(server, index, otherToken);
    }

    TestServer.Reply post(String route, String body, Object... arguments) {
        return server.post("/api/ag-grid/" + index + "/" + route, token, json(body.formatted(arguments)));
    }

    JsonNode rows(String body, Object... arguments) {
        return post("rows", body, arguments).ok();
    }

    JsonNode selection(String body, Object... arguments) {
        return post("selection", body, arguments).ok();
    }

    JsonNode columns() {
        return server.get("/api/ag-grid/" + index + "/columns", token).ok();
    }
}
