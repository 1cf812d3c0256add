package dev.pintle.api.flexmonster;

import static dev.pintle.api.flexmonster.Client.assertJson;
import static dev.pintle.api.flexmonster.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagingTest {
    private static final String MEMBERS = "'field':$N,'page':0";

    private final MemoryParser parser = new MemoryParser();

    @TempDir
    private Path home;

    private TestServer start(String sections) throws IOException {
        return TestServer.start(
                home, json("{'DataSources':[{'Type':'memory','Indexes':{'numbers':null}}]," + sections + "}"), parser);
    }

    private void write(int first, int last) {
        parser.put(
                "numbers",
                List.of(ColumnInfo.of("N", ColumnType.INTEGER), ColumnInfo.of("Same", ColumnType.STRING)),
                IntStream.rangeClosed(first, last)
                        .mapToObj(each -> new Object[] {each, "x"})
                        .toArray(Object[][]::new));
    }

    private static String next(JsonNode page) {
        return ",'pageToken':'" + page.get("nextPageToken").text() + "'";
    }

    @Test
    void pagesByTokenAndByNumber() throws IOException {
        write(1, 501);
        try (TestServer server = start("'Flexmonster':{'PageSize':500,'Version':'2.8.22'}")) {
            Client client = new Client(server, "numbers", null);
            assertJson(client.call("handshake", "").ok(), "{'version':'2.8.22'}");
            JsonNode first = client.call("members", MEMBERS).ok();
            assertThat(first.get("members").items()).hasSize(500);
            String last = "{'members':[{'value':501}],'page':1,'pageTotal':2}";
            assertJson(client.call("members", MEMBERS + next(first)).ok(), last);
            assertJson(client.call("members", "'field':$N,'page':1").ok(), last);
            assertJson(client.call("members", "'field':$N,'page':2").ok(), "{'members':[],'page':2,'pageTotal':2}");
            assertJson(
                    client.call(
                                    "select",
                                    "'page':1,'query':{'fields':[$N],'aggs':{'values':[{'field':$N,'func':'count'}]}}")
                            .ok(),
                    "{'fields':[$N],'hits':[[501]],'aggs':[{'values':{'N':{'count':501}}}],'page':1,'pageTotal':2}");
            assertThat(client.select("{'fields':[$N],'limit':500}").properties())
                    .containsOnlyKeys("fields", "hits");
        }
    }

    @Test
    void keepsToOneVersionAcrossAReload() throws IOException {
        write(1, 3);
        try (TestServer server = start("'Flexmonster':{'PageSize':2}")) {
            Client client = new Client(server, "numbers", null);
            JsonNode first = client.call("members", MEMBERS).ok();
            write(11, 14);
            server.pintle().indexes().reload("numbers").join();
            assertJson(client.call("members", MEMBERS + next(first)).ok().get("members"), "[{'value':3}]");
            assertThat(client.total("sum", "N", "null")).isEqualTo(Client.value("50"));
            TestServer.Reply gone = client.call("members", MEMBERS + ",'pageToken':'v1.1.2.gone'");
            assertThat(gone.status()).isEqualTo(409);
            assertThat(gone.json().get("code").text()).isEqualTo("STALE_VERSION");
        }
    }

    @Test
    void keepsNumberedPagesToOneVersionForEachCallerAndRequest() throws IOException {
        write(1, 3);
        try (TestServer server = start("""
                'Flexmonster':{'PageSize':2},
                'Security':{'Roles':{'reader':{'Indexes':{'*':{}}}},'AnonymousRoles':['reader'],
                            'Tokens':[{'Token':'another-readers-token','Roles':['reader']}]}""")) {
            Client client = new Client(server, "numbers", null);
            Client other = new Client(server, "numbers", "another-readers-token");
            String rows = "'query':{'fields':[$N]},'page':";
            client.call("select", rows + 0).ok();
            write(11, 14);
            server.pintle().indexes().reload("numbers").join();
            other.call("select", rows + 0).ok();
            client.call("members", MEMBERS).ok();
            assertJson(client.call("select", rows + 1).ok().get("hits"), "[[3]]");
            assertJson(other.call("select", rows + 1).ok().get("hits"), "[[13],[14]]");
            assertJson(client.call("select", rows + 0).ok().get("hits"), "[[11],[12]]");
            assertJson(client.call("select", rows + 1).ok().get("hits"), "[[13],[14]]");
        }
    }

    @Test
    void honoursATokenAfterARestartWithAnotherPageSize() throws IOException {
        write(1, 5);
        JsonNode first;
        try (TestServer server = start("'Flexmonster':{'PageSize':2}")) {
            first = new Client(server, "numbers", null).call("members", MEMBERS).ok();
        }
        try (TestServer server = start("'Flexmonster':{'PageSize':3}")) {
            assertJson(
                    new Client(server, "numbers", null)
                            .call("members", MEMBERS + next(first))
                            .ok()
                            .get("members"),
                    "[{'value':3},{'value':4}]");
        }
    }

    @Test
    void makesPagesSmallEnoughForTheLimitOnOneAnswer() throws IOException {
        write(1, 30);
        try (TestServer server = start("'Limits':{'ResultCells':50}")) {
            Client client = new Client(server, "numbers", null);
            String request = "'query':{'aggs':{'values':[{'field':$N,'func':'sum'}],'by':{'rows':[$Same,$N]}}}";
            JsonNode page = client.call("select", request).ok();
            List<Object> entries = new ArrayList<>(
                    page.get("aggs").items().stream().map(Client::plain).toList());
            while (page.get("nextPageToken").isPresent()) {
                page = client.call("select", request + next(page)).ok();
                page.get("aggs").items().forEach(entry -> entries.add(Client.plain(entry)));
            }
            assertThat(entries).hasSize(32).doesNotHaveDuplicates();
        }
    }

    @Test
    void refusesToStartWithABadSection() {
        Map.of("{'Version':'2.9'}", "Flexmonster.Version must be three", "{'PageSzie':5}", "Did you mean \"PageSize\"")
                .forEach((section, complaint) -> assertThatThrownBy(
                                () -> start("'Flexmonster':" + section).close())
                        .hasMessageContaining(complaint));
    }
}
