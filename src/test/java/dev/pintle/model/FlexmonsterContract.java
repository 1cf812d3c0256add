package dev.pintle.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.ValueType;
import dev.pintle.testing.TestServer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Over HTTP and through all its pages, each role gets what the {@link Protocol} answers from that role's rows. */
public abstract class FlexmonsterContract extends Contract {
    /** @param visible the table without the rows that the role may not see */
    public record Call(String role, Sample visible, JsonNode request) {}

    @Property(seed = "7")
    public void answersAsTheProtocolSays(@ForAll("calls") Call call) {
        Protocol protocol = new Protocol(call.visible());
        JsonNode query = call.request().get("query");
        for (TestServer server : lab().servers()) {
            List<JsonNode> pages = pages(server, call);
            if (query.isAbsent()) {
                Plain.assertAlike(call, protocol.members(call.request()), items(pages, "members"));
            } else if (query.get("fields").isAbsent()) {
                assertEntries(call, protocol.entries(query), items(pages, "aggs"));
            } else {
                Plain.assertAlike(call, protocol.hits(query), items(pages, "hits"));
                for (JsonNode page : pages) {
                    assertEntries(
                            call,
                            query.get("aggs").isAbsent() ? Map.of() : protocol.entries(query),
                            items(List.of(page), "aggs"));
                }
            }
        }
    }

    @Provide
    Arbitrary<Call> calls() {
        return Dice.arbitrary(dice -> {
            Sample sample = lab().sample(dice);
            Roles roles = lab().roles();
            List<String> granted = roles.names().stream()
                    .filter(name -> roles.rows(List.of(name), sample).isPresent())
                    .toList();
            List<String> caller = List.of(dice.oneIn(3) ? dice.pick(granted) : Roles.EVERYTHING);
            List<String> fields = new ArrayList<>(sample.types().keySet());
            fields.removeAll(roles.hiddenFields(caller, sample));
            return new Call(
                    caller.get(0),
                    roles.rows(caller, sample).orElseThrow(),
                    new Requests(dice, sample, fields, lab().functions()).any());
        });
    }

    private static List<JsonNode> pages(TestServer server, Call call) {
        List<JsonNode> pages = new ArrayList<>();
        Map<String, Object> request = new LinkedHashMap<>(call.request().properties());
        do {
            JsonNode page = server.post(
                            "/api/flexmonster/" + call.request().get("type").text(),
                            Roles.token(call.role()),
                            Json.text(request))
                    .ok();
            pages.add(page);
            request.put("pageToken", page.get("nextPageToken").value());
        } while (request.get("pageToken") != null);
        assertThat(pages.get(0).get("pageTotal").integerOr(1, 1, Integer.MAX_VALUE))
                .isEqualTo(pages.size());
        return pages;
    }

    private static void assertEntries(Call call, Map<Object, Object> expected, List<Object> actual) {
        Map<Object, Object> left = new HashMap<>(expected);
        for (Object item : actual) {
            Map<?, ?> entry = (Map<?, ?>) item;
            Object keys = Objects.requireNonNullElse(entry.get("keys"), Map.of());
            Object values = Objects.requireNonNullElse(left.remove(keys), "no such entry, or none again");
            Plain.assertAlike(
                    call,
                    List.of(keys.equals(Map.of()) ? Map.of("values", values) : Map.of("keys", keys, "values", values)),
                    List.of(entry));
        }
        assertThat(left).as("the entries that are missing").isEmpty();
    }

    private static List<Object> items(List<JsonNode> pages, String property) {
        return pages.stream()
                .flatMap(page -> page.get(property).items().stream())
                .map(item -> plain(item, ""))
                .toList();
    }

    private static Object plain(JsonNode node, String key) {
        if (node.isObject()) {
            Map<String, Object> map = new HashMap<>();
            node.properties().forEach((name, each) -> map.put(name, plain(each, name)));
            return map;
        }
        if (node.isArray()) {
            return node.items().stream().map(item -> plain(item, "")).toList();
        }
        return node.isText()
                ? node.text()
                : Plain.as(node.number(), Protocol.ROUNDED.contains(key) ? ValueType.DOUBLE : ValueType.DECIMAL);
    }
}
