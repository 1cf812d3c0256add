package dev.pintle.parser.database;

import dev.pintle.error.Messages;
import dev.pintle.parser.BuiltInParser;
import dev.pintle.parser.file.LocalFiles;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.LoadReporter;
import dev.pintle.spi.ParsedData;
import dev.pintle.sql.Dialect;
import dev.pintle.sql.DuckDbDialect;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;

/** The type {@code parquet}. Each load has a DuckDB of its own, which loads no extensions. */
final class ParquetParser implements BuiltInParser, FileParser {
    private static final Dialect SQL = DuckDbDialect.INSTANCE;

    @Override
    public String type() {
        return "parquet";
    }

    @Override
    public Set<String> optionKeys() {
        return Stream.concat(LocalFiles.KEYS.stream(), Stream.of("Partitions", "SkipBadRows"))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public List<Path> files(IndexOptions options) throws IOException {
        return LocalFiles.watched(options);
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        boolean partitions = DatabaseOptions.flag(
                options, "Partitions", options.require("Path").contains("*"));
        return QueryRows.open(() -> Reading.start(LocalFiles.open(options), partitions, options), options.reporter());
    }

    private static final class Reading implements OpenResult {
        private static final Logger LOG = Logger.getLogger(ParquetParser.class.getName());

        private final LocalFiles files;
        private final Connection connection;
        private final LoadReporter reporter;
        private final long expected;
        private final ResultSet rows;
        private final List<ResultColumn> columns;
        private final Cells cells;

        private Reading(LocalFiles files, Connection connection, boolean partitions, IndexOptions options)
                throws SQLException, IOException {
            this.files = files;
            this.connection = connection;
            this.reporter = options.reporter();
            Statement statement = connection.createStatement();
            List<String> paths = files.paths().stream()
                    .map(path -> path.toAbsolutePath().toString())
                    .toList();
            // DuckDB would take these characters for wildcards once more.
            String list = paths.stream()
                    .map(path -> SQL.literal(path.replaceAll("[*?\\[]", "[$0]")))
                    .collect(Collectors.joining(", ", "[", "]"));
            String source = "read_parquet(" + list + ", union_by_name = true"
                    + (partitions ? "" : ", hive_partitioning = false") + ")";
            String select = new ParquetColumns(statement, source, reporter).select();
            try (ResultSet count = statement.executeQuery("SELECT count(*) FROM " + source)) {
                count.next();
                expected = count.getLong(1);
            }
            SQL.stream(statement);
            rows = statement.executeQuery(select);
            columns = ResultColumn.allOf(rows.getMetaData(), Product.DUCKDB);
            cells = new Cells(rows, Product.DUCKDB, ZoneOffset.UTC);
        }

        static Reading start(LocalFiles files, boolean partitions, IndexOptions options) throws IOException {
            Properties settings = new Properties();
            settings.put("autoinstall_known_extensions", "false");
            settings.put("autoload_known_extensions", "false");
            settings.put("enable_external_file_cache", "false");
            settings.put("temp_directory", "");
            settings.put("threads", "2");
            Connection connection = null;
            try {
                connection = new DuckDBDriver().connect("jdbc:duckdb:", settings);
                return new Reading(files, connection, partitions, options);
            } catch (SQLException | IOException | RuntimeException e) {
                release(connection, files);
                throw new IOException("The Parquet data cannot be read: " + describe(e, files), e);
            }
        }

        @Override
        public ResultSet rows() {
            return rows;
        }

        @Override
        public List<ResultColumn> columns() {
            return columns;
        }

        @Override
        public Cells cells() {
            return cells;
        }

        @Override
        public String describe(Exception failure) {
            return describe(failure, files);
        }

        private static String describe(Exception failure, LocalFiles files) {
            // What follows an empty line is the statement, which the user did not write.
            String message =
                    String.valueOf(failure.getMessage()).split("\n\n", 2)[0].replaceFirst("(?s).*Error: ", "");
            List<Path> paths = files.paths();
            List<String> names = files.names();
            for (int i = 0; i < paths.size(); i++) {
                message = message.replace("'" + paths.get(i).toAbsolutePath() + "'", names.get(i));
            }
            return Messages.oneLine(message.replace('\n', ' '));
        }

        @Override
        public void advanced(long count, boolean ended) throws IOException {
            reporter.progress(count, expected);
            // A stream that fails in the background can end as if it were whole.
            if (ended && count != expected) {
                throw new IOException("The Parquet data should have " + expected + " rows, but " + count
                        + " could be read. A file is damaged, or changed while it was read.");
            }
        }

        @Override
        public void close() {
            release(connection, files);
        }

        private static void release(@Nullable Connection connection, LocalFiles files) {
            try (files) {
                if (connection != null) {
                    connection.close();
                }
            } catch (SQLException | IOException e) {
                LOG.log(Level.WARNING, "A Parquet source did not close cleanly", e);
            }
        }
    }
}
