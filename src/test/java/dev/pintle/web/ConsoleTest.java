package dev.pintle.web;

import dev.pintle.Pintle;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.testing.Browser;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The admin console's journeys, in a browser. */
class ConsoleTest {
    private static final String HARVEST = """
            Valley,Fruit,Kg,Cost
            East,Pear,1,10
            East,Plum,2,20
            West,Pear,4,40
            <img src=x>,Fig,8,80
            ,Fig,16,160
            """;

    @Test
    void managesIndexesAndAccess(@TempDir Path home, @TempDir Path openHome) throws Exception {
        Files.writeString(Files.createDirectory(home.resolve("data")).resolve("harvest.csv"), HARVEST);
        Files.writeString(openHome.resolve("pintle.json"), "{}");
        String configuration = """
                {"DataSources": [
                   {"Type": "csv", "Indexes": {"harvest": {"Path": "data/harvest.csv"}, "budget": {"Path": "data/budget.csv", "Watch": false}}},
                   {"Type": "held", "Indexes": {"events": null}}],
                 "Admin": {"Folders": ["data"]},
                 "Security": {
                   "Authorization": {"Enabled": true},
                   "Roles": {"admin": {"Admin": true},
                             "east": {"Indexes": {"harvest": {"Filters": [{"Field": "Valley", "Include": ["East"]}]}}}},
                   "Users": {"ines": {"Password": "from the file", "Roles": ["east"]}},
                   "Tokens": [{"Name": "root", "Token": "AdminToken", "Roles": ["admin"]}]}}
                """;
        try (TestServer server = TestServer.start(home, configuration, new HeldParser(home.resolve("hold")));
                TestServer open = new TestServer(new Pintle.Surroundings(
                        openHome,
                        Map.of("PINTLE_ADMIN_TOKEN", "AdminToken"),
                        Executors.defaultThreadFactory(),
                        Clock.systemUTC(),
                        List.of()))) {
            Browser.run(
                    server,
                    "console.test.js",
                    Map.of(
                            "PINTLE_TEST_HOME",
                            home.toString(),
                            "PINTLE_TEST_OPEN_SERVER",
                            open.address("").toString()));
        }
    }

    @Test
    void addsADatabaseQuery(@TempDir Path home) throws Exception {
        try (Databases.Database database = Databases.postgresql()) {
            database.execute("create table orders (zip integer, amount numeric(6, 2))");
            database.execute("insert into orders values (10115, 0.10), (20095, 0.20)");
            String configuration = """
                    {"Admin": {"Connections": {"shop": "%s"}},
                     "Security": {"Roles": {"admin": {"Admin": true}}, "Tokens": [{"Token": "AdminToken", "Roles": ["admin"]}]}}
                    """.formatted(database.url());
            try (TestServer server = TestServer.start(home, configuration)) {
                Browser.run(server, "console-database.test.js");
            }
        }
    }

    /** Gives five rows, and waits after the second for as long as a file exists. */
    private record HeldParser(Path hold) implements Parser {
        @Override
        public String type() {
            return "held";
        }

        @Override
        public ParsedData parse(IndexOptions options) {
            return new ParsedData() {
                private long given;

                @Override
                public List<ColumnInfo> columns() {
                    return List.of(ColumnInfo.of("N", ColumnType.INTEGER));
                }

                @Override
                public Object[][] nextBatch() throws IOException {
                    options.reporter().progress(given, 5);
                    try {
                        while (given == 2 && Files.exists(hold)) {
                            Thread.sleep(20);
                        }
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                        throw new InterruptedIOException();
                    }
                    return given == 5 ? null : new Object[][] {{++given}};
                }

                @Override
                public void close() {}
            };
        }
    }
}
