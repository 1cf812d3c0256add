package dev.pintle.index.live;

import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.index.Table;
import dev.pintle.index.TableColumn;
import dev.pintle.parser.database.Database;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.sql.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A query in a database that is not Pintle's. */
final class LiveTable implements Table {
    private static final Logger LOG = Logger.getLogger(LiveTable.class.getName());

    private final String index;
    private final Database database;
    private final Backend backend;
    private final Relation relation;
    private final Freshness freshness;
    private final Pool pool;
    private final Clock clock;
    private final AtomicReference<String> lastLogged = new AtomicReference<>("");

    LiveTable(
            String index,
            Database database,
            Backend backend,
            Relation relation,
            Freshness freshness,
            Pool pool,
            Clock clock) {
        this.index = index;
        this.database = database;
        this.backend = backend;
        this.relation = relation;
        this.freshness = freshness;
        this.pool = pool;
        this.clock = clock;
    }

    @Override
    public Dialect dialect() {
        return backend.dialect();
    }

    @Override
    public List<ColumnInfo> columns() {
        return relation.infos();
    }

    @Override
    public String relation() {
        return relation.sql();
    }

    @Override
    public TableColumn column(String field) {
        return Objects.requireNonNull(relation.columns().get(field), field);
    }

    @Override
    public Optional<String> indexable(String field) {
        return Optional.ofNullable(relation.indexable().get(field));
    }

    @Override
    public Optional<String> rowNumber() {
        return Optional.empty();
    }

    @Override
    public OptionalLong rowCount() {
        return OptionalLong.empty();
    }

    @Override
    public Connection connect() throws SQLException {
        return pool.connect();
    }

    @Override
    public Connection connect(Duration allowed) throws SQLException {
        return pool.connect(allowed);
    }

    @Override
    public Optional<Object> freshness() {
        try {
            // The pool tells this table's answers from those of before a reload.
            return freshness.stamp(pool, clock).map(stamp -> List.of(pool, stamp));
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    @Override
    public PintleException explain(SQLException failure) {
        String cause = database.describe(failure);
        // An outage would otherwise log the same line for every request.
        Level level = cause.equals(lastLogged.getAndSet(cause)) ? Level.FINE : Level.WARNING;
        LOG.log(level, () -> "A query on the live index " + Messages.quote(index) + " failed: " + cause);
        return (failure instanceof Pool.Exhausted ? Trouble.BUSY : backend.classify(failure)).of(index);
    }

    @Override
    public void close() {
        pool.close();
    }
}
