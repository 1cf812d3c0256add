package dev.pintle.benchmark;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the uniform data set as a plug-in would. Option: {@code Rows}. */
public final class GeneratedParser implements Parser {
    private static final List<ColumnType> TYPES = List.of(
            ColumnType.STRING,
            ColumnType.STRING,
            ColumnType.STRING,
            ColumnType.STRING,
            ColumnType.DATE,
            ColumnType.DECIMAL,
            ColumnType.INTEGER);

    @Override
    public String type() {
        return "generated";
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        long count = Long.parseLong(options.require("Rows"));
        Supplier<@Nullable Object[]> rows = DataSet.UNIFORM.rows();
        return new ParsedData() {
            private long left = count;

            @Override
            public List<ColumnInfo> columns() {
                return IntStream.range(0, TYPES.size())
                        .mapToObj(i -> ColumnInfo.of(DataSet.UNIFORM.columns().get(i), TYPES.get(i)))
                        .map(column -> column.type() == ColumnType.DATE
                                ? column.withDateLevels(DateLevels.YEAR_QUARTER_MONTH_DAY)
                                : column)
                        .toList();
            }

            @Override
            public @Nullable Object @Nullable [][] nextBatch() {
                long size = Math.min(left, 2048);
                left -= size;
                return size == 0 ? null : Stream.generate(rows).limit(size).toArray(Object[][]::new);
            }

            @Override
            public void close() {
                // Nothing is open.
            }
        };
    }
}
