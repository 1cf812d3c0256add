package dev.pintle.api.aggrid;

import static dev.pintle.api.aggrid.Grid.assertRefused;
import static dev.pintle.api.aggrid.Grid.cols;
import static dev.pintle.api.aggrid.Grid.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures that the index declares, over a field that no caller sees. */
class DeclaredMeasuresTest {
    private static TestServer server;
    private static Grid grid;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        List<ColumnInfo> columns = List.of(
                ColumnInfo.of("shop", ColumnType.STRING),
                ColumnInfo.of("yr", ColumnType.INTEGER),
                ColumnInfo.of("qty", ColumnType.INTEGER),
                ColumnInfo.of("paid", ColumnType.INTEGER).withHidden(true));
        server = TestServer.start(
                home,
                """
                {"DataSources": [{"Type": "memory", "Indexes": {"sales": {"Cube": {"Measures": [
                  {"Name": "price", "Formula": "sum('paid') / sum('qty')"},
                  {"Name": "orders", "Formula": "count('paid') + 1"},
                  {"Name": "qty", "Field": "qty", "Aggregation": "max"}]}}}}]}
                """,
                new MemoryParser()
                        .put(
                                "sales",
                                columns,
                                new Object[] {"A", 2023, 1, 10},
                                new Object[] {"A", 2024, 3, 6},
                                new Object[] {"B", 2024, 2, 6},
                                new Object[] {"C", 2023, 4, 4}));
        grid = new Grid(server, "sales", null);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void areValueColumns() {
        JsonNode answer = grid.rows(
                "{'rowGroupCols': %s, 'valueCols': %s, 'sortModel': [{'colId': 'price', 'sort': 'asc'}]}",
                cols("shop"), cols("price:measure", "qty:measure"));
        assertThat(show(answer, "shop", "price", "qty")).isEqualTo("C 1 4, B 3 2, A 4 3");
        assertThat(show(grid.rows("{'sortModel': [{'colId': 'price', 'sort': 'asc'}]}"), "shop"))
                .isEqualTo("A, A, B, C");
        assertThat(grid.columns().get("columnDefs").items())
                .map(column -> column.get("colId").text() + ":"
                        + column.get("defaultAggFunc").text())
                .containsExactly("shop:count", "yr:sum", "qty:measure", "price:measure", "orders:measure");
    }

    @Test
    void theirPivotCellsCanBeSortedAndFiltered() {
        String pivot = "{'pivotMode': true, 'rowGroupCols': " + cols("shop") + ", 'pivotCols': " + cols("yr")
                + ", 'valueCols': " + cols("price:measure", "orders:measure") + ", %s}";
        assertThat(show(
                        grid.rows(pivot, "'sortModel': [{'colId': '2024_price', 'sort': 'desc'}]"),
                        "shop",
                        "2024_price"))
                .isEqualTo("B 3, A 2, C null");
        // A cell with no records is shown blank, so it is filtered as blank, whatever the formula would give.
        assertThat(show(
                        grid.rows(pivot, "'filterModel': {'2024_orders': {'filterType': 'number', 'type': 'blank'}}"),
                        "shop",
                        "2024_orders"))
                .isEqualTo("C null");
    }

    @Test
    void takeNoOtherFunctionAndGroupNothing() {
        assertRefused(
                grid.post("rows", "{'valueCols': %s}", cols("price:avg")),
                400,
                "UNKNOWN_FUNCTION",
                "formula of its own");
        assertRefused(grid.post("rows", "{'rowGroupCols': %s}", cols("price")), 400, "BAD_REQUEST", "value column");
    }
}
