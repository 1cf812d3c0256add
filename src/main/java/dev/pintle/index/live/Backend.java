package dev.pintle.index.live;

import dev.pintle.parser.database.ResultColumn;
import dev.pintle.sql.Dialect;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** What differs between the databases that can serve a live index, beyond their dialect. */
sealed interface Backend permits PostgreSqlBackend, TrinoBackend {
    /** A query with one truth value, which says whether the database can give right answers. */
    record Requirement(String test, String otherwise) {}

    Dialect dialect();

    List<Requirement> requirements();

    /** Whether a connection works in read-only transactions. Without them, a subquery is what cannot write. */
    boolean usesTransactions();

    /**
     * SQL for a source column as a loaded index would hold it: a blank as NULL, text compared by its bytes, and an
     * instant in the session's zone.
     */
    String value(String sql, ResultColumn column) throws IOException;

    /** The decimal places of a DECIMAL column. */
    int scale(ResultColumn column);

    /** The kind of a failure: SOURCE_UNAVAILABLE and so on. */
    Trouble classify(SQLException failure);
}
