package dev.pintle.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesTest {
    private static final String LOG = """
            203.0.113.9 - ann [01/Mar/2024:23:30:00 -0500] "GET /shop?item=7 HTTP/1.1" 200 512 "https://example.org/" "Agent \\"X\\" 1.0"

            203.0.113.10 - - [02/Mar/2024:00:00:01 +0000] "\\x16\\x03" 400 -
            """;

    @TempDir
    Path home;

    private List<List<Object>> read(Parser parser, Map<String, String> settings) throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        try (ParsedData data = parser.parse(IndexOptions.of("test", home, settings))) {
            for (Object[][] batch = data.nextBatch(); batch != null; batch = data.nextBatch()) {
                Stream.of(batch).map(Arrays::asList).forEach(rows::add);
            }
            assertThat(rows).allSatisfy(row -> assertThat(row).hasSameSizeAs(data.columns()));
        }
        return rows;
    }

    @Test
    void theCustomParserGivesThreeShopsForEachDay() throws IOException {
        assertThat(read(new CustomParser(), Map.of("days", "2")))
                .hasSize(6)
                .endsWith(List.of("Australia", LocalDate.of(2025, 1, 2), new BigDecimal("300.90")));
    }

    @Test
    void theDocsShowTheCustomParserAsItIs() throws IOException {
        String source =
                Files.readString(Path.of("../sample-parsers/src/main/java/dev/pintle/sample/CustomParser.java"));
        assertThat(Files.readString(Path.of("../docs/writing-a-parser.md")))
                .contains(source.substring(source.indexOf("public final class")));
    }

    @Test
    void theAccessLogIsReadInBothFormats() throws IOException {
        Files.writeString(home.resolve("access.log"), LOG);
        assertThat(read(new AccessLogParser(), Map.of("Path", "access.log")))
                .containsExactly(
                        List.of(
                                "203.0.113.9",
                                "ann",
                                OffsetDateTime.parse("2024-03-01T23:30-05:00"),
                                "GET",
                                "/shop",
                                "2xx",
                                "200",
                                512L,
                                "https://example.org/",
                                "Agent \\\"X\\\" 1.0"),
                        Arrays.asList(
                                "203.0.113.10",
                                null,
                                OffsetDateTime.parse("2024-03-02T00:00:01Z"),
                                null,
                                null,
                                "4xx",
                                "400",
                                0L,
                                null,
                                null));
        assertThat(read(new AccessLogParser(), Map.of("Path", "access.log", "KeepQuery", "true"))
                        .get(0))
                .contains("/shop?item=7");
    }

    @Test
    void aBadLogLineFailsUnlessSkipped() throws IOException {
        Files.writeString(
                home.resolve("access.log"),
                LOG + LOG.lines().findFirst().orElseThrow().replace("01/Mar", "31/Feb"));
        assertThatThrownBy(() -> read(new AccessLogParser(), Map.of("Path", "access.log")))
                .hasMessageContaining("access.log, line 4")
                .hasMessageContaining("SkipBadLines");
        assertThat(read(new AccessLogParser(), Map.of("Path", "access.log", "SkipBadLines", "true")))
                .hasSize(2);
    }

    @Test
    void theDemoIsTheSameEveryTimeAndHasBlanks() throws IOException {
        List<List<Object>> rows = read(new DemoSalesParser(), Map.of("Rows", "2500"));
        assertThat(rows)
                .hasSize(2500)
                .isEqualTo(read(new DemoSalesParser(), Map.of("Rows", "2500")))
                .anyMatch(row -> row.get(6) == null);
        assertThat(rows.stream().map(row -> ((LocalDate) row.get(8)).getYear()).distinct())
                .containsExactly(2023, 2024, 2025);
    }
}
