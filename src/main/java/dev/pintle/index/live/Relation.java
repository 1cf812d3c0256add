package dev.pintle.index.live;

import dev.pintle.index.Schemas;
import dev.pintle.index.Table;
import dev.pintle.index.TableColumn;
import dev.pintle.parser.database.ResultColumn;
import dev.pintle.parser.file.FileParsers;
import dev.pintle.query.ValueType;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.IndexOptions;
import dev.pintle.sql.Dialect;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * An index's Query as the SQL generator sees it.
 *
 * @param sql a subquery with the columns c0, c1 and so on
 * @param infos the columns, with the index's Mapping applied
 * @param indexable see {@link Table#indexable}
 */
record Relation(String sql, List<ColumnInfo> infos, Map<String, TableColumn> columns, Map<String, String> indexable) {
    /** The line breaks end a comment in the query. */
    static String subquery(String query) {
        return "(\n" + query + "\n) source";
    }

    static Relation of(String query, List<ResultColumn> sources, Backend backend, IndexOptions options)
            throws IOException {
        Dialect dialect = backend.dialect();
        List<ColumnInfo> infos = FileParsers.presented(
                sources.stream()
                        .map(each -> ColumnInfo.of(each.name(), each.kind().type()))
                        .toList(),
                options);
        Map<String, TableColumn> columns = new HashMap<>();
        Map<String, String> indexable = new HashMap<>();
        StringJoiner values = new StringJoiner(", ");
        for (int i = 0; i < sources.size(); i++) {
            ResultColumn source = sources.get(i);
            // By name, not by position: when a table loses a column, an access rule must not slip to the next.
            String stored = "source." + dialect.identifier(source.name());
            String value = backend.value(stored, source);
            ValueType type = Schemas.typeOf(infos.get(i).type());
            // A Mapping can make whole numbers a duration.
            boolean widened = type != Schemas.typeOf(source.kind().type());
            values.add((widened ? dialect.cast(value, type, 0) : value) + " AS c" + i);
            int scale = type == ValueType.DECIMAL && !widened ? backend.scale(source) : 0;
            columns.put(source.name(), new TableColumn("c" + i, type, scale, false, null, null));
            if (source.kind() == ResultColumn.Kind.TEXT) {
                values.add(stored + " AS s" + i);
                indexable.put(source.name(), "s" + i);
            }
        }
        return new Relation(
                "(SELECT " + values + " FROM " + subquery(query) + ") facts",
                infos,
                Map.copyOf(columns),
                Map.copyOf(indexable));
    }
}
