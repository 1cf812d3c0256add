package dev.pintle.testing;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A parser of the type "memory", which serves the table that a test has put under the index's name. */
public final class MemoryParser implements Parser {
    private record Content(List<ColumnInfo> columns, Object[][] rows) {}

    private final Map<String, Content> tables = new ConcurrentHashMap<>();

    public MemoryParser put(String index, List<ColumnInfo> columns, Object[]... rows) {
        tables.put(index, new Content(columns, rows));
        return this;
    }

    @Override
    public String type() {
        return "memory";
    }

    @Override
    public ParsedData parse(IndexOptions options) {
        Content content = tables.getOrDefault(
                options.indexName(),
                new Content(List.of(ColumnInfo.of("Nothing", ColumnType.STRING)), new Object[0][]));
        Iterator<Object[][]> batches = Collections.singletonList(content.rows()).iterator();
        return new ParsedData() {
            @Override
            public List<ColumnInfo> columns() {
                return content.columns();
            }

            @Override
            public Object[][] nextBatch() {
                return batches.hasNext() ? batches.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
