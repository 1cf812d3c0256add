package dev.pintle.parser.file;

import dev.pintle.parser.BuiltInParser;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.LoadReporter;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Everything that one load gave, read as the index reads it. */
final class Loaded implements LoadReporter {
    final List<List<Object>> rows = new ArrayList<>();
    final Map<String, String> detected = new TreeMap<>();
    final List<String> warnings = new ArrayList<>();
    final List<String> skipped = new ArrayList<>();
    List<ColumnInfo> columns = List.of();
    int readings;
    long done;
    long total;

    interface Opener {
        ParsedData open(IndexOptions options) throws IOException;
    }

    /** Settings are keys and values in turn. */
    static IndexOptions options(Path home, String... settings) {
        Map<String, String> map = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            map.put(settings[i], settings[i + 1]);
        }
        return IndexOptions.of("test", home, map);
    }

    static BuiltInParser parser(String type) {
        return FileParsers.all().stream()
                .filter(each -> each.type().equals(type))
                .findFirst()
                .orElseThrow();
    }

    static Loaded path(String type, Path home, String path, String... settings) throws IOException {
        String[] all =
                Stream.concat(Stream.of("Path", path), Stream.of(settings)).toArray(String[]::new);
        return of(parser(type)::parse, options(home, all));
    }

    static Loaded file(Path home, String name, byte[] content, String... settings) throws IOException {
        Files.write(home.resolve(name), content);
        return path(FileParsers.typeOf(name).orElseThrow(), home, name, settings);
    }

    static Loaded file(Path home, String name, String content, String... settings) throws IOException {
        return file(home, name, content.getBytes(StandardCharsets.UTF_8), settings);
    }

    static Loaded of(Opener opener, IndexOptions options) throws IOException {
        Loaded loaded = new Loaded();
        Optional<ParsedData> next = Optional.of(opener.open(options.withReporter(loaded)));
        while (next.isPresent()) {
            try (ParsedData data = next.get()) {
                loaded.readings++;
                loaded.columns = data.columns();
                loaded.rows.clear();
                for (Object[][] batch = data.nextBatch(); batch != null; batch = data.nextBatch()) {
                    Arrays.stream(batch).forEach(row -> loaded.rows.add(Arrays.asList(row.clone())));
                }
                next = data instanceof ProvisionalData provisional ? provisional.correction() : Optional.empty();
            }
        }
        return loaded;
    }

    List<Object> values(String name) {
        int position = columns.indexOf(column(name));
        return rows.stream().map(row -> row.get(position)).toList();
    }

    ColumnInfo column(String name) {
        return columns.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The columns with their types, and then the rows, with a slash between lines. */
    String table() {
        return Stream.concat(Stream.of(columns), rows.stream())
                .map(line -> line.stream().map(Loaded::show).collect(Collectors.joining("|")))
                .collect(Collectors.joining(" / "));
    }

    private static String show(Object cell) {
        return cell instanceof BigDecimal number
                ? number.stripTrailingZeros().toPlainString()
                : Objects.toString(cell, "");
    }

    @Override
    public void progress(long done, long total) {
        this.done = done;
        this.total = total;
    }

    @Override
    public void detected(String option, String value) {
        detected.put(option, value);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    @Override
    public void skippedRow(String reason) {
        skipped.add(reason);
    }
}
