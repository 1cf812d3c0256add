package dev.pintle.api.flexmonster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.testing.TestServer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the protocol's calls. Requests and expected answers are written with ' for ", and $Name for a field reference. */
record Client(TestServer server, String index, String token) {
    static String json(String shorthand) {
        return shorthand.replaceAll("\\$([\\w.]+)", "{'uniqueName':'$1'}").replace('\'', '"');
    }

    /** The plain value, in which numbers that are equal are equal objects. */
    static Object value(String shorthand) {
        return plain(Json.parseRequest(json(shorthand)));
    }

    static Object plain(JsonNode node) {
        if (node.isObject()) {
            Map<String, Object> map = new LinkedHashMap<>();
            node.properties().forEach((key, each) -> map.put(key, plain(each)));
            return map;
        }
        if (node.isArray()) {
            return node.items().stream().map(Client::plain).toList();
        }
        return node.value() instanceof BigDecimal number ? number.stripTrailingZeros() : node.value();
    }

    static void assertJson(JsonNode actual, String expected) {
        assertThat(plain(actual)).isEqualTo(value(expected));
    }

    TestServer.Reply call(String type, String properties) {
        String body =
                "{'type':'" + type + "','index':'" + index + "'" + (properties.isEmpty() ? "" : ",") + properties + "}";
        return server.post("/api/flexmonster/" + type, token, json(body));
    }

    JsonNode select(String query) {
        return call("select", "'page':0,'query':" + query).ok();
    }

    /** The values of a field's members under a filter. */
    List<Object> members(String field, String filter) {
        return call("members", "'field':" + field + ",'filter':" + filter).ok().get("members").items().stream()
                .map(each -> plain(each.get("value")))
                .toList();
    }

    /** The grand total of one function under a filter; null if it has none. */
    Object total(String function, String field, String filter) {
        return plain(select("{'aggs':{'values':[{'field':$" + field + ",'func':'" + function + "'}]},'filter':" + filter
                        + "}")
                .get("aggs")
                .items()
                .get(0)
                .get("values")
                .get(field)
                .get(function));
    }
}
