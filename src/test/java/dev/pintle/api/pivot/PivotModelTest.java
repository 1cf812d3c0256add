package dev.pintle.api.pivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.Parser;
import dev.pintle.testing.Databases;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares random pivots, through random windows, with a plain model that works on the whole table. */
class PivotModelTest {
    private static final List<String> NAMES = List.of("Top", "Low", "Kind", "Size", "Side");
    private static final List<String> AGGREGATIONS = List.of(
            "sum",
            "percent",
            "percentofrow",
            "percentofcolumn",
            "percentofparentrowtotal",
            "percentofparentcolumntotal",
            "index",
            "difference",
            "%difference",
            "runningtotals");
    private static final int AMOUNT = NAMES.size();

    private final Random random = new Random(20_240_131);
    private final List<Object[]> table = new ArrayList<>();

    /** A row or column, with the source rows behind it and the siblings before it. */
    private record Line(List<List<Object>> tuple, List<Object[]> rows, Line parent, List<Line> earlier) {}

    /** One axis of a random slice. A field is its columns in the table. */
    private final class Side {
        final List<List<Integer>> fields;
        final boolean descending = random.nextBoolean();
        final List<Line> lines = new ArrayList<>();
        final List<Object> expands = new ArrayList<>();
        final List<Object> drills = new ArrayList<>();
        final Line total;
        final int offset;
        final int limit = 1 + random.nextInt(12);

        Side(List<List<Integer>> fields, List<Object[]> rows, Line sortedBy) {
            this.fields = fields;
            total = new Line(List.of(), rows, null, List.of());
            if (!fields.isEmpty()) {
                open(total, 0, 0, sortedBy);
            }
            offset = random.nextInt(3) == 0 ? 0 : random.nextInt(lines.size() + 1);
        }

        void open(Line parent, int field, int level, Line sortedBy) {
            int column = fields.get(field).get(level);
            Comparator<String> byName = Comparator.nullsFirst(Comparator.naturalOrder());
            Function<String, List<Object[]>> rowsOf = member -> parent.rows().stream()
                    .filter(row -> Objects.equals(row[column], member))
                    .toList();
            List<String> members = new ArrayList<>(parent.rows().stream()
                    .map(row -> (String) row[column])
                    .distinct()
                    .toList());
            members.sort(descending ? byName.reversed() : byName);
            if (sortedBy != null) {
                members.sort(Comparator.comparing(
                        member -> sum(rowsOf.apply(member), sortedBy.rows()),
                        Comparator.nullsLast(Comparator.<Double>reverseOrder())));
            }
            List<Line> siblings = new ArrayList<>();
            for (String member : members) {
                List<List<Object>> tuple = new ArrayList<>(parent.tuple());
                List<Object> path = new ArrayList<>(level == 0 ? List.of() : tuple.remove(field));
                path.add(member);
                tuple.add(path);
                Line line = new Line(tuple, rowsOf.apply(member), parent, List.copyOf(siblings));
                siblings.add(line);
                lines.add(line);
                boolean drilled = level + 1 < fields.get(field).size() && decide(drills, tuple, drillAll);
                boolean expanded = field + 1 < fields.size() && decide(expands, tuple, expandAll);
                if (drilled || expanded) {
                    open(line, drilled ? field : field + 1, drilled ? level + 1 : 0, sortedBy);
                }
            }
        }

        boolean decide(List<Object> listed, List<List<Object>> tuple, boolean all) {
            boolean exception = exceptions && random.nextInt(3) == 0;
            if (exception) {
                listed.add(Map.of("tuple", tuple, "open", !all));
            }
            return all != exception;
        }

        List<Line> window() {
            return lines.subList(offset, Math.min(lines.size(), offset + limit));
        }

        List<Map<String, String>> request() {
            return fields.stream()
                    .map(field -> Map.of(
                            "uniqueName",
                            field.size() > 1 ? "Tree" : NAMES.get(field.get(0)),
                            "sort",
                            descending ? "desc" : "asc"))
                    .toList();
        }
    }

    private boolean expandAll;
    private boolean drillAll;
    private boolean exceptions;

    @Test
    void everyWindowAgreesWithTheModel(@TempDir Path home) throws IOException {
        fillTable();
        List<ColumnInfo> columns = new ArrayList<>(NAMES.stream()
                .map(name -> ColumnInfo.of(name, ColumnType.STRING))
                .toList());
        columns.add(ColumnInfo.of("Amount", ColumnType.INTEGER));
        MemoryParser data = new MemoryParser().put("t", columns, table.toArray(Object[][]::new));
        compare(home, "\"Type\": \"memory\"", Integer.getInteger("pivot.rounds", 60), data);
    }

    @Test
    void aLiveIndexAgreesToo(@TempDir Path home) throws IOException {
        fillTable();
        String values = table.stream()
                .map(row -> Stream.of(row)
                        .map(cell -> cell instanceof String ? "'" + cell + "'" : "" + cell)
                        .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(", "));
        try (Databases.Database database = Databases.postgresql()) {
            database.execute(
                    "CREATE TABLE t (\"" + String.join("\" text, \"", NAMES) + "\" text, \"Amount\" int)",
                    "INSERT INTO t VALUES " + values);
            compare(home, """
                    "Type": "database", "Mode": "live", "Query": "SELECT * FROM t", "ConnectionString": "%s"
                    """.formatted(database.url()), 25);
        }
    }

    private void fillTable() {
        for (int i = 0; i < 70; i++) {
            Object[] row = new Object[AMOUNT + 1];
            Arrays.setAll(
                    row,
                    column -> random.nextInt(6) == 0
                            ? null
                            : column == AMOUNT ? (Object) (random.nextInt(30) - 8) : "m" + random.nextInt(3));
            table.add(row);
        }
    }

    private void compare(Path home, String source, int rounds, Parser... parsers) throws IOException {
        String configuration = """
                {"DataSources": [{%s, "Indexes": {"t": {"Cube": {"Dimensions": [{"Name": "D", "Hierarchies": [
                   {"Name": "Tree", "Levels": [{"Field": "Top"}, {"Field": "Low"}]}]}]}}}}],
                 "Security": {"Roles": {"most": {"Indexes": {"t": {"Filters": [{"Field": "Side", "Exclude": ["m0"]}]}}}},
                              "AnonymousRoles": ["most"]}}
                """.formatted(source);
        try (TestServer server = TestServer.start(home, configuration, parsers)) {
            for (int round = 0; round < rounds; round++) {
                check(server, table.stream().filter(row -> !"m0".equals(row[4])).toList());
            }
        }
    }

    /** Most children come last, so the mean number of lines misleads the search for the window. */
    @Test
    void aDeepWindowOfAnUnevenOutlineIsFound(@TempDir Path home) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int parent = 0; parent < 10_000; parent++) {
            lines.add("[[" + parent + "]]");
            for (int child = 0; child < (parent < 9000 ? 1 : 20); child++) {
                table.add(new Object[] {parent, child});
                lines.add("[[" + parent + "],[" + child + "]]");
            }
        }
        MemoryParser data = new MemoryParser()
                .put(
                        "t",
                        List.of(ColumnInfo.of("A", ColumnType.INTEGER), ColumnInfo.of("B", ColumnType.INTEGER)),
                        table.toArray(Object[][]::new));
        try (TestServer server = TestServer.start(
                home, "{\"DataSources\": [{\"Type\": \"memory\", \"Indexes\": {\"t\": null}}]}", data)) {
            for (int offset : List.of(4090, 17_990, 38_990)) {
                JsonNode rows = Orchard.post(
                                server,
                                "t/pivot",
                                null,
                                "{'slice': {'rows': [{'uniqueName': 'A'}, {'uniqueName': 'B'}],"
                                        + " 'expands': {'expandAll': true}}, 'window': {'offset': " + offset
                                        + ", 'limit': 40}}")
                        .ok()
                        .get("rows");
                assertThat(rows.get("total")).hasToString("" + lines.size());
                assertThat(rows.get("headers").items())
                        .map(each -> each.get("tuple").toString())
                        .isEqualTo(lines.subList(offset, Math.min(lines.size(), offset + 40)));
            }
        }
    }

    private void check(TestServer server, List<Object[]> permitted) {
        expandAll = random.nextBoolean();
        drillAll = random.nextBoolean();
        exceptions = random.nextInt(4) > 0;
        List<List<Integer>> fields = new ArrayList<>(List.of(List.of(0, 1), List.of(2), List.of(3), List.of(4)));
        Collections.shuffle(fields, random);
        int height = random.nextInt(4);
        Side columns =
                new Side(fields.subList(height, height + random.nextInt(Math.min(3, 5 - height))), permitted, null);
        Line sortedBy = random.nextBoolean()
                ? null
                : columns.lines.isEmpty() ? columns.total : columns.lines.get(random.nextInt(columns.lines.size()));
        Side rows = new Side(fields.subList(0, height), permitted, sortedBy);
        boolean down = random.nextBoolean();
        String request = Json.text(Map.of(
                "slice",
                        Map.of(
                                "rows", rows.request(),
                                "columns", columns.request(),
                                "measures",
                                        AGGREGATIONS.stream()
                                                .map(each -> Map.of(
                                                        "uniqueName",
                                                        "Amount",
                                                        "aggregation",
                                                        each,
                                                        "axis",
                                                        down ? "rows" : "columns"))
                                                .toList(),
                                "expands",
                                        Map.of(
                                                "expandAll",
                                                expandAll,
                                                "rows",
                                                rows.expands,
                                                "columns",
                                                columns.expands),
                                "drills", Map.of("drillAll", drillAll, "rows", rows.drills, "columns", columns.drills),
                                "sorting",
                                        sortedBy == null
                                                ? Map.of()
                                                : Map.of(
                                                        "column",
                                                        Map.of("tuple", sortedBy.tuple(), "measure", "Amount"))),
                "window", Map.of("offset", rows.offset, "limit", rows.limit),
                "columnWindow", Map.of("offset", columns.offset, "limit", columns.limit)));
        JsonNode answer = server.post("/api/indexes/t/pivot", null, request).ok();
        Map.of("rows", rows, "columns", columns).forEach((name, side) -> {
            assertThat(answer.get(name).get("total")).as(request).hasToString("" + side.lines.size());
            assertThat(answer.get(name).get("headers").items().stream()
                            .map(each -> each.get("tuple").value())
                            .toList())
                    .as(request)
                    .isEqualTo(side.window().stream().map(Line::tuple).toList());
        });
        List<Line[]> cells = new ArrayList<>();
        cells.add(new Line[] {rows.total, columns.total});
        rows.window().forEach(row -> cells.add(new Line[] {row, columns.total}));
        columns.window().forEach(column -> cells.add(new Line[] {rows.total, column}));
        rows.window().forEach(row -> columns.window().forEach(column -> cells.add(new Line[] {row, column})));
        List<JsonNode> data = answer.get("data").items();
        assertThat(data).hasSameSizeAs(cells);
        for (int i = 0; i < cells.size(); i++) {
            for (int measure = 0; measure < AGGREGATIONS.size(); measure++) {
                JsonNode value = data.get(i).get("v" + measure);
                double actual = value.isPresent()
                        ? value.number().doubleValue()
                        : Double.parseDouble(data.get(i)
                                .get("v" + measure + "_exact")
                                .optionalText()
                                .orElse("NaN"));
                assertThat(actual)
                        .as("%s of cell %d in %s", AGGREGATIONS.get(measure), i, request)
                        .isCloseTo(
                                expected(AGGREGATIONS.get(measure), cells.get(i)[0], cells.get(i)[1], down, permitted),
                                within(1e-9));
            }
        }
    }

    /** NaN stands for no value. */
    private static double expected(String aggregation, Line row, Line column, boolean down, List<Object[]> all) {
        double own = value(row.rows(), column.rows());
        List<Double> earlier = (down ? row : column)
                .earlier().stream()
                        .map(each -> value(each.rows(), (down ? column : row).rows()))
                        .toList();
        double previous = earlier.isEmpty() ? Double.NaN : earlier.get(earlier.size() - 1);
        double difference = earlier.isEmpty() ? Double.NaN : total(Stream.of(own, -previous));
        return switch (aggregation) {
            case "sum" -> own;
            case "percent" -> own / value(all, all);
            case "percentofrow" -> own / value(row.rows(), all);
            case "percentofcolumn" -> own / value(all, column.rows());
            case "percentofparentrowtotal" ->
                own / value(Objects.requireNonNullElse(row.parent(), row).rows(), column.rows());
            case "percentofparentcolumntotal" ->
                own
                        / value(
                                row.rows(),
                                Objects.requireNonNullElse(column.parent(), column)
                                        .rows());
            case "index" -> own * value(all, all) / (value(row.rows(), all) * value(all, column.rows()) + 0.0);
            case "difference" -> difference;
            case "%difference" -> difference / previous;
            default -> total(Stream.concat(earlier.stream(), Stream.of(own)));
        };
    }

    private static double total(Stream<Double> values) {
        return values.filter(each -> !each.isNaN()).reduce(Double::sum).orElse(Double.NaN);
    }

    private static double value(List<Object[]> some, List<Object[]> others) {
        return total(some.stream()
                .filter(row -> others.contains(row) && row[AMOUNT] != null)
                .map(row -> ((Integer) row[AMOUNT]).doubleValue()));
    }

    private static Double sum(List<Object[]> some, List<Object[]> others) {
        double sum = value(some, others);
        return Double.isNaN(sum) ? null : sum;
    }
}
