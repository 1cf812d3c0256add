package dev.pintle.sample;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The smallest useful parser. It makes up daily sales of three shops; yours would read a file, a queue or an API. */
public final class CustomParser implements Parser {
    private static final List<String> COUNTRIES = List.of("Germany", "United States", "Australia");

    @Override
    public String type() {
        return "custom";
    }

    @Override
    public ParsedData parse(IndexOptions options) {
        int days = options.get("Days").map(Integer::parseInt).orElse(90);
        return new ParsedData() {
            private int day;

            @Override
            public List<ColumnInfo> columns() {
                return List.of(
                        ColumnInfo.of("Country", ColumnType.STRING),
                        ColumnInfo.of("Day", ColumnType.DATE),
                        ColumnInfo.of("Takings", ColumnType.DECIMAL).withCaption("Takings in EUR"));
            }

            @Override
            public Object @Nullable [][] nextBatch() {
                if (day >= days) {
                    return null;
                }
                Object[][] rows = new Object[COUNTRIES.size()][];
                for (int shop = 0; shop < rows.length; shop++) {
                    BigDecimal takings = new BigDecimal("99.90").add(BigDecimal.valueOf(100L * shop + day));
                    rows[shop] = new Object[] {
                        COUNTRIES.get(shop), LocalDate.of(2025, 1, 1).plusDays(day), takings
                    };
                }
                day++;
                return rows;
            }

            @Override
            public void close() {
                // Release files and connections here. It is called after a failure too.
            }
        };
    }
}
