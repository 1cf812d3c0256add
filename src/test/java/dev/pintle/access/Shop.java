package dev.pintle.access;

import dev.pintle.Pintle;
import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.GroupQuery;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;

/** The data of the access tests. Its amounts are powers of two, so a sum tells exactly which rows were seen. */
public final class Shop {
    public static final String OPERATOR = "operator-secret";

    private Shop() {}

    /** Serves the indexes "sales" and "payroll". In the sections, single quotes stand for double ones. */
    public static TestServer start(Path home, Clock clock, String sections) throws IOException {
        Files.writeString(
                home.resolve("pintle.json"),
                json("{'DataSources': [{'Type': 'memory', 'Indexes': {'sales': null, 'payroll': null}}], " + sections
                        + "}"));
        LocalDate day = LocalDate.of(2024, 1, 31);
        MemoryParser parser = new MemoryParser()
                .put(
                        "sales",
                        List.of(
                                ColumnInfo.of("Country", ColumnType.STRING),
                                ColumnInfo.of("Product", ColumnType.STRING),
                                ColumnInfo.of("Tenant", ColumnType.INTEGER),
                                ColumnInfo.of("Day", ColumnType.DATE).withDateLevels(DateLevels.YEAR_MONTH_DAY),
                                ColumnInfo.of("Amount", ColumnType.INTEGER),
                                ColumnInfo.of("Cost", ColumnType.INTEGER)),
                        new Object[] {"US", "Tea", 1L, day, 1, 70},
                        new Object[] {"FR", "Gin", 2L, day.plusYears(1), 2, 71},
                        new Object[] {"DE", "Tea", 9_007_199_254_740_993L, day, 4, 72},
                        new Object[] {null, "Rum", null, null, 8, 73},
                        new Object[] {"us", "Ale", 9_007_199_254_740_992L, day, 16, 74})
                .put("payroll", List.of(ColumnInfo.of("Amount", ColumnType.INTEGER)), new Object[] {100});
        return new TestServer(new Pintle.Surroundings(
                        home,
                        Map.of("PINTLE_ADMIN_TOKEN", OPERATOR),
                        Executors.defaultThreadFactory(),
                        clock,
                        List.of(parser)))
                .settle();
    }

    public static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    /** A role, in single quotes, that sees the rows of "sales" which pass these filters. */
    public static String filtered(String filters) {
        return "{'Indexes': {'sales': {'Filters': [" + filters + "]}}}";
    }

    public static long sum(IndexView view) {
        Object sum = view.groups(GroupQuery.of(
                        List.of(), List.of(Expression.aggregate(Aggregation.SUM, Expression.field("Amount")))))
                .list()
                .get(0)
                .measure(0);
        return sum == null ? 0 : ((Number) sum).longValue();
    }

    /** The sum of the sales that a request over HTTP sees. */
    public static long sum(TestServer server, String token, String... headers) {
        String select = "{'type': 'select', 'index': 'sales', 'page': 0, 'query':"
                + " {'aggs': {'values': [{'func': 'sum', 'field': {'uniqueName': 'Amount'}}]}}}";
        return server
                .send("POST", "/api/flexmonster/select", token, json(select), headers)
                .ok()
                .get("aggs")
                .items()
                .stream()
                .map(total -> total.get("values").get("Amount").get("sum"))
                .mapToLong(
                        sum -> sum.isPresent() && !sum.isText() ? sum.number().longValueExact() : 0)
                .sum();
    }

    public static String basic(String name, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8));
    }
}
