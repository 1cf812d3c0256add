package dev.pintle.api.aggrid;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.Browser;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serves 300 permitted rows, and 20 others, to ag-grid.test.js. */
class ClientModuleTest {
    @Test
    void worksInABrowser(@TempDir Path home) throws IOException, InterruptedException {
        List<ColumnInfo> columns = List.of(
                ColumnInfo.of("n", ColumnType.INTEGER),
                ColumnInfo.of("word", ColumnType.STRING),
                ColumnInfo.of("ok", ColumnType.BOOLEAN),
                ColumnInfo.of("qty", ColumnType.INTEGER),
                ColumnInfo.of("big", ColumnType.INTEGER),
                ColumnInfo.of("took", ColumnType.DURATION),
                ColumnInfo.of("at", ColumnType.DATETIME),
                ColumnInfo.of("day", ColumnType.DATE).withDateLevels(DateLevels.YEAR_MONTH_DAY),
                ColumnInfo.of("team", ColumnType.STRING).withHidden(true));
        List<String> words = Arrays.asList(null, "<b>Ab</b>", "ab", "aB", "abc", "CaB", "  ", "\u00e9");
        Object[][] rows = IntStream.range(0, 320)
                .mapToObj(n -> new Object[] {
                    n,
                    words.get(n % words.size()),
                    n % 3 == 0 ? null : n % 3 == 1,
                    n % 7 == 0 ? null : n % 7 - 3,
                    9007199254740992L + n % 3,
                    Duration.ofMillis(3_670_500L * n),
                    n % 13 == 0 ? null : LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(12L * (n % 13)),
                    n % 11 == 0 ? null : LocalDate.of(2024, 1, 1 + n % 5),
                    n < 300 ? "ours" : "theirs"
                })
                .toArray(Object[][]::new);
        try (TestServer server = TestServer.start(home, """
                {"DataSources": [{"Type": "memory", "Indexes": {"orders": null}}],
                 "Security": {"Roles": {"ours": {"Indexes": {"orders": {"Filters": [{"Field": "team", "Include": ["ours"]}]}}}},
                              "Tokens": [{"Token": "token-for-browser-0123456789", "Roles": ["ours"]}]}}
                """, new MemoryParser().put("orders", columns, rows))) {
            Browser.run(server, "ag-grid.test.js");
        }
    }
}
