package dev.pintle.index.live;

import dev.pintle.json.Json;
import dev.pintle.model.Backend;
import dev.pintle.model.Samples;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.testing.Databases;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps the tables of the engine's contracts in a database, and serves them live. */
final class LiveBackend implements Backend {
    private static final int ROWS_IN_A_STATEMENT = 100;

    private final Databases.Database database;

    LiveBackend(Databases.Database database) {
        this.database = database;
    }

    @Override
    public void put(String index, List<ColumnInfo> columns, Object[][] rows) throws SQLException {
        database.execute(columns.stream()
                .map(column -> '"' + column.name().replace("\"", "\"\"") + "\" " + typeOf(column))
                .collect(Collectors.joining(", ", "CREATE TABLE " + index + " (", ")")));
        String tuple = columns.stream()
                .map(column -> "CAST(? AS " + typeOf(column) + ")")
                .collect(Collectors.joining(", ", "(", ")"));
        // Backwards, since a database owes no order to its rows.
        List<Object[]> reversed = new ArrayList<>(List.of(rows));
        Collections.reverse(reversed);
        try (Connection connection = database.connect()) {
            for (int from = 0; from < rows.length; from += ROWS_IN_A_STATEMENT) {
                List<Object[]> part = reversed.subList(from, Math.min(rows.length, from + ROWS_IN_A_STATEMENT));
                try (PreparedStatement insert = connection.prepareStatement("INSERT INTO " + index + " VALUES "
                        + String.join(", ", Collections.nCopies(part.size(), tuple)))) {
                    int position = 0;
                    for (Object[] row : part) {
                        for (Object cell : row) {
                            insert.setString(++position, textOf(cell));
                        }
                    }
                    insert.execute();
                }
            }
        }
    }

    private static String textOf(Object cell) {
        if (cell instanceof BigDecimal number) {
            return number.toPlainString();
        }
        return cell == null
                ? null
                : cell instanceof LocalDateTime ? cell.toString().replace('T', ' ') : cell.toString();
    }

    private static String typeOf(ColumnInfo column) {
        return switch (column.type()) {
            case STRING, MONTH, WEEKDAY -> "varchar";
            case INTEGER -> "bigint";
            case DECIMAL, DURATION -> "decimal(24, 3)";
            case DOUBLE -> "double precision";
            case BOOLEAN -> "boolean";
            case DATE -> "date";
            case DATETIME -> "timestamp(6)";
        };
    }

    @Override
    public String source(List<String> indexes) {
        return Json.text(Map.of(
                "Type",
                "database",
                "ConnectionString",
                database.url(),
                "Mode",
                "live",
                "KeyField",
                Samples.KEY,
                "CacheSeconds",
                3600,
                "PoolSize",
                2,
                "Indexes",
                indexes.stream()
                        .collect(
                                Collectors.toMap(index -> index, index -> Map.of("Query", "SELECT * FROM " + index)))));
    }

    @Override
    public void prepare(Path home) throws IOException {
        if (database.url().startsWith("jdbc:trino:")) {
            Databases.installDriver(io.trino.jdbc.TrinoDriver.class, home);
        }
    }

    @Override
    public boolean hasRowNumbers() {
        return false;
    }

    @Override
    public void close() {
        database.close();
    }
}
