package dev.pintle.parser.database;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.LoadReporter;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All that a parser gives, after any correction. Instants are shown in the index's zone, and numbers by value. */
record Loaded(List<ColumnInfo> columns, List<List<String>> rows, List<String> warnings, int passes) {
    static Loaded from(Parser parser, Path home, Map<String, String> settings) throws IOException {
        List<String> warnings = new ArrayList<>();
        IndexOptions options = IndexOptions.of("test", home, settings).withReporter(new LoadReporter() {
            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        });
        ParsedData next = parser.parse(options);
        for (int passes = 1; ; passes++) {
            try (ParsedData data = next) {
                List<List<String>> rows = new ArrayList<>();
                for (Object[][] batch = data.nextBatch(); batch != null; batch = data.nextBatch()) {
                    for (Object[] row : batch) {
                        rows.add(Arrays.stream(row)
                                .map(cell -> show(cell, options.timeZone()))
                                .toList());
                    }
                }
                next = ((ProvisionalData) data).correction().orElse(null);
                if (next == null) {
                    return new Loaded(data.columns(), rows, warnings, passes);
                }
            }
        }
    }

    private static String show(Object cell, ZoneId zone) {
        if (cell instanceof OffsetDateTime || cell instanceof ZonedDateTime) {
            return LocalDateTime.ofInstant(Instant.from((java.time.temporal.Temporal) cell), zone)
                    .toString();
        }
        return cell instanceof BigDecimal number ? number.stripTrailingZeros().toPlainString() : String.valueOf(cell);
    }

    /** Each column as its name, its type and all its values. */
    List<String> byColumn() {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i) + " "
                        + rows.stream().map(row -> row.get(i)).toList())
                .toList();
    }
}
