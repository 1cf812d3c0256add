package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.RowQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Blocks of records, with every field that the caller sees. */
record RecordRows(IndexView view, Optional<RecordIds> ids) {
    List<Map<String, @Nullable Object>> block(Filter records, GridRequest request) {
        List<Field> fields = view.schema().fields();
        List<Expression> values = Stream.concat(
                        fields.stream().map(Field::value), ids.map(RecordIds::identity).stream())
                .toList();
        RowQuery query = new RowQuery(values, records, request.sort().ofRecords(), request.window());
        List<Map<String, @Nullable Object>> block = new ArrayList<>();
        for (List<@Nullable Object> found : view.rows(query)) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            for (int i = 0; i < fields.size(); i++) {
                row.put(fields.get(i).name(), GridRow.cell(found.get(i)));
            }
            ids.ifPresent(each -> row.put(GridRow.ID, each.id(found.get(fields.size()))));
            block.add(row);
        }
        return block;
    }
}
