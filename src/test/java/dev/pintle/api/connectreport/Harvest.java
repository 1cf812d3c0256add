package dev.pintle.api.connectreport;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import dev.pintle.testing.TestServer.Reply;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** The tables and users of the connector's tests, and a client that asks as ConnectReport does. */
final class Harvest implements AutoCloseable {
    static final String KEY = "k3y-0123456789-abcdef";
    static final String BASE = "/api/connectreport/" + KEY + "/";

    private static final String CONFIGURATION = """
            {"DataSources": [{"Type": "memory", "Indexes": {"odd": {"TimeZone": "Europe/Berlin"}, "targets": null, "many": null,
               "harvest": {"Cube": {"Measures": [{"Name": "Crates", "Field": "Crates", "Aggregation": "max"},
                                                 {"Name": "Price", "Formula": "sum('Paid') / sum('Crates')"}]}}}},
              {"Type": "csv", "Indexes": {"late": {"Path": "missing.csv"}}}],
             "Security": {"Roles": {
               "admin": {"Admin": true},
               "all": {"Indexes": {"*": {}}},
               "east": {"Indexes": {"harvest": {"Filters": [{"Field": "Valley", "Include": ["East"]}], "HiddenFields": ["Paid"]}}},
               "west": {"Indexes": {"harvest": {"Filters": [{"Field": "Valley", "Include": ["West"]}]}}}},
               "Tokens": [{"Token": "AdminToken", "Roles": ["admin"]}]},
             "ConnectReport": {"Key": "%s",
               "Users": {"root": ["admin"], "ann": ["all"], "mara": ["east"], "7f3a-id": ["west"], "Wes@Example.org": ["west"],
                         "barred": [], "stale": ["gone"], "zo\u00eb": ["west"]},
               "Charts": {
                 "bar": {"Name": "Crates by orchard", "Type": "bar", "Index": "harvest", "Category": "Orchard", "Values": ["Crates"]},
                 "top": {"Type": "bar", "Index": "harvest", "Category": "Orchard", "Series": "Fruit", "Values": ["Sum(Crates)"], "Top": 2, "Stacked": true},
                 "line": {"Type": "line", "Index": "harvest", "Category": "Day.Month", "Values": ["Crates", "Avg(Crates)"]},
                 "area": {"Type": "area", "Index": "harvest", "Category": "Day.Month", "Series": "Fruit", "Values": ["Crates"], "Stacked": true},
                 "pie": {"Type": "pie", "Index": "harvest", "Category": "Fruit", "Values": ["Paid"], "Format": "$0,0.00", "Thumbnail": "https://pictures.example/pie.png"},
                 "scatter": {"Type": "scatter", "Index": "harvest", "Category": "Orchard", "Series": "Valley", "Values": ["Crates", "Paid"]},
                 "odd": {"Type": "bar", "Index": "odd", "Category": "Word", "Series": "Word", "Values": ["Count(*)"], "Stacked": true},
                 "debts": {"Type": "pie", "Index": "odd", "Category": "Word", "Values": ["Amount"]},
                 "many": {"Type": "line", "Index": "many", "Category": "N", "Values": ["Count(*)"]},
                 "late": {"Type": "bar", "Index": "late", "Category": "A", "Values": ["B"]},
                 "typo": {"Type": "bar", "Index": "harvest", "Category": "Orchid", "Values": ["Crates"]}}}}
            """.formatted(KEY);

    final TestServer server;

    Harvest(Path home) throws IOException {
        server = TestServer.start(home, CONFIGURATION, tables());
    }

    static MemoryParser tables() {
        return new MemoryParser()
                .put(
                        "harvest",
                        List.of(
                                text("Valley"),
                                text("Orchard"),
                                text("Fruit"),
                                ColumnInfo.of("Day", ColumnType.DATE).withDateLevels(DateLevels.YEAR_MONTH_DAY),
                                ColumnInfo.of("Crates", ColumnType.INTEGER),
                                ColumnInfo.of("Paid", ColumnType.DECIMAL)),
                        pick("East", "Hilltop", "Apple", "2031-08-05", 1000, "1500.10"),
                        pick("East", "Hilltop", "Pear", "2031-09-01", 250, "500.20"),
                        pick("East", "Brookside", "Apple", "2031-09-01", 940, "940"),
                        pick("West", "Dunes", "Plum", "2031-10-12", 60, "30"),
                        pick("West", "Dunes", "Apple", "2032-08-20", 40, null),
                        pick("West", null, "Pear", "2032-10-02", 10, "25"))
                .put(
                        "targets",
                        List.of(text("Orchard"), ColumnInfo.of("Goal (crates)", ColumnType.INTEGER)),
                        new Object[] {"Hilltop", 1200},
                        new Object[] {"Dunes", 90})
                .put(
                        "many",
                        List.of(ColumnInfo.of("N", ColumnType.INTEGER)),
                        IntStream.range(0, 5001).mapToObj(n -> new Object[] {n}).toArray(Object[][]::new))
                .put(
                        "odd",
                        List.of(
                                text("Word"),
                                ColumnInfo.of("Id", ColumnType.INTEGER),
                                ColumnInfo.of("Amount", ColumnType.DECIMAL),
                                ColumnInfo.of("Ratio", ColumnType.DOUBLE),
                                ColumnInfo.of("Ok", ColumnType.BOOLEAN),
                                ColumnInfo.of("Day", ColumnType.DATE),
                                ColumnInfo.of("At", ColumnType.DATETIME),
                                ColumnInfo.of("Took", ColumnType.DURATION),
                                ColumnInfo.of("Weekday", ColumnType.WEEKDAY)),
                        new Object[] {
                            "-",
                            9007199254740992L,
                            new BigDecimal("-1234.5"),
                            0.1 + 0.2,
                            true,
                            LocalDate.of(2024, 3, 5),
                            LocalDateTime.parse("2024-03-05T14:07:09"),
                            Duration.ofMillis(93_789_500),
                            "Monday"
                        },
                        new Object[] {
                            "\"-\"",
                            9007199254740993L,
                            new BigDecimal("0.25"),
                            0.3,
                            false,
                            LocalDate.of(1969, 12, 31),
                            LocalDateTime.parse("2024-03-05T14:07:09.000250"),
                            Duration.ofSeconds(-61),
                            "Friday"
                        },
                        new Object[] {
                            "</script><!--<img src=x>",
                            -1L,
                            new BigDecimal("1234.5"),
                            1e-20,
                            null,
                            null,
                            LocalDateTime.parse("2024-03-06T00:00:00"),
                            Duration.ZERO,
                            "Sunday"
                        },
                        new Object[] {"007", 0L, null, 1e21, null, null, null, null, null},
                        new Object[] {"7", null, null, null, null, null, null, null, null},
                        new Object[] {"constructor", null, null, null, null, null, null, null, null},
                        new Object[9]);
    }

    private static ColumnInfo text(String name) {
        return ColumnInfo.of(name, ColumnType.STRING);
    }

    private static Object[] pick(String valley, String orchard, String fruit, String day, int crates, String paid) {
        return new Object[] {
            valley, orchard, fruit, LocalDate.parse(day), crates, paid == null ? null : new BigDecimal(paid)
        };
    }

    /** The options are JSON with single quotes. */
    Reply ask(String route, String user, String options) {
        return server.post(
                BASE + route,
                null,
                "{\"user\": {\"username\": \"" + user + "\"}, \"options\": {" + options.replace('\'', '"') + "}}");
    }

    /** The rows of a table, each as its texts with bars between them. */
    List<String> rows(String user, String options) {
        return ask("getTable", user, options).ok().get("table").items().stream()
                .map(row -> String.join("|", texts(row)))
                .toList();
    }

    List<String> values(String user, String fieldDef, String more) {
        return texts(ask("getFieldValues", user, "'field': {'fieldDef': '" + fieldDef + "'}" + more)
                .ok()
                .get("fieldValues"));
    }

    Reply page(String user, String query) {
        return server.send("GET", BASE + "loadVisualization?" + query, null, null, "X-CR-USER", user);
    }

    static JsonNode content(Reply page) {
        return Json.parseRequest(page.text().replaceFirst("(?s).*?id=\"content\">(.*?)</script>.*", "$1"));
    }

    static String encoded(String json) {
        return URLEncoder.encode(json.replace('\'', '"'), StandardCharsets.UTF_8);
    }

    static List<String> texts(JsonNode cells) {
        return cells.items().stream().map(cell -> cell.get("text").text()).toList();
    }

    @Override
    public void close() {
        server.close();
    }
}
