package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.query.ValueType;
import dev.pintle.spi.LoadReporter;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.DuckDbDialect;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the SELECT that flattens Parquet data: a record's parts get dotted names, and a list or map becomes text. */
final class ParquetColumns {
    private static final Dialect SQL = DuckDbDialect.INSTANCE;
    private static final int DEEPEST = 32;

    private final Statement statement;
    private final String source;
    private final LoadReporter reporter;
    private final Map<String, String> values = new LinkedHashMap<>();

    ParquetColumns(Statement statement, String source, LoadReporter reporter) {
        this.statement = statement;
        this.source = source + " AS source";
        this.reporter = reporter;
    }

    String select() throws SQLException, IOException {
        add("source", "", 0);
        return values.entrySet().stream()
                .map(each -> each.getValue() + " AS " + SQL.identifier(each.getKey()))
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + source));
    }

    private void add(String record, String prefix, int depth) throws SQLException, IOException {
        if (depth > DEEPEST) {
            throw new IOException(
                    "The column " + Messages.quote(prefix) + " is nested more than " + DEEPEST + " levels deep.");
        }
        for (Map.Entry<String, String> part :
                typesOf(depth == 0 ? "*" : "unnest(" + record + ")").entrySet()) {
            String name = prefix + part.getKey();
            String value = record + "." + SQL.identifier(part.getKey());
            String type = part.getValue();
            if (type.startsWith("STRUCT(") && type.endsWith(")")) {
                add(value, name + ".", depth + 1);
            } else if (values.put(name, scalar(name, value, type)) != null) {
                throw new IOException("Both a column and a part of a record are named " + Messages.quote(name)
                        + ". Rename one where the file is written.");
            }
        }
    }

    private String scalar(String name, String value, String type) {
        if (type.endsWith("]") || type.startsWith("MAP(")) {
            reporter.warning("The column " + Messages.quote(name) + " holds lists or maps. Each is read as one text.");
        } else if (type.startsWith("TIMESTAMP_")) {
            // A cast would round nanoseconds, and could move a time into the next day.
            return "make_timestamp("
                    + (type.equals("TIMESTAMP_NS")
                            ? "(epoch_ns(" + value + ") - (epoch_ns(" + value + ") % 1000 + 1000) % 1000) // 1000"
                            : "epoch_us(" + value + ")")
                    + ")";
        } else if (!type.matches("TIME( .*|_NS)?|INTERVAL|UUID|JSON|VARIANT|GEOMETRY.*")) {
            return value;
        }
        return SQL.cast(value, ValueType.STRING, 0);
    }

    private Map<String, String> typesOf(String columns) throws SQLException {
        Map<String, String> types = new LinkedHashMap<>();
        try (ResultSet rows = statement.executeQuery("DESCRIBE SELECT " + columns + " FROM " + source)) {
            while (rows.next()) {
                types.put(rows.getString(1), rows.getString(2));
            }
        }
        return types;
    }
}
