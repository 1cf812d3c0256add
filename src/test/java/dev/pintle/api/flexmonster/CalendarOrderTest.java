package dev.pintle.api.flexmonster;

import static dev.pintle.api.flexmonster.Client.assertJson;

import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalendarOrderTest {
    @Test
    void listsUnmappedMonthsAndWeekdaysAsACalendarDoes(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve("days.csv"), """
                Month,Weekday,Name,Nothing
                April,FRI,May,
                december,Mon,April,
                ,Sun,Marcus,
                Feb,Mon,May,
                """);
        try (TestServer server = TestServer.start(
                home, Client.json("{'DataSources':[{'Type':'csv','Indexes':{'days':{'Path':'days.csv'}}}]}"))) {
            Client client = new Client(server, "days", null);
            Map.of(
                            "Month",
                                    "[{'value':''},{'value':'Feb'},{'value':'April'},{'value':'december'}],'sorted':true",
                            "Weekday", "[{'value':'Sun'},{'value':'Mon'},{'value':'FRI'}],'sorted':true",
                            "Name", "[{'value':'April'},{'value':'Marcus'},{'value':'May'}]",
                            "Nothing", "[{'value':''}]")
                    .forEach((field, members) -> assertJson(
                            client.call("members", "'field':$" + field).ok(), "{'members':" + members + "}"));
        }
    }
}
