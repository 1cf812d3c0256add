package dev.pintle.api.pivot;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** Six rows whose pivots can be worked out on paper, behind an open role and a restricted one. */
final class Orchard {
    static final String ALL = "AllToken";
    static final String EAST = "EastToken";

    private static final String CONFIGURATION = """
            {"DataSources": [{"Type": "memory", "Indexes": {"plain": null, "odd": null, "wide": null,
               "levelled": {"Cube": {"Measures": [{"Name": "Rows", "Aggregation": "countrows"}]}},
               "twins": {"Cube": {"Dimensions": [{"Name": "D", "Hierarchies": [
                 {"Name": "Site", "Caption": "Tree", "Levels": [{"Field": "Valley"}, {"Field": "Farm"}]},
                 {"Name": "Crop", "Caption": "Tree", "Levels": [{"Field": "Fruit"}, {"Name": "Ripe?1", "Constant": "Yes"}]}]}]}},
               "sums": {"Cube": {"Measures": [
                 {"Name": "Spread", "Formula": "median('Kg') + stdevs('Kg')"},
                 {"Name": "Counts", "Formula": "distinctcount('Farm') * 10 ^ 2 + count('Kg') * 10 + abs(-2)"},
                 {"Name": "Logic", "Formula": "if(min('Kg') == 10 and !isNaN(max('Kg')) or 0, min(12, average('Kg')), 0)"},
                 {"Name": "Dates", "Formula": "field('Picked') >= '2024-01-15' and year('Picked') != 2023", "Individual": true},
                 {"Name": "Ends", "Formula": "last('Kg') - first('Kg')"}]}},
               "harvest": {"Cube": {
               "Name": "Harvest", "Caption": "The harvest",
               "Dimensions": [
                 {"Name": "Place", "Caption": "Where", "Hierarchies": [{"Name": "Site", "DisplayFolder": "A/B", "Levels": [
                   {"Field": "Valley"}, {"Field": "Farm", "Caption": "Orchard"}]}]},
                 {"Name": "Other", "Hierarchies": [{"Name": "Mix", "Levels": [
                   {"Name": "All", "Constant": "Everything"},
                   {"Name": "Year", "Field": "Picked", "DatePart": "year"},
                   {"Name": "Band", "Expression": "if(field('Price') >= 2, 'Dear', 'Cheap')"}]}]}],
               "Measures": [
                 {"Name": "Weight", "Field": "Kg", "DisplayFolder": "Yield"},
                 {"Name": "Value", "Formula": "sum('Kg') * sum('Price')", "Individual": true},
                 {"Name": "Mean price", "Formula": "measure('Value') / measure('Weight')"},
                 {"Name": "Wages", "Field": "Pay"}]}}}}],
             "Limits": {"ResultCells": 5000},
             "Security": {
               "Roles": {"all": {"Indexes": {"*": {}}},
                         "east": {"Indexes": {"harvest": {"Filters": [{"Field": "Valley", "Include": ["East"]}], "HiddenFields": ["Price"]}}}},
               "Tokens": [{"Token": "AllToken", "Roles": ["all"]}, {"Token": "EastToken", "Roles": ["east"]}]}}
            """;

    private Orchard() {}

    static TestServer start(Path home) throws IOException {
        List<ColumnInfo> columns = List.of(
                ColumnInfo.of("Valley", ColumnType.STRING),
                ColumnInfo.of("Farm", ColumnType.STRING),
                ColumnInfo.of("Fruit", ColumnType.STRING),
                ColumnInfo.of("Picked", ColumnType.DATE),
                ColumnInfo.of("Kg", ColumnType.INTEGER),
                ColumnInfo.of("Price", ColumnType.DECIMAL),
                ColumnInfo.of("Pay", ColumnType.INTEGER).withHidden(true));
        Object[][] rows = {
            row("East", "Hill", "Pear", "2023-04-02", 10, "2", 1),
            row("East", "Hill", "Plum", "2024-01-15", 20, "1", 2),
            row("East", "Brook", "Pear", "2024-04-01", 30, "0.1", 3),
            row("West", "Hill", "Plum", "2024-02-29", 25, "0.2", 40),
            row("West", "Dale", null, null, 5, null, 5),
            row(null, null, "Pear", "2023-12-31", 10, "3", 6)
        };
        List<ColumnInfo> odd = List.of(
                ColumnInfo.of("=Name", ColumnType.STRING),
                ColumnInfo.of("Id", ColumnType.INTEGER),
                ColumnInfo.of("At", ColumnType.DATETIME),
                ColumnInfo.of("Took", ColumnType.DURATION),
                ColumnInfo.of("Done", ColumnType.BOOLEAN));
        return TestServer.start(
                home,
                CONFIGURATION,
                new MemoryParser()
                        .put("harvest", columns, rows)
                        .put("plain", columns, rows)
                        .put("sums", columns, rows)
                        .put("twins", columns, rows)
                        .put(
                                "levelled",
                                List.of(
                                        columns.get(0).withLevel("Site", null),
                                        columns.get(1).withLevel("Site", "Valley"),
                                        columns.get(2)),
                                new Object[] {"East", "Hill", "Pear"})
                        .put(
                                "wide",
                                List.of(ColumnInfo.of("N", ColumnType.INTEGER)),
                                IntStream.range(0, 6000)
                                        .mapToObj(i -> new Object[] {i})
                                        .toArray(Object[][]::new))
                        .put(
                                "odd",
                                odd,
                                new Object[] {
                                    "=1+1", 9007199254740992L, LocalDateTime.parse("2024-01-31T18:30"), 5400, true
                                },
                                new Object[] {
                                    "Total", 9007199254740993L, LocalDateTime.parse("2024-02-01T00:00"), 60, false
                                },
                                new Object[] {"(blank)", 1L, null, null, null},
                                new Object[] {null, 0L, null, null, null}));
    }

    /** Posts JSON that is written with single quotes; a backtick stands for a single quote. */
    static TestServer.Reply post(TestServer server, String route, String token, String body) {
        return server.post(
                "/api/indexes/" + route, token, body.replace('\'', '"').replace('`', '\''));
    }

    private static Object[] row(String valley, String farm, String fruit, String day, int kg, String price, int pay) {
        return new Object[] {
            valley,
            farm,
            fruit,
            day == null ? null : LocalDate.parse(day),
            kg,
            price == null ? null : new BigDecimal(price),
            pay
        };
    }
}
