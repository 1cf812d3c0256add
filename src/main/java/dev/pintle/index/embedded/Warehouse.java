package dev.pintle.index.embedded;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.spi.ParsedData;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.DuckDbDialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.Properties;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** The one DuckDB instance, whose memory and threads all embedded indexes share. Safe for many threads. */
public final class Warehouse implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Warehouse.class.getName());
    private static final Dialect SQL = DuckDbDialect.INSTANCE;

    private final DuckDBConnection root;
    private final ThreadFactory threads;
    private final AtomicLong names = new AtomicLong();

    /**
     * @param folder the only place where DuckDB may read or write
     * @param scratch a folder inside it, for what does not fit in memory
     */
    public Warehouse(Path folder, Path scratch, long memoryMegabytes, ThreadFactory threads) throws IOException {
        this.threads = threads;
        Files.createDirectories(scratch);
        Properties settings = new Properties();
        settings.put("autoinstall_known_extensions", "false");
        settings.put("autoload_known_extensions", "false");
        settings.put("allow_community_extensions", "false");
        settings.put("memory_limit", memoryMegabytes + "MiB");
        settings.put(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
        settings.put("temp_directory", scratch.toString());
        try {
            root = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", settings);
            execute("SET GLOBAL perfect_ht_threshold = 20");
            // The columns are narrow already. Packing their bits would halve a file, but slow its load and every scan.
            execute("SET disabled_compression_methods = 'bitpacking'");
            execute("SET allowed_directories = ["
                    + SQL.literal(folder + folder.getFileSystem().getSeparator()) + "]");
            execute("SET enable_external_access = false");
        } catch (SQLException e) {
            throw new IOException("DuckDB did not start: " + e.getMessage(), e);
        }
    }

    /**
     * Reads all the data into a new file, and closes the data. When this returns, the file is whole and closed. After
     * a failure, or an interrupt, nothing is left of it.
     *
     * @param rowsRead told the count so far after each batch; it starts again if the parser corrects itself
     * @throws PintleException with LOAD_FAILED for a row or column that breaks the contract
     */
    public void build(ParsedData data, Path file, ZoneId zone, LongConsumer rowsRead) throws IOException {
        new TableBuilder(this, threads, zone, rowsRead).build(data, file);
    }

    /** @throws IOException if the file is damaged, or of a format that this release does not know */
    public EmbeddedTable open(Path file) throws IOException {
        return EmbeddedTable.open(this, file);
    }

    /** A connection that the caller closes. */
    public DuckDBConnection connect() throws SQLException {
        return root.duplicate();
    }

    /** A name for a table or database that no other has. */
    public String freshName(String prefix) {
        return prefix + names.incrementAndGet();
    }

    /** The bytes that DuckDB now holds in memory. */
    public long memoryInUse() {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT sum(memory_usage_bytes) FROM duckdb_memory()")) {
            return row.next() ? row.getLong(1) : 0;
        } catch (SQLException e) {
            throw new PintleException(ErrorCode.INTERNAL, "The engine does not answer.", e);
        }
    }

    void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Runs a statement that frees something. A failure is only logged, since the caller can do nothing about it. */
    public void cleanUp(String sql) {
        try {
            if (!root.isClosed()) {
                execute(sql);
            }
        } catch (SQLException e) {
            LOG.log(Level.WARNING, "Could not clean up: " + sql, e);
        }
    }

    @Override
    public void close() {
        try {
            root.close();
        } catch (SQLException e) {
            LOG.log(Level.WARNING, "DuckDB did not close cleanly", e);
        }
    }
}
