package dev.pintle.index.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.engine.IndexView;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.TableColumn;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.Window;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a parser gives comes back unchanged, on each of the ways that a column can be stored. */
class WarehouseTest {
    private static final String CONFIGURATION =
            "{\"DataSources\": [{\"Type\": \"memory\", \"Indexes\": {\"t\": {\"TimeZone\": \"Asia/Tokyo\"}}}]}";
    private static final Expression VALUE = Expression.field("v");
    private static final MemoryParser PARSER = new MemoryParser();

    @TempDir
    static Path home;

    private static TestServer server;

    @BeforeAll
    static void start() throws IOException {
        server = TestServer.start(home, CONFIGURATION, PARSER);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static IndexVersion load(ColumnType type, Object... cells) {
        PARSER.put(
                "t",
                List.of(ColumnInfo.of("v", type)),
                Stream.of(cells).map(cell -> new Object[] {cell}).toArray(Object[][]::new));
        return server.pintle().indexes().reload("t").join();
    }

    private static List<Object> roundTrip(ColumnType type, Object... cells) throws IOException {
        load(type, cells);
        List<Object> values = new ArrayList<>();
        server.view("t").stream(RowQuery.of(List.of(VALUE))).forEach(row -> values.add(row.get(0)));
        return values;
    }

    private static TableColumn storedColumn() {
        return server.pintle().indexes().current("t").orElseThrow().table().column("v");
    }

    @Test
    void decimalsKeepEveryDigitAsTheScaleGrows() throws IOException {
        Object[] cells = new Object[5000];
        Arrays.setAll(cells, BigDecimal::valueOf);
        cells[2500] = new BigDecimal("-41.6");
        cells[3000] = null;
        cells[4000] = new BigDecimal("12345678901234567890123456.000001");
        cells[4500] = new BigDecimal("1E-9");
        assertThat(roundTrip(ColumnType.DECIMAL, cells)).isEqualTo(Arrays.asList(cells));
    }

    @Test
    void aNumberWithAllItsDigitsCanBeIncludedAndExcluded() {
        for (String digits : List.of("9".repeat(38), "-" + "9".repeat(38), "123456789012345678.50000000000000000001")) {
            BigDecimal number = new BigDecimal(digits);
            load(ColumnType.DECIMAL, number, 5, 5);
            assertThat(server.view("t").count(Filter.is(VALUE, number))).isEqualTo(1);
            assertThat(server.view("t").count(Filter.not(Filter.is(VALUE, number))))
                    .isEqualTo(2);
            assertThat(server.view("t").count(Filter.compare(VALUE, Filter.Comparison.NOT_EQUAL, number)))
                    .isEqualTo(2);
        }
    }

    @Test
    void theEndsOfEachTypeSurvive() throws IOException {
        assertThat(roundTrip(ColumnType.INTEGER, Long.MIN_VALUE, Long.MAX_VALUE, 7, null))
                .containsExactly(Long.MIN_VALUE, Long.MAX_VALUE, 7L, null);
        assertThat(roundTrip(ColumnType.DOUBLE, Double.MAX_VALUE, 0.1f, -0.0, Double.NaN))
                .containsExactly(Double.MAX_VALUE, 0.1, 0.0, null);
        Object[] dates = {LocalDate.of(1, 1, 1), LocalDate.of(1582, 10, 10), LocalDate.of(9999, 12, 31)};
        assertThat(roundTrip(ColumnType.DATE, dates)).containsExactly(dates);
        // The second does not exist on the clocks of the zone that the tests run in.
        Object[] times = {
            LocalDateTime.of(1, 1, 1, 0, 0),
            LocalDateTime.of(2024, 9, 29, 2, 30),
            LocalDateTime.of(1969, 12, 31, 23, 59, 59, 999_999_000)
        };
        assertThat(roundTrip(ColumnType.DATETIME, times)).containsExactly(times);
        assertThat(roundTrip(ColumnType.STRING, "a\0b", "", "\ud83d\ude00", " "))
                .containsExactly("a\0b", null, "\ud83d\ude00", " ");
        assertThat(roundTrip(ColumnType.DURATION, Duration.ofMillis(1500), 60))
                .containsExactly(new BigDecimal("1.5"), new BigDecimal("60"));
    }

    @Test
    void anInstantIsPlacedInTheIndexsZone() throws IOException {
        assertThat(roundTrip(ColumnType.DATETIME, Instant.parse("2024-01-01T20:00:00Z")))
                .containsExactly(LocalDateTime.of(2024, 1, 2, 5, 0));
    }

    @Test
    void nearUniqueTextIsStoredPlainAndBehavesTheSame() throws IOException {
        Object[] cells = new Object[70_000];
        Arrays.setAll(cells, i -> "Id " + i);
        cells[1] = "\uff21";
        cells[2] = "\ud83d\ude00";
        cells[3] = null;
        cells[4] = "\u039f\u0394\u039f\u03a3";
        assertThat(roundTrip(ColumnType.STRING, cells)).isEqualTo(Arrays.asList(cells));
        assertThat(storedColumn().dictionary()).isNull();

        IndexView view = server.view("t");
        assertThat(view.rows(RowQuery.of(List.of(VALUE))
                        .orderBy(List.of(Order.descending(VALUE)))
                        .within(new Window(0, 2))))
                .containsExactly(List.of(cells[1]), List.of(cells[2]));
        assertThat(view.count(new Filter.Match(VALUE, Filter.Match.Position.START, "ID 6999", true)))
                .isEqualTo(11);
        assertThat(view.count(new Filter.Match(VALUE, Filter.Match.Position.END, "\u03bf\u03c2", true)))
                .isEqualTo(1);
        assertThat(view.count(Filter.not(Filter.is(VALUE, "Id 7")))).isEqualTo(69_999);
    }

    @Test
    void aLongTableWithManyMembersKeepsItsOrder() throws IOException {
        Object[] cells = new Object[400_000];
        Arrays.setAll(cells, i -> i % 7 == 0 ? null : "Member " + (i * 7919L % 30_011));
        assertThat(roundTrip(ColumnType.STRING, cells).equals(Arrays.asList(cells)))
                .isTrue();
        assertThat(storedColumn().dictionary()).isNotNull();

        RowQuery blanks = RowQuery.of(List.of(new Expression.RowNumber())).where(Filter.blank(VALUE));
        for (long offset : new long[] {17_000, 35_000}) {
            assertThat(server.view("t").rows(blanks.within(new Window(offset, 2000))).stream()
                            .map(row -> row.get(0)))
                    .isEqualTo(LongStream.range(offset, offset + 2000)
                            .map(each -> each * 7)
                            .boxed()
                            .toList());
        }
    }

    @Test
    void textsThatAllShareAHashAreStoredPlain() throws IOException {
        // "Aa" and "BB" have the same hash, and so has every row of ten of them.
        Object[] cells = IntStream.range(1024, 2048)
                .mapToObj(
                        each -> Integer.toBinaryString(each).replace("0", "Aa").replace("1", "BB"))
                .toArray();
        assertThat(roundTrip(ColumnType.STRING, cells)).isEqualTo(Arrays.asList(cells));
        assertThat(storedColumn().dictionary()).isNull();
    }

    @Test
    void textThatOutgrowsItsShareOfTheHeapSpills() throws IOException {
        int length = 1 << 20;
        int count = (int) (Runtime.getRuntime().maxMemory() / 6 / (2L * length)) + 3;
        String filler = "x".repeat(length);
        Object[] cells = new Object[count];
        Arrays.setAll(cells, i -> i == count - 1 ? null : i + filler);
        load(ColumnType.STRING, cells);
        assertThat(storedColumn().dictionary()).isNull();
        for (int row : new int[] {0, count - 2, count - 1}) {
            assertThat(server.view("t")
                            .rows(RowQuery.of(List.of(VALUE)).where(Filter.is(new Expression.RowNumber(), (long) row)))
                            .get(0)
                            .get(0))
                    .isEqualTo(cells[row]);
        }
    }

    @Test
    void aValueThatCannotBeKeptFailsTheLoad() {
        assertThatThrownBy(() -> load(ColumnType.DECIMAL, BigDecimal.TEN.pow(30), new BigDecimal("1E-10")))
                .hasMessageContaining("Row 2")
                .hasMessageContaining("38 digits");
        assertThatThrownBy(() -> load(ColumnType.DECIMAL, 0.1)).hasMessageContaining("takes a BigDecimal");
        assertThatThrownBy(() -> load(ColumnType.DOUBLE, Double.POSITIVE_INFINITY))
                .hasMessageContaining("is not finite");
        assertThatThrownBy(() -> load(ColumnType.DATE, LocalDate.MAX)).hasMessageContaining("outside the years");
        assertThatThrownBy(() -> load(ColumnType.STRING, "\ud83d")).hasMessageContaining("not Unicode");
    }

    @Test
    void theDigestFollowsTheRows() {
        Function<Object[], String> digest =
                cells -> ((EmbeddedTable) load(ColumnType.STRING, cells).table()).digest();
        assertThat(digest.apply(new Object[] {"a", "b"})).isEqualTo(digest.apply(new Object[] {"a", "b"}));
        assertThat(Stream.of(
                                new Object[] {"a", "b"},
                                new Object[] {"b", "a"},
                                new Object[] {"a", "b", null},
                                new Object[] {"a", null, "b"})
                        .map(digest))
                .doesNotHaveDuplicates();
    }

    @Test
    void theEngineReachesNoOtherFileAndLoadsNoExtension() throws SQLException {
        try (Connection connection = load(ColumnType.STRING, "a").table().connect()) {
            String outside = "SELECT * FROM read_text('" + home.resolve("pintle.json") + "')";
            for (String sql : List.of(outside, "LOAD httpfs", "SET enable_external_access = true")) {
                assertThatThrownBy(() -> connection.createStatement().execute(sql))
                        .hasMessageFindingMatch("disabled|Cannot (change|enable)");
            }
        }
    }
}
