package dev.pintle.index.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Arithmetic;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Expression.Unary;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import dev.pintle.testing.Databases;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What a live index does on any back end: it agrees with a loaded copy of awkward values, and it survives its database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LiveIndexContract {
    private static final GroupQuery COUNT = GroupQuery.of(List.of(), List.of(Expression.countRows()));
    private static final List<String> FIELDS =
            List.of("id", "na\"me\\ 名", "code", "big", "price", "x", "f", "ok", "day", "wall", "at");
    private static final Expression NAME = Expression.field(FIELDS.get(1));

    protected Databases.Database database;
    private TestServer server;

    protected abstract Databases.Database createDatabase();

    /** Readies a home for this back end. */
    protected void prepare(Path home) throws IOException {}

    /** A Query with the column n, which takes minutes. */
    protected abstract String slowQuery();

    /** Counts the statements that are running and hold the text. */
    protected abstract String runningQuery(String text);

    @BeforeAll
    void start(@TempDir Path home) throws IOException {
        database = createDatabase();
        database.execute("""
                CREATE TABLE awkward (id integer, "na""me\\ 名" varchar(20), code char(4), big bigint, price decimal(12, 2),
                  x double precision, f real, ok boolean, day date, wall timestamp(6), at timestamp(6) with time zone)""");
        List<String> names = List.of(
                "'a'",
                "'B'",
                "'A'",
                "'ä'",
                "'Z'",
                "''",
                "NULL",
                "'it''s \\'",
                "'%_{fn x}?'",
                "'İI'",
                "'ΟΔΟΣ'",
                "'\uff5e'",
                "'😀'",
                "' a\u00a0'");
        List<String> doubles = List.of("'0'", "'-0.0'", "'NaN'", "NULL", "'2'", "'3'", "'-0.5'", "'1e21'", "'1e-7'");
        List<String> times = List.of(
                "2024-09-29 02:30:00.999999", "1500-03-01 00:00:00", "2024-12-31 23:59:59", "1969-12-31 23:59:59.5");
        database.execute(IntStream.range(0, 30)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "(%d, %s, '%s', %s, %s, CAST(%s AS double precision), CAST('0.%d' AS real), %s, DATE '%s', TIMESTAMP '%s', "
                                + "CAST('2024-%s 23:30:00 +01:00' AS timestamp(6) with time zone))",
                        i,
                        names.get(i % names.size()),
                        i % 3 == 0 ? "" : "c" + i % 2,
                        i % 7 == 0 ? "NULL" : String.valueOf(i % 2 == 0 ? 9007199254740991L - i : -i),
                        i % 5 == 0 ? "NULL" : BigDecimal.valueOf(i * 5L - 30, 2),
                        doubles.get(i % doubles.size()),
                        i % 4,
                        i % 4 == 0 ? "NULL" : String.valueOf(i % 3 == 0),
                        times.get(i % 4).substring(0, 10),
                        times.get(i % 4),
                        i % 2 == 0 ? "06-30" : "12-31"))
                .collect(Collectors.joining(", ", "INSERT INTO awkward VALUES ", "")));
        server = start(home, database.url(), """
                "live": {"Mode": "live", "Query": "SELECT * FROM awkward -- all of it", "KeyField": "id", "TimeZone": "Europe/Berlin"},
                "copy": {"Query": "SELECT * FROM awkward ORDER BY id", "TimeZone": "Europe/Berlin"},
                "keyless": {"Mode": "live", "Query": "SELECT code, ok FROM awkward;"},
                "twice": {"Mode": "live", "Query": "SELECT id % 2 AS id FROM awkward", "KeyField": "id"},
                "blank": {"Mode": "live", "Query": "SELECT nullif(id, 3) AS id FROM awkward", "KeyField": "id"},
                "writes": {"Mode": "live", "Query": "DELETE FROM awkward"}""", "", Clock.systemUTC());
    }

    protected TestServer start(Path home, String url, String indexes, String more, Clock clock) throws IOException {
        prepare(home);
        return TestServer.start(home, """
                {"DataSources": [{"Type": "database", "ConnectionString": "%s", "Indexes": {%s}}] %s}""".formatted(url, indexes, more), clock);
    }

    @AfterAll
    void stop() {
        if (server != null) {
            server.close();
        }
        if (database != null) {
            database.close();
        }
    }

    private static Expression field(String name) {
        return Expression.field(name);
    }

    private void assertAgreement(Function<IndexView, List<List<Object>>> question, Object what) {
        List<List<Object>> expected = question.apply(server.view("copy"));
        assertThat(question.apply(server.view("live")))
                .as("%s", what)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> one.equals(other) || Math.abs(one / other - 1) < 1e-12, Double.class)
                .isEqualTo(expected);
    }

    private void assertRows(List<Expression> columns) {
        assertAgreement(view -> view.rows(RowQuery.of(columns)), columns);
    }

    private void assertGroups(GroupQuery query) {
        assertAgreement(
                view -> view.groups(query).list().stream().map(Group::values).toList(), query);
    }

    @Test
    void valuesTheirTextAndTheirOrder() {
        assertThat(server.view("live").schema().fields())
                .isEqualTo(server.view("copy").schema().fields());
        List<Expression> fields = FIELDS.stream().map(LiveIndexContract::field).toList();
        assertRows(fields);
        assertRows(fields.stream()
                .filter(each -> !each.equals(field("x")))
                .<Expression>map(each -> new Unary(Unary.Operator.TEXT, each))
                .toList());
        assertRows(List.of(new Unary(Unary.Operator.FOLD_CASE, NAME), new Unary(Unary.Operator.TRIM, NAME)));
        fields.forEach(each -> assertGroups(GroupQuery.of(List.of(each), List.of(Expression.countRows()))));
        assertThat(server.view("live")
                        .rows(RowQuery.of(List.of(field("at"), field("f"), new Unary(Unary.Operator.TEXT, field("x"))))
                                .within(new Window(7, 2))))
                .containsExactly(
                        List.of(LocalDateTime.of(2024, 12, 31, 23, 30), 0.3, "1000000000000000000000"),
                        List.of(LocalDateTime.of(2024, 7, 1, 0, 30), 0.0, "0.0000001"));
    }

    @Test
    void dates() {
        for (String name : List.of("day", "wall", "at")) {
            assertRows(Stream.<Expression>concat(
                            Stream.of(DatePart.Part.values()).map(part -> new DatePart(part, field(name))),
                            Stream.of(Truncate.Unit.values()).map(unit -> new Truncate(unit, field(name))))
                    .toList());
        }
    }

    @Test
    void arithmetic() {
        for (List<String> pair : List.of(
                List.of("id", "price"),
                List.of("x", "price"),
                List.of("price", "x"),
                List.of("big", "big"),
                List.of("big", "id"))) {
            assertRows(Stream.of(Arithmetic.Operator.values())
                    .<Expression>map(operator -> new Arithmetic(operator, field(pair.get(0)), field(pair.get(1))))
                    .toList());
        }
        Expression deep = field("price");
        for (int i = 0; i < 12; i++) {
            deep = new Arithmetic(
                    i % 2 == 0 ? Arithmetic.Operator.DIVIDE : Arithmetic.Operator.POWER, deep, field("f"));
        }
        assertRows(List.of(
                deep, new Arithmetic(Arithmetic.Operator.DIVIDE, Expression.constant(1L), Expression.constant(0L))));
    }

    @Test
    void everyAggregationOfEveryType() {
        for (String name : FIELDS) {
            ValueType type = server.view("copy").schema().field(name).type();
            List<Expression> measures = Stream.of(Aggregation.values())
                    .filter(function -> function.accepts(type))
                    // Doubles cannot tell a spread of 10 among numbers of 16 digits.
                    .filter(function -> !name.equals("big") || !function.label().startsWith("stdev"))
                    .<Expression>map(function -> Expression.aggregate(function, field(name)))
                    .toList();
            assertGroups(GroupQuery.pivot(List.of(field("ok")), List.of(field("code")), measures));
            assertGroups(GroupQuery.of(List.of(), measures).where(Filter.NEVER));
        }
        GroupQuery exact = GroupQuery.of(
                        List.of(),
                        List.of(
                                Expression.aggregate(Aggregation.PRODUCT, field("x")),
                                Expression.aggregate(Aggregation.MEDIAN, field("big"))))
                .where(Filter.in(field("id"), List.of(4L, 5L)));
        assertThat(server.view("live").groups(exact).list().get(0).values())
                .containsExactly(6.0, new BigDecimal("4503599627370491"));
    }

    @Test
    void filters() {
        List<Filter> filters = new ArrayList<>();
        for (String text : List.of("a", "\\", "'", "%_", "{fn x}?", "οδος", "\uff5e", "")) {
            filters.add(Filter.compare(NAME, Filter.Comparison.LESS, text));
            filters.add(Filter.not(Filter.is(NAME, text)));
            Stream.of(Filter.Match.Position.values())
                    .forEach(position -> filters.add(new Filter.Match(NAME, position, text, true)));
        }
        filters.add(Filter.in(NAME, List.of("it's \\", "a\0", "\ud83d", "ä")));
        filters.add(
                Filter.in(field("big"), List.of(new BigDecimal("1e30"), -3L, Long.MIN_VALUE, new BigDecimal("-1.5"))));
        filters.add(Filter.in(
                field("price"), List.of(new BigDecimal("0.050"), new BigDecimal("0.051"), new BigDecimal("1e33"))));
        filters.add(Filter.compare(field("price"), Filter.Comparison.LESS, new BigDecimal("1e60")));
        filters.add(Filter.compare(field("day"), Filter.Comparison.LESS, LocalDateTime.of(2024, 9, 29, 1, 0)));
        assertGroups(GroupQuery.of(
                List.of(), filters.stream().map(Expression.countRows()::only).toList()));
        Filter.Criterion best =
                new Filter.Criterion.Ranked(Expression.aggregate(Aggregation.SUM, field("price")), true, 2);
        for (List<Expression> parents : List.of(List.<Expression>of(), List.of(field("ok"), field("code")))) {
            assertGroups(GroupQuery.of(List.of(NAME), List.of(Expression.countRows()))
                    .where(new Filter.Members(parents, NAME, best)));
        }
    }

    @Test
    void windows() {
        for (Window window : List.of(
                new Window(0, 0),
                new Window(3, 4),
                new Window(2, Long.MAX_VALUE),
                new Window(1, Integer.MAX_VALUE),
                new Window(1L << 40, 5))) {
            assertAgreement(
                    view -> view.rows(RowQuery.of(List.of(field("id")))
                            .orderBy(List.of(new Order(NAME, true)))
                            .within(window)),
                    window);
        }
    }

    @Test
    void withoutAKeyPagesStillHoldEachRowOnce() {
        IndexView view = server.view("keyless");
        RowQuery query = RowQuery.of(List.of(field("code"), field("ok")));
        assertThat(IntStream.range(0, 3)
                        .boxed()
                        .flatMap(page -> view.rows(query.within(new Window(page * 11L, 11))).stream()))
                .containsExactlyInAnyOrderElementsOf(server.view("copy").rows(query));
        assertThat(view.supports(Aggregation.FIRST)).isFalse();
        assertThatThrownBy(() -> view.groups(
                        GroupQuery.of(List.of(), List.of(Expression.aggregate(Aggregation.FIRST, field("ok"))))))
                .hasMessageContaining("KeyField");
    }

    @Test
    void refusesABadKeyAndAQueryThatWrites() {
        assertThat(server.pintle().indexes().failure("twice").orElseThrow()).contains("same value in several rows");
        assertThat(server.pintle().indexes().failure("blank").orElseThrow()).contains("is blank");
        assertThat(server.pintle().indexes().failure("writes").orElseThrow()).contains("must be one SELECT");
        assertThat(server.view("live").count(Filter.ALWAYS)).isEqualTo(30);
    }

    @Test
    void reusesAnswersOnlyAsConfigured(@TempDir Path home) throws IOException {
        database.execute("CREATE TABLE growing (n integer)", "CREATE TABLE loads (n integer)");
        AtomicLong seconds = new AtomicLong();
        Clock clock = ((java.time.InstantSource) () -> Instant.ofEpochSecond(seconds.get())).withZone(ZoneOffset.UTC);
        try (TestServer own = start(home, database.url(), """
                "always": {"Mode": "live", "Query": "SELECT * FROM growing"},
                "timed": {"Mode": "live", "Query": "SELECT * FROM growing", "CacheSeconds": 60},
                "asked": {"Mode": "live", "Query": "SELECT * FROM growing", "FreshnessQuery": "SELECT max(n) FROM loads"}""", "", clock)) {
            Supplier<List<Long>> counts = () -> Stream.of("always", "timed", "asked")
                    .map(name -> own.view(name).count(Filter.ALWAYS))
                    .toList();
            assertThat(counts.get()).containsExactly(0L, 0L, 0L);
            database.execute("INSERT INTO growing VALUES (1)");
            seconds.set(59);
            assertThat(counts.get()).containsExactly(1L, 0L, 0L);
            seconds.set(60);
            assertThat(counts.get()).containsExactly(1L, 1L, 0L);
            database.execute("INSERT INTO loads VALUES (1)");
            assertThat(counts.get()).containsExactly(1L, 1L, 1L);
        }
    }

    @Test
    void theTimeLimitStopsTheQueryInTheDatabase(@TempDir Path home) throws IOException {
        String mark = database.name() + " slow";
        try (TestServer own = start(
                home,
                database.url(),
                "\"slow\": {\"Mode\": \"live\", \"Query\": \"" + slowQuery() + " -- " + mark + "\"}",
                ", \"Limits\": {\"QuerySeconds\": 1}",
                Clock.systemUTC())) {
            assertThatThrownBy(() -> own.view("slow").count(Filter.compare(field("n"), Filter.Comparison.GREATER, 0L)))
                    .isInstanceOfSatisfying(
                            PintleException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.QUERY_TIMEOUT));
            Awaitility.await().atMost(Duration.ofSeconds(30)).until(() -> number(runningQuery(mark)) == 0);
        }
    }

    protected long number(String query) throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }

    @Test
    void anOutageIsA503ForItsOwnIndexesWhichRecover(@TempDir Path home) throws IOException {
        try (Relay relay = new Relay(database);
                TestServer own = start(home, relay.url(), """
                        "near": {"Mode": "live", "Query": "SELECT * FROM awkward", "ConnectionString": "%s"},
                        "far": {"Mode": "live", "Query": "SELECT * FROM awkward"}""".formatted(database.url()), "", Clock.systemUTC())) {
            assertThat(own.view("far").count(Filter.ALWAYS)).isEqualTo(30);
            relay.setDown(true);
            for (int i = 0; i < 3; i++) {
                assertThatThrownBy(() -> own.view("far").groups(COUNT))
                        .isInstanceOfSatisfying(PintleException.class, e -> {
                            assertThat(e.code()).isEqualTo(ErrorCode.SOURCE_UNAVAILABLE);
                            assertThat(e)
                                    .hasMessageContaining("\"far\" does not answer")
                                    .hasMessageNotContaining("127.0.0.1")
                                    .hasNoCause();
                        });
            }
            assertThat(own.view("near").count(Filter.ALWAYS)).isEqualTo(30);
            relay.setDown(false);
            Awaitility.await()
                    .atMost(Duration.ofSeconds(60))
                    .ignoreException(PintleException.class)
                    .until(() -> own.view("far").count(Filter.ALWAYS) == 30);
        }
    }

    @Test
    void anIndexWhoseDatabaseIsDownAtTheStartComesUpByItself(@TempDir Path home) throws IOException {
        try (Relay relay = new Relay(database)) {
            relay.setDown(true);
            try (TestServer own = start(
                    home,
                    relay.url(),
                    "\"far\": {\"Mode\": \"live\", \"Query\": \"SELECT * FROM awkward\"}",
                    "",
                    Clock.systemUTC())) {
                assertThatThrownBy(() -> own.view("far"))
                        .isInstanceOfSatisfying(
                                PintleException.class,
                                e -> assertThat(e.code().status()).isEqualTo(503));
                relay.setDown(false);
                Awaitility.await()
                        .atMost(Duration.ofSeconds(60))
                        .ignoreException(PintleException.class)
                        .until(() -> own.view("far").count(Filter.ALWAYS) == 30);
            }
        }
    }
}
