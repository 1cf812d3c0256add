package dev.pintle.model;

import static dev.pintle.query.Expression.aggregate;
import static dev.pintle.query.Expression.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.engine.Engine;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import dev.pintle.query.Window;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/**
 * A table large enough for the ways that small ones never take: aggregates with filters applied, eviction, bit tests
 * on long member lists, and deep pages. Two roles take turns on each server, and the model judges every answer.
 */
class ReuseTest {
    private static final int ROWS = 30_000;
    private static final List<String> DIMENSIONS = List.of("region", "colour", "shop", "customer", "size");
    private static final Map<String, ValueType> TYPES = new LinkedHashMap<>();
    private static final Map<String, Sample> SEEN_BY = new HashMap<>();
    private static final List<TestServer> SERVERS = new ArrayList<>();
    private static Path folder;

    record Turn(String role, Question question) {}

    @BeforeContainer
    static void start() throws IOException {
        List.of("region", "colour", "shop", "customer").forEach(name -> TYPES.put(name, ValueType.STRING));
        TYPES.put("size", ValueType.INTEGER);
        TYPES.put("price", ValueType.DECIMAL);
        Random random = new Random(8);
        List<Sample.Row> rows = new ArrayList<>();
        for (int number = 0; number < ROWS; number++) {
            Map<String, Object> cells = new LinkedHashMap<>();
            for (String name : DIMENSIONS) {
                cells.put(name, member(name, random.nextInt(members(name))));
            }
            cells.put(
                    "price",
                    random.nextInt(20) == 0
                            ? null
                            : Values.normalize(BigDecimal.valueOf(random.nextInt(3000) - 500, 2)));
            rows.add(new Sample.Row(number, cells));
        }
        Sample all = new Sample("t", TYPES, rows);
        SEEN_BY.put("all", all);
        SEEN_BY.put("most", all.keep(row -> !"region 2".equals(row.get("region"))));
        MemoryParser parser = new MemoryParser()
                .put(
                        "t",
                        TYPES.keySet().stream()
                                .map(name -> ColumnInfo.of(
                                        name, ColumnType.valueOf(TYPES.get(name).name())))
                                .toList(),
                        rows.stream().map(row -> row.cells().values().toArray()).toArray(Object[][]::new));
        folder = Files.createTempDirectory("pintle-reuse");
        for (int megabytes : new int[] {100, 3, 0}) {
            SERVERS.add(TestServer.start(
                    Files.createDirectory(folder.resolve("home" + megabytes)), """
                    {"DataSources": [{"Type": "memory", "Indexes": {"t": null}}], "DataStorageOptions": {"CacheSizeLimit": %s},
                     "Security": {"Roles": {"all": {"Indexes": {"t": {}}},
                       "most": {"Indexes": {"t": {"Filters": [{"Field": "region", "Exclude": ["region 2"]}]}}}}}}
                    """.formatted(megabytes), parser));
        }
    }

    @AfterContainer
    static void stop() throws IOException {
        try {
            assertThat(SERVERS.get(0).pintle().engine().statistics().rollUps())
                    .as("answers from kept aggregates")
                    .isGreaterThan(10);
            assertThat(SERVERS.get(1).pintle().engine().statistics().cacheBytes())
                    .isBetween(1L, 3L << 20);
            assertThat(SERVERS.get(2).pintle().engine().statistics())
                    .extracting(Engine.Statistics::rollUps, Engine.Statistics::cacheHits)
                    .containsExactly(0L, 0L);
        } finally {
            SERVERS.forEach(TestServer::close);
            org.apache.commons.io.file.PathUtils.deleteDirectory(folder);
        }
    }

    private static int members(String dimension) {
        return Map.of("region", 5, "colour", 12, "shop", 90, "customer", 900, "size", 7)
                .get(dimension);
    }

    private static Object member(String dimension, int number) {
        return number == 0 ? null : dimension.equals("size") ? (Object) (long) number : dimension + " " + number;
    }

    private static Filter filter(Dice dice) {
        String dimension = dice.pick(DIMENSIONS);
        if (dice.oneIn(6)) {
            return new Filter.Members(
                    List.of(),
                    field(dimension),
                    new Filter.Criterion.Ranked(aggregate(Aggregation.SUM, field("price")), dice.oneIn(2), 3));
        }
        if (dice.oneIn(4)) {
            Filter paths = Filter.any(dice.list(
                    8,
                    30,
                    () -> Filter.all(
                            Filter.is(field("colour"), member("colour", dice.below(13))),
                            Filter.in(field("region"), dice.list(0, 2, () -> member("region", dice.below(5)))))));
            return dice.oneIn(2) ? Filter.not(paths) : paths;
        }
        int step = dice.pick(List.of(2, 3, 11));
        Filter listed = Filter.in(
                field(dimension),
                IntStream.range(0, members(dimension))
                        .filter(each -> each % step == 0)
                        .mapToObj(each -> member(dimension, each))
                        .toList());
        return dice.oneIn(3) ? Filter.not(listed) : listed;
    }

    @Provide
    Arbitrary<List<Turn>> explorations() {
        return Dice.arbitrary(dice -> {
            List<Filter> filters = dice.list(0, 2, () -> filter(dice));
            List<Expression> keys = dice.list(1, 3, () -> field(dice.pick(DIMENSIONS))).stream()
                    .distinct()
                    .toList();
            List<Aggregation> functions = List.of(
                    Aggregation.SUM,
                    Aggregation.AVERAGE,
                    Aggregation.COUNT_ROWS,
                    Aggregation.MAX,
                    Aggregation.DISTINCT_COUNT,
                    Aggregation.MEDIAN);
            return dice.list(3, 4, () -> {
                Aggregation function = dice.pick(functions);
                Expression measure =
                        aggregate(function, field(function == Aggregation.DISTINCT_COUNT ? "shop" : "price"));
                List<Expression> rows = keys.subList(dice.below(keys.size()), keys.size());
                GroupQuery query = dice.oneIn(2)
                        ? GroupQuery.pivot(rows, List.of(), List.of(measure))
                        : GroupQuery.of(rows, List.of(measure));
                Window window = dice.pick(List.of(new Window(0, 300), new Window(3, 300)));
                return new Turn(
                        dice.pick(List.of("all", "most")),
                        new Question.OfGroups(
                                query.where(Filter.all(filters.subList(0, dice.below(filters.size() + 1))))
                                        .within(window),
                                false));
            });
        });
    }

    @Provide
    Arbitrary<Turn> deepPages() {
        return Dice.arbitrary(dice -> {
            List<Order> order =
                    dice.list(0, 2, () -> new Order(field(dice.pick(List.copyOf(TYPES.keySet()))), dice.oneIn(2)));
            RowQuery query = RowQuery.of(List.of(new Expression.RowNumber(), field("price")))
                    .where(dice.oneIn(2) ? Filter.ALWAYS : Filter.not(Filter.is(field("colour"), "colour 3")))
                    .orderBy(order)
                    .within(new Window(
                            dice.pick(List.of(20_000, 21_999, 24_570, ROWS - 10, ROWS)),
                            dice.pick(List.of(0, 1, 50, 2000))));
            return new Turn(dice.pick(List.of("all", "most")), new Question.OfRows(query, false));
        });
    }

    @Property(seed = "8", tries = 25, shrinking = ShrinkingMode.OFF)
    void reuseNeverChangesAnAnswerOrCrossesRoles(@ForAll("explorations") List<Turn> turns) throws IOException {
        for (Turn turn : turns) {
            check(turn);
        }
    }

    @Property(seed = "9", tries = 30, shrinking = ShrinkingMode.OFF)
    void aDeepPageIsTheSameAsAfterAFullSort(@ForAll("deepPages") Turn turn) throws IOException {
        check(turn);
    }

    private static void check(Turn turn) throws IOException {
        new Model(SEEN_BY.get(turn.role()))
                .check(
                        turn.question(),
                        SERVERS.stream()
                                .map(server -> server.view("t", turn.role()))
                                .toList());
    }
}
