package dev.pintle.web;

import dev.pintle.testing.Browser;
import dev.pintle.testing.TestServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serves the data for the explorer's journeys, whose expected numbers are worked out from these rows. */
class ExplorerBrowserTest {
    private static final String HARVEST = """
            Valley,Orchard,Fruit,Picked,Amount,Cost
            East,Hilltop,Pear,2023-05-01,10.10,4
            East,Hilltop,Apple,2024-06-01,20.20,5
            East,Brook,Pear,2024-07-01,30,6
            West,Dune,Apple,2023-08-01,100,50
            West,Dune,<img src=x>'s,2024-09-01,5,1
            West,Dune,,2024-09-02,0.70,1
            """;

    private static final String CLOSED = """
            {"DataSources": [{"Type": "csv", "Indexes": {
               "harvest": {"Path": "harvest.csv", "Cube": {"Dimensions": [{"Name": "Place", "Hierarchies": [
                 {"Name": "Site", "Levels": [{"Field": "Valley"}, {"Field": "Orchard"}]}]}]}},
               "many": {"Path": "many.csv"},
               "late": {"Path": "late.csv"}}}],
             "Security": {
               "Authorization": {"Enabled": true},
               "Roles": {"admin": {"Admin": true}, "nobody": {}, "east": {"Indexes": {"harvest": {
                 "Filters": [{"Field": "Valley", "Include": ["East"]}], "HiddenFields": ["Cost"]}}}},
               "Users": {"mara": {"Password": "correct horse", "Roles": ["east"]}},
               "Tokens": [{"Name": "Admin", "Token": "AdminToken", "Roles": ["admin"], "Demo": true},
                          {"Name": "East", "Token": "EastToken", "Roles": ["east"], "Demo": true}]}}
            """;

    private static final String OPEN = """
            {"DataSources": [{"Type": "csv", "Indexes": {"a b#c": {"Path": "ids.csv"}}}]}
            """;

    @Test
    void theJourneysWork(@TempDir Path closedHome, @TempDir Path openHome) throws Exception {
        Files.writeString(closedHome.resolve("harvest.csv"), HARVEST);
        Files.writeString(
                closedHome.resolve("many.csv"),
                IntStream.range(0, 200_000)
                        .mapToObj(row -> "m" + (1_000_000 + row) + "," + row)
                        .collect(Collectors.joining("\n", "Member,Amount\n", "\n")));
        Files.writeString(
                openHome.resolve("ids.csv"), "Id,Total\n9007199254740992,0.01\n9007199254740993,999999999999999\n");
        try (TestServer closed = TestServer.start(closedHome, CLOSED);
                TestServer open = TestServer.start(openHome, OPEN)) {
            Browser.run(
                    closed,
                    "explorer.test.js",
                    Map.of(
                            "PINTLE_TEST_HOME", closedHome.toString(),
                            "PINTLE_TEST_OPEN_SERVER", open.address("").toString()));
        }
    }
}
