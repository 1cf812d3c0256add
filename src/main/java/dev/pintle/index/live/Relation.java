package dev.pintle.index.live;

import dev.pintle.error.Messages;
import dev.pintle.index.Schemas;
import dev.pintle.index.TableColumn;
import dev.pintle.parser.database.ResultColumn;
import dev.pintle.parser.file.FileParsers;
import dev.pintle.query.ValueType;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.sql.Dialect;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An index's Query as the SQL generator sees it.
 *
 * @param sql a subquery with the columns c0, c1 and so on
 * @param infos the columns, with the index's Mapping applied
 */
record Relation(String sql, List<ColumnInfo> infos, Map<String, TableColumn> columns) {
    /** The line breaks end a comment in the query. */
    static String subquery(String query) {
        return "(\n" + query + "\n) source";
    }

    static Relation of(String query, List<ResultColumn> sources, Backend backend, IndexOptions options)
            throws IOException {
        Dialect dialect = backend.dialect();
        Map<String, ResultColumn> byName = sources.stream().collect(Collectors.toMap(ResultColumn::name, each -> each));
        List<ColumnInfo> infos = mapped(sources, options);
        Map<String, TableColumn> columns = new HashMap<>();
        StringJoiner values = new StringJoiner(", ");
        for (ColumnInfo info : infos) {
            ResultColumn source = Objects.requireNonNull(byName.get(info.name()), info.name());
            // By name, not by position: when a table loses a column, an access rule must not slip to the next.
            String value = backend.value("source." + dialect.identifier(source.name()), source);
            ValueType from = Schemas.typeOf(source.kind().type());
            ValueType to = Schemas.typeOf(info.type());
            String name = "c" + columns.size();
            values.add(converted(value, from, to, info, dialect) + " AS " + name);
            int scale = from == ValueType.DECIMAL && to == ValueType.DECIMAL ? backend.scale(source) : 0;
            columns.put(info.name(), new TableColumn(name, to, scale, false, null, null));
        }
        return new Relation("(SELECT " + values + " FROM " + subquery(query) + ") facts", infos, Map.copyOf(columns));
    }

    private static String converted(String value, ValueType from, ValueType to, ColumnInfo info, Dialect dialect)
            throws IOException {
        if (from == to) {
            return value;
        } else if (to == ValueType.STRING && info.type() == ColumnType.STRING) {
            return dialect.asText(value, from);
        } else if ((from.isTemporal() && to.isTemporal())
                || (from.isNumber() && to == ValueType.DOUBLE)
                || (from == ValueType.INTEGER && to == ValueType.DECIMAL)) {
            return dialect.cast(value, to, 0);
        }
        throw new IOException("A live index cannot give the column " + Messages.quote(info.name()) + ", which holds "
                + from.describe() + ", the type that Mapping asks for. Convert it in the Query.");
    }

    private static List<ColumnInfo> mapped(List<ResultColumn> sources, IndexOptions options) throws IOException {
        List<ColumnInfo> columns = sources.stream()
                .map(each -> ColumnInfo.of(each.name(), each.kind().type()))
                .toList();
        try (ParsedData data = FileParsers.mapped(new NoRows(columns), options)) {
            return List.copyOf(data.columns());
        }
    }

    private record NoRows(List<ColumnInfo> columns) implements ParsedData {
        @Override
        public @Nullable Object @Nullable [][] nextBatch() {
            return null;
        }

        @Override
        public void close() {}
    }
}
