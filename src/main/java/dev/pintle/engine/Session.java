package dev.pintle.engine;

import dev.pintle.engine.plan.Plan;
import dev.pintle.engine.plan.Probe;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The statements of one query, on one connection and under one time limit. */
final class Session implements Probe {
    private static final Logger LOG = Logger.getLogger(Session.class.getName());

    private final Table table;
    private final Statement statement;
    private final long mostCells;
    private final Supplier<PintleException> timeout;
    private volatile boolean late;

    Session(Table table, Statement statement, long mostCells, Supplier<PintleException> timeout) {
        this.table = table;
        this.statement = statement;
        this.mostCells = mostCells;
        this.timeout = timeout;
    }

    /** All the rows, which must be within the limit on cells. */
    List<@Nullable Object[]> fetch(Plan plan) {
        return collect(plan, mostCells);
    }

    @Override
    public List<@Nullable Object[]> ask(Plan plan) {
        return collect(plan, Long.MAX_VALUE);
    }

    void stream(Plan plan, Cursor.Sink<@Nullable Object[]> sink) throws IOException {
        LOG.finest(plan::sql);
        try (ResultSet rows = statement.executeQuery(plan.sql())) {
            while (!late && rows.next()) {
                sink.accept(plan.read(rows));
            }
        } catch (SQLException e) {
            throw explain(e);
        }
        // A cancelled stream can end as if it were whole.
        if (late) {
            throw timeout.get();
        }
    }

    /** Creates a table, and returns how many rows it has. */
    long create(String name, String definition) {
        LOG.finest(definition);
        try {
            statement.execute("CREATE TABLE " + name + " AS " + definition);
            try (ResultSet count = statement.executeQuery("SELECT count(*) FROM " + name)) {
                return count.next() ? count.getLong(1) : 0;
            }
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    /** Called from another thread. A cancel that falls between two statements is lost, so it is called repeatedly. */
    void cancel() {
        late = true;
        try {
            statement.cancel();
        } catch (SQLException e) {
            LOG.log(Level.FINE, "A late query could not be cancelled", e);
        }
    }

    private PintleException explain(SQLException failure) {
        return late ? timeout.get() : table.explain(failure);
    }

    private List<@Nullable Object[]> collect(Plan plan, long most) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        try {
            stream(plan, row -> {
                if ((rows.size() + 1L) * Math.max(1, row.length) > most) {
                    throw new PintleException(
                            ErrorCode.LIMIT_EXCEEDED,
                            "The answer has more than " + most
                                    + " cells, the limit Limits.ResultCells. Filter it, or ask for a part at a time.");
                }
                rows.add(row);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}
