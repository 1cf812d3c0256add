package dev.pintle.api.aggrid;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import java.time.LocalDate;
import java.util.List;

/** Six rows with every kind of blank, and keys that differ only in case. */
final class Shops {
    private Shops() {}

    static MemoryParser put(MemoryParser parser, String index) {
        return parser.put(
                index,
                List.of(
                        ColumnInfo.of("id", ColumnType.INTEGER),
                        ColumnInfo.of("region", ColumnType.STRING).withLevel("place", null),
                        ColumnInfo.of("shop", ColumnType.STRING).withLevel("place", "region"),
                        ColumnInfo.of("yr", ColumnType.INTEGER),
                        ColumnInfo.of("day", ColumnType.DATE),
                        ColumnInfo.of("qty", ColumnType.INTEGER)),
                new Object[] {1, "North", "Alder", 2023, LocalDate.of(2023, 3, 5), 4},
                new Object[] {2, "North", "birch", 2024, LocalDate.of(2024, 1, 10), -7},
                new Object[] {3, "north", "Cedar", 2024, LocalDate.of(2024, 1, 11), null},
                new Object[] {4, "South", "", 2023, null, 0},
                new Object[] {5, null, null, null, LocalDate.of(2024, 2, 29), 10},
                new Object[] {6, "", "  ", 2024, LocalDate.of(2024, 1, 10), 5});
    }
}
