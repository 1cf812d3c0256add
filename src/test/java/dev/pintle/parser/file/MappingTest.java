package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappingTest {
    private static final List<ColumnInfo> COLUMNS = List.of(
            ColumnInfo.of("zip", ColumnType.INTEGER).withCaption("Post code"),
            ColumnInfo.of("day", ColumnType.STRING),
            ColumnInfo.of("at", ColumnType.DATETIME));

    @TempDir
    Path home;

    private static final class Fixed implements ProvisionalData {
        private final List<ColumnInfo> columns;
        private Object[][] rows;
        private Fixed correction;
        private int closes;

        Fixed(List<ColumnInfo> columns, Object[]... rows) {
            this.columns = columns;
            this.rows = rows;
        }

        @Override
        public List<ColumnInfo> columns() {
            return columns;
        }

        @Override
        public Object[][] nextBatch() {
            Object[][] batch = rows;
            rows = null;
            return batch;
        }

        @Override
        public Optional<ParsedData> correction() {
            return Optional.ofNullable(correction);
        }

        @Override
        public void close() {
            closes++;
        }
    }

    private static Object[] row(Object... cells) {
        return cells;
    }

    private IndexOptions options(String mapping, String skip) {
        return Loaded.options(home, "Mapping", mapping.replace('\'', '"'), "SkipBadRows", skip, "TimeZone", "+02:00");
    }

    private Loaded mapped(ParsedData data, String mapping) throws IOException {
        return Loaded.of(options -> FileParsers.mapped(data, options), options(mapping, "false"));
    }

    private Loaded csv(String content, String mapping) throws IOException {
        return Loaded.file(home, "a.csv", content, "Mapping", mapping.replace('\'', '"'));
    }

    @Test
    void aFilesOwnMappingBuildsHierarchiesAndHidesWhatItLeavesOut() throws IOException {
        String content = """
                [{"region": {"type": "level", "hierarchy": "Place"},
                  "town": {"type": "level", "hierarchy": "Place", "level": "City", "parent": "region"},
                  "shop": {"type": "level", "hierarchy": "Place", "parent": "City"},
                  "cost": {"type": "hidden"}, "sold": {"caption": "Units", "folder": "Sales", "filters": false}},
                 {"region": "N", "town": "Oslo", "shop": 1, "cost": 2, "sold": 3, "note": "x"}]""";
        assertThat(Loaded.file(home, "a.json", content).columns)
                .containsExactly(
                        ColumnInfo.of("region", ColumnType.STRING).withLevel("Place", null),
                        ColumnInfo.of("town", ColumnType.STRING)
                                .withLevel("Place", "region")
                                .withCaption("City"),
                        ColumnInfo.of("shop", ColumnType.INTEGER).withLevel("Place", "town"),
                        ColumnInfo.of("cost", ColumnType.INTEGER).withHidden(true),
                        ColumnInfo.of("sold", ColumnType.INTEGER)
                                .withCaption("Units")
                                .withFolder("Sales"),
                        ColumnInfo.of("note", ColumnType.STRING).withHidden(true));
        Loaded corrected =
                Loaded.file(home, "a.json", content, "Mapping", "{\"sold\": \"string\", \"cost\": \"double\"}");
        assertThat(corrected.column("sold"))
                .isEqualTo(ColumnInfo.of("sold", ColumnType.STRING)
                        .withCaption("Units")
                        .withFolder("Sales"));
        assertThat(corrected.column("cost").hidden()).isTrue();
        assertThat(corrected.column("note").hidden()).isTrue();
    }

    @Test
    void theOptionLeavesOtherColumnsAloneUnlessItSaysOtherwise() throws IOException {
        assertThat(csv("a,b\n1,2\n", "{'a': 'string'}").columns)
                .containsExactly(ColumnInfo.of("a", ColumnType.STRING), ColumnInfo.of("b", ColumnType.INTEGER));
        assertThat(csv("a,b\n1,2\n", "{'a': {}, '*': 'hidden'}").columns)
                .extracting(ColumnInfo::hidden)
                .containsExactly(false, true);
    }

    @Test
    void declaresExactTypesAndNotations() throws IOException {
        Loaded loaded = csv(
                "i,d,f,b,p,x,s,c,t,m,o\n12.0,\"1,234\",0.1,Yes,2024-01-31 10:00,45306.5,1704067200,20240131,26:30,3,01/02/2024\n",
                """
                {'i': 'integer', 'd': {'type': 'decimal', 'decimalSeparator': ','}, 'f': 'double', 'b': 'boolean',
                 'p': 'plain date', 'x': {'type': 'datetime', 'dateNumbers': 'excel'},
                 's': {'type': 'plain date', 'dateNumbers': 'seconds'}, 'c': 'plain date', 't': 'time', 'm': 'month',
                 'o': {'dateOrder': 'MDY'}}""");
        assertThat(loaded.table())
                .isEqualTo(
                        "i INTEGER|d DECIMAL|f DOUBLE|b BOOLEAN|p DATE|x DATETIME|s DATE|c DATE|t DURATION|m MONTH|o DATE"
                                + " / 12|1.234|0.1|true|2024-01-31|2024-01-15T12:00|2024-01-01|2024-01-31|95400|March|2024-01-02");
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatThrownBy(() -> csv("a,b\n1,x\n1.5,y\n", "{'a': 'integer'}"))
                .hasMessageContaining("\"a.csv\", line 3, column \"a\": the value \"1.5\"");
        assertThatThrownBy(() -> csv("a,b\n" + "1,x\n".repeat(FileData.SAMPLE_ROWS) + "1.5,y\n", "{'a': 'integer'}"))
                .hasMessageContaining("line 10002, column \"a\"");
        assertThatThrownBy(() -> csv("a,b\n45306,x\n", "{'a': 'date'}")).hasMessageContaining("dateNumbers");
        assertThatThrownBy(() -> csv("a,b\nSmarch,x\n", "{'a': 'month'}")).hasMessageContaining("\"Smarch\"");
        assertThatThrownBy(() -> csv("Cost,b\n1,x\n", "{'cots': 'hidden'}"))
                .hasMessageContaining("Did you mean \"Cost\"?");
        assertThatThrownBy(() -> csv("a,b\n1,x\n", "{'a': {'hiden': true}}"))
                .hasMessageContaining("Did you mean \"hidden\"?");
        assertThatThrownBy(() -> csv("a,b\n1,x\n", "{'a': 'level'}")).hasMessageContaining("\"hierarchy\"");
    }

    @Test
    void convertsAnotherParsersCells() throws IOException {
        Fixed data =
                new Fixed(COLUMNS, row(7, "2024-01-31", Instant.parse("2024-01-31T23:00:00Z")), row(null, "", null));
        Loaded loaded = mapped(data, "{'zip': 'string', 'day': 'year/month/day', 'at': 'month'}");
        assertThat(loaded.table()).isEqualTo("zip STRING|day DATE|at MONTH / 7|2024-01-31|February / ||");
        assertThat(loaded.column("zip").caption()).contains("Post code");
        assertThat(loaded.column("day").dateLevels()).isEqualTo(DateLevels.YEAR_MONTH_DAY);
        assertThat(data.closes).isEqualTo(1);
    }

    @Test
    void anotherParsersBadCellsFailOrAreSkipped() throws IOException {
        Supplier<Fixed> data = () -> new Fixed(COLUMNS, row(1, "2", null), row(2, "x", null));
        assertThatThrownBy(() -> mapped(data.get(), "{'day': 'number'}"))
                .hasMessageContaining("Row 2, column \"day\": the value \"x\"");
        Loaded loaded =
                Loaded.of(options -> FileParsers.mapped(data.get(), options), options("{'day': 'number'}", "true"));
        assertThat(loaded.values("zip")).containsExactly(1);
        assertThat(loaded.skipped).hasSize(1);
        assertThatThrownBy(() -> mapped(new Fixed(COLUMNS, row(1, "01/02/2024", null)), "{'day': 'date'}"))
                .hasMessageContaining("dateOrder");
        assertThatThrownBy(() -> mapped(data.get(), "{'dya': 'hidden'}")).hasMessageContaining("Did you mean \"day\"?");
        Fixed unread = data.get();
        assertThatThrownBy(() -> mapped(unread, "[]")).hasMessageContaining("must be an object");
        assertThat(unread.closes).isEqualTo(1);
    }

    @Test
    void aCorrectionIsMappedToo() throws IOException {
        Fixed data = new Fixed(COLUMNS.subList(0, 1), row(1));
        data.correction = new Fixed(COLUMNS.subList(0, 2), row(1, "Tue"));
        assertThat(mapped(data, "{'day': 'weekday'}").table()).isEqualTo("zip INTEGER|day WEEKDAY / 1|Tuesday");
    }

    @Test
    void presentsLiveColumnsButConvertsNone() throws IOException {
        assertThat(FileParsers.presented(
                        COLUMNS, options("{'zip': 'hidden', 'day': 'weekday', 'at': 'date'}", "false")))
                .containsExactly(
                        COLUMNS.get(0).withHidden(true),
                        ColumnInfo.of("day", ColumnType.WEEKDAY),
                        COLUMNS.get(2).withDateLevels(DateLevels.SEPARATE));
        assertThatThrownBy(() -> FileParsers.presented(COLUMNS, options("{'zip': 'string'}", "false")))
                .hasMessageContaining("Cast the column");
    }
}
