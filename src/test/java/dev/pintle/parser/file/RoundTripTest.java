package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.Json;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Random tables are written by the JDK's own formatters, and must come back as they were. */
class RoundTripTest {
    private static final List<String> WORDS =
            List.of("None", "NA", "Köln", "a,b", "c;d", "e|f", "t\tu", "say \"hi\"", "two\nlines", "007", "1.5", "été");
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "uuuu/MM/dd",
            "dd/MM/uuuu",
            "M/d/uuuu",
            "d.M.uuuu",
            "dd-MM-uuuu",
            "dd-MMM-uuuu",
            "MMMM d, uuuu",
            "EEE, d MMM uuuu");
    private static final List<String> TIMES = List.of("'T'HH:mm:ss", " H:mm:ss", " h:mm:ss a", " HH:mm:ss.SSS'Z'");
    private static final List<String> NUMBERS =
            List.of("0.00", "#,##0.00", "$#,##0.00;($#,##0.00)", "#,##0.00 €", "0.00;0.00-", "#,##0%");
    private static final List<String> NAMES = List.of("word", "code", "count", "amount", "day", "at", "flag");
    private static final List<ColumnType> TYPES = List.of(
            ColumnType.STRING,
            ColumnType.STRING,
            ColumnType.INTEGER,
            ColumnType.DECIMAL,
            ColumnType.DATE,
            ColumnType.DATETIME,
            ColumnType.BOOLEAN);

    private Path home;

    @BeforeProperty
    void makeHome() throws IOException {
        home = Files.createTempDirectory("round-trip");
    }

    @AfterProperty
    void removeHome() throws IOException {
        Files.deleteIfExists(home.resolve("a.csv"));
        Files.deleteIfExists(home.resolve("a.json"));
        Files.delete(home);
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One row, anywhere among the others, settles every column. */
    private static List<List<Object>> table(Random random) {
        List<List<Object>> rows = new ArrayList<>();
        for (int i = random.nextInt(40) == 0 ? FileData.SAMPLE_ROWS + 500 : random.nextInt(30); i > 0; i--) {
            LocalDate day = LocalDate.of(1900 + random.nextInt(200), 1 + random.nextInt(12), 1 + random.nextInt(12));
            List<Object> row = Arrays.asList(
                    pick(random, WORDS),
                    String.valueOf(random.nextInt(1000)),
                    random.nextLong() >> (11 + random.nextInt(52)),
                    BigDecimal.valueOf(random.nextLong() >> (20 + random.nextInt(43)), 2),
                    day,
                    day.atStartOfDay().plusSeconds(random.nextInt(86_400)),
                    random.nextBoolean());
            row.set(1 + random.nextInt(row.size() - 1), null);
            rows.add(row);
        }
        LocalDate late = LocalDate.of(2024, 1, 31);
        rows.add(
                random.nextBoolean() ? rows.size() : random.nextInt(rows.size() + 1),
                List.of("Müller", "0042", 1_234_567L, new BigDecimal("-1234567.89"), late, late.atTime(13, 0), true));
        return rows;
    }

    @Property(tries = 200, seed = "20240131", shrinking = ShrinkingMode.OFF)
    void csv(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<List<Object>> rows = table(random);
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(
                Locale.forLanguageTag(pick(random, List.of("en-US", "de-DE", "de-CH", "ru-RU"))));
        DecimalFormat amounts = new DecimalFormat(pick(random, NUMBERS), symbols);
        DecimalFormat counts = new DecimalFormat(pick(random, List.of("0", "#,##0")), symbols);
        String date = pick(random, DATES);
        DateTimeFormatter days = DateTimeFormatter.ofPattern(date, Locale.ENGLISH);
        DateTimeFormatter times = DateTimeFormatter.ofPattern(date + pick(random, TIMES), Locale.ENGLISH);
        String marker = pick(random, List.of("", "", "NA", "null"));
        String delimiter = pick(random, List.of(",", ";", "\t", "|"));
        String separator = delimiter + pick(random, List.of("", "", " "));
        String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
        boolean quoteAll = random.nextBoolean();
        StringJoiner text = new StringJoiner(
                lineEnd,
                pick(random, List.of("", "", "Sales report" + lineEnd + lineEnd)),
                pick(random, List.of("", lineEnd)));
        text.add(String.join(separator, NAMES));
        for (List<Object> row : rows) {
            StringJoiner line = new StringJoiner(separator);
            for (int i = 0; i < row.size(); i++) {
                Object value = row.get(i);
                String cell = value == null
                        ? (i == 1 ? "" : marker)
                        : switch (TYPES.get(i)) {
                            case INTEGER -> counts.format(value);
                            case DECIMAL -> amounts.format(value);
                            case DATE -> days.format((LocalDate) value);
                            case DATETIME -> times.format((LocalDateTime) value);
                            default -> value.toString();
                        };
                boolean quote = quoteAll || cell.contains(delimiter) || cell.contains("\"") || cell.contains("\n");
                line.add(quote ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
            }
            text.add(line.toString());
        }
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
        check(Loaded.file(home, "a.csv", text.toString().getBytes(charset)), rows);
    }

    @Property(tries = 80, seed = "20240201", shrinking = ShrinkingMode.OFF)
    void json(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<List<Object>> rows = table(random);
        boolean arrays = random.nextBoolean();
        List<Object> records = new ArrayList<>(arrays ? List.of(NAMES) : List.of());
        for (List<Object> row : rows) {
            Map<String, Object> record = new TreeMap<>();
            IntStream.range(0, row.size())
                    .filter(i -> row.get(i) != null || random.nextBoolean())
                    .forEach(i -> record.put(NAMES.get(i), row.get(i)));
            records.add(arrays ? row : record);
        }
        String text = switch (random.nextInt(3)) {
            case 0 -> Json.text(records);
            case 1 -> Json.text(Map.of("page", Map.of("sales", records)));
            default -> records.stream().map(Json::text).collect(Collectors.joining("\n"));
        };
        check(Loaded.file(home, "a.json", text), rows);
    }

    private static void check(Loaded loaded, List<List<Object>> rows) {
        assertThat(loaded.columns).extracting(ColumnInfo::name).containsExactlyInAnyOrderElementsOf(NAMES);
        for (int i = 0; i < NAMES.size(); i++) {
            int position = i;
            assertThat(loaded.column(NAMES.get(i)).type()).as(NAMES.get(i)).isEqualTo(TYPES.get(i));
            assertThat(loaded.values(NAMES.get(i)).stream()
                            .map(RoundTripTest::plain)
                            .toList())
                    .isEqualTo(
                            rows.stream().map(row -> plain(row.get(position))).toList());
        }
    }

    private static Object plain(Object value) {
        return value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
    }
}
