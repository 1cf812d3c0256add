package dev.pintle.sample;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.LoadReporter;
import dev.pintle.spi.ParsedData;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a web server's access log in the common or combined format of Apache and nginx, gzipped or not.
 *
 * <p>Options: {@code Path}; {@code KeepQuery}, true to leave the query string on the address; {@code SkipBadLines},
 * true to count lines of another format in place of failing.
 */
public final class AccessLogParser implements FileParser {
    private static final int BATCH_ROWS = 2000;
    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final Pattern LINE = Pattern.compile("(\\S+) \\S+ (.+?) \\[([^]]+)] " + QUOTED
            + " (\\d{3}) (\\d{1,18}|-)(?: " + QUOTED + " " + QUOTED + ")?(?: .*)?");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.US)
            .withResolverStyle(java.time.format.ResolverStyle.STRICT);
    private static final List<ColumnInfo> COLUMNS = List.of(
            ColumnInfo.of("Client", ColumnType.STRING),
            ColumnInfo.of("User", ColumnType.STRING),
            ColumnInfo.of("Time", ColumnType.DATETIME).withDateLevels(DateLevels.YEAR_MONTH_DAY),
            ColumnInfo.of("Method", ColumnType.STRING),
            ColumnInfo.of("Address", ColumnType.STRING),
            ColumnInfo.of("Status Class", ColumnType.STRING).withLevel("Outcome", null),
            ColumnInfo.of("Status", ColumnType.STRING).withLevel("Outcome", "Status Class"),
            ColumnInfo.of("Bytes", ColumnType.INTEGER),
            ColumnInfo.of("Referrer", ColumnType.STRING),
            ColumnInfo.of("Agent", ColumnType.STRING));

    @Override
    public String type() {
        return "access-log";
    }

    @Override
    public List<Path> files(IndexOptions options) throws IOException {
        return List.of(options.path("Path"));
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        Path file = options.path("Path");
        InputStream bytes = Files.newInputStream(file);
        try {
            InputStream plain = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes;
            return new Lines(new BufferedReader(new InputStreamReader(plain, StandardCharsets.UTF_8)), file, options);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static final class Lines implements ParsedData {
        private final BufferedReader reader;
        private final Path file;
        private final LoadReporter reporter;
        private final boolean keepQuery;
        private final boolean skipBadLines;
        private long number;

        Lines(BufferedReader reader, Path file, IndexOptions options) {
            this.reader = reader;
            this.file = file;
            this.reporter = options.reporter();
            this.keepQuery = options.get("KeepQuery").map(Boolean::parseBoolean).orElse(false);
            this.skipBadLines =
                    options.get("SkipBadLines").map(Boolean::parseBoolean).orElse(false);
        }

        @Override
        public List<ColumnInfo> columns() {
            return COLUMNS;
        }

        @Override
        public @Nullable Object @Nullable [][] nextBatch() throws IOException {
            List<@Nullable Object[]> rows = new ArrayList<>();
            String line;
            while (rows.size() < BATCH_ROWS && (line = reader.readLine()) != null) {
                number++;
                String text = line.replace("\ufeff", "").strip();
                @Nullable Object[] row = row(text);
                if (row != null) {
                    rows.add(row);
                } else if (!text.isEmpty()) {
                    String fault =
                            file.getFileName() + ", line " + number + " is not in the common or combined log format.";
                    if (!skipBadLines) {
                        throw new IOException(fault + " Set \"SkipBadLines\": true to leave such lines out.");
                    }
                    reporter.skippedRow(fault);
                }
            }
            return rows.isEmpty() ? null : rows.toArray(Object[][]::new);
        }

        private @Nullable Object @Nullable [] row(String line) {
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                return null;
            }
            OffsetDateTime time;
            try {
                time = OffsetDateTime.parse(parts.group(3), TIME);
            } catch (DateTimeParseException e) {
                return null;
            }
            // Scanners send request lines that are not HTTP. They count as requests, with no method or address.
            String[] request = parts.group(4).split(" ", -1);
            boolean http = request.length == 2 || request.length == 3;
            String address = !http ? null : keepQuery ? request[1] : request[1].replaceFirst("\\?.*", "");
            String status = parts.group(5);
            long bytes = parts.group(6).equals("-") ? 0 : Long.parseLong(parts.group(6));
            return new @Nullable Object[] {
                parts.group(1),
                given(parts.group(2)),
                time,
                http ? request[0] : null,
                address,
                status.charAt(0) + "xx",
                status,
                bytes,
                given(parts.group(7)),
                given(parts.group(8))
            };
        }

        private static @Nullable String given(@Nullable String text) {
            return "-".equals(text) ? null : text;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
