package dev.pintle.index;

import dev.pintle.error.PintleException;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.sql.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Where the rows of one version of an index lie, and how SQL reaches them. Safe for many threads. */
public interface Table extends AutoCloseable {
    Dialect dialect();

    /** The columns of the source. */
    List<ColumnInfo> columns();

    /** What follows FROM. */
    String relation();

    /** The stored field of this name. */
    TableColumn column(String field);

    /**
     * SQL for a text field as its database holds it, where that is not {@link TableColumn#sql}. It equals any text
     * that the field equals, and perhaps more, and a test of it can use the database's indexes and partitions.
     */
    default Optional<String> indexable(String field) {
        return Optional.empty();
    }

    /** SQL for a row's place in the source, from 0; empty if the rows have no lasting order. */
    Optional<String> rowNumber();

    /** Empty if it is not known without asking the database. */
    OptionalLong rowCount();

    /** A connection that the caller closes. */
    Connection connect() throws SQLException;

    /** The same, for work with a time limit. A cancel cannot free a connection whose database has fallen silent. */
    default Connection connect(Duration allowed) throws SQLException {
        return connect();
    }

    /** Answers may be reused for as long as this stays equal; empty if they may not be reused. */
    Optional<Object> freshness();

    /** What a caller is told about a failed query. It must not quote SQL, data or secrets. */
    PintleException explain(SQLException failure);

    /** Frees its resources. No query is running by then. */
    @Override
    void close();
}
