package dev.pintle.model;

import dev.pintle.json.Json;
import dev.pintle.query.Expression;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.Parser;
import dev.pintle.testing.MemoryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tables that a parser hands to the embedded engine. */
final class EmbeddedBackend implements Backend {
    private final MemoryParser parser = new MemoryParser();

    @Override
    public void put(String index, List<ColumnInfo> columns, Object[][] rows) {
        parser.put(index, columns, rows);
    }

    @Override
    public String source(List<String> indexes) {
        List<Object> measures = new ArrayList<>();
        Samples.MEASURES.forEach((name, measure) -> measures.add(Map.of(
                "Name",
                name,
                "Field",
                ((Expression.FieldValue) measure.operand()).name(),
                "Aggregation",
                measure.function().label())));
        Map<String, Object> settings = new TreeMap<>();
        indexes.forEach(index -> settings.put(index, Map.of("Cube", Map.of("Measures", measures))));
        return Json.text(Map.of("Type", parser.type(), "Indexes", settings));
    }

    @Override
    public boolean hasRowNumbers() {
        return true;
    }

    @Override
    public boolean keepsColumnInfo() {
        return true;
    }

    @Override
    public List<Parser> parsers() {
        return List.of(parser);
    }
}
