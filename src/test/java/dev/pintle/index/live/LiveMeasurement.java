package dev.pintle.index.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Prints the table in docs/scaling.md: the same questions to the same rows, loaded, live on PostgreSQL and live on
 * Trino. It runs only when it is named, and fails only if the answers differ.
 */
@Tag("trino")
class LiveMeasurement {
    private static final int THOUSANDS = Integer.getInteger("pintle.thousands", 2000);
    private static final int RUNS = 3;
    private static final List<String> INDEXES = List.of("loaded", "postgresql", "trino");
    private static final String COLUMNS = """
            n AS id, 'Country ' || CAST(n * 7 % 40 AS varchar) AS country, 'Product ' || CAST(n * 7919 % 4999 AS varchar) AS product,
            DATE '2020-01-01' + INTERVAL '1' DAY * (n % 1823) AS sold, CAST(n * 31 % 99991 * 0.01 AS decimal(12, 2)) AS amount""";

    private static Map<String, Function<IndexView, Object>> questions() {
        Expression country = Expression.field("country");
        Expression product = Expression.field("product");
        Expression amount = Expression.field("amount");
        Expression year = new Expression.DatePart(Expression.DatePart.Part.YEAR, Expression.field("sold"));
        Expression sum = Expression.aggregate(Aggregation.SUM, amount);
        GroupQuery pivot = GroupQuery.pivot(List.of(country), List.of(year), List.of(sum));
        Map<String, Function<IndexView, Object>> questions = new LinkedHashMap<>();
        questions.put("Sum by country and year, with totals", groups(pivot));
        questions.put("The same for one country", groups(pivot.where(Filter.is(country, "Country 7"))));
        questions.put(
                "Top 10 of 4,999 products",
                groups(GroupQuery.of(List.of(product), List.of(sum))
                        .orderBy(List.of(new Order(sum, true)))
                        .within(new Window(0, 10))));
        questions.put(
                "Exact median by country",
                groups(GroupQuery.of(List.of(country), List.of(Expression.aggregate(Aggregation.MEDIAN, amount)))));
        questions.put(
                "100 rows from row 10,000",
                view -> view.rows(RowQuery.of(List.of(country, product, amount)).within(new Window(10_000, 100))));
        return questions;
    }

    private static Function<IndexView, Object> groups(GroupQuery query) {
        return view -> view.groups(query).list().stream().map(Group::values).toList();
    }

    @Test
    void measure(@TempDir Path home) throws IOException {
        Databases.installDriver(io.trino.jdbc.TrinoDriver.class, home);
        try (Databases.Database postgresql = Databases.postgresql();
                Databases.Database lake = Databases.trino("lake")) {
            postgresql.execute(
                    "CREATE TABLE sales AS SELECT " + COLUMNS + " FROM generate_series(0::bigint, "
                            + (THOUSANDS * 1000L - 1) + ") n",
                    "ALTER TABLE sales ADD PRIMARY KEY (id)",
                    "CREATE INDEX ON sales (country)",
                    "VACUUM ANALYZE sales");
            lake.execute("CREATE TABLE sales WITH (format = 'PARQUET', partitioned_by = ARRAY['country']) AS "
                    + "SELECT id, product, sold, amount, country FROM (SELECT " + COLUMNS
                    + " FROM (SELECT a * 1000 + b AS n FROM TABLE(sequence(0, " + (THOUSANDS - 1)
                    + ")) x (a), UNNEST(sequence(0, 999)) y (b)))");
            try (TestServer server = TestServer.start(home, """
                    {"DataSources": [{"Type": "database", "ConnectionString": "%s", "Query": "SELECT * FROM sales", "Indexes": {
                       "loaded": {"Query": "SELECT * FROM sales ORDER BY id"},
                       "postgresql": {"Mode": "live", "KeyField": "id", "CheckKey": false},
                       "trino": {"Mode": "live", "KeyField": "id", "CheckKey": false, "ConnectionString": "%s"}}}],
                     "DataStorageOptions": {"CacheSizeLimit": 0}, "Limits": {"QuerySeconds": 600}}""".formatted(postgresql.url(), lake.url()))) {
                questions()
                        .forEach((name, question) -> System.out.println(INDEXES.stream()
                                .map(index -> medianMillis(
                                                server.view(index), question, question.apply(server.view("loaded")))
                                        + " ms")
                                .collect(Collectors.joining(" | ", "| " + name + " | ", " |"))));
            }
        }
    }

    private static long medianMillis(IndexView view, Function<IndexView, Object> question, Object expected) {
        assertThat(question.apply(view)).as(view.name()).isEqualTo(expected);
        long[] times = new long[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long start = System.nanoTime();
            question.apply(view);
            times[i] = (System.nanoTime() - start) / 1_000_000;
        }
        Arrays.sort(times);
        return times[RUNS / 2];
    }
}
