package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesTest {
    @TempDir
    Path home;

    /** A column v beside a column of words, in a file whose separator says nothing about decimal marks. */
    private Loaded column(String cells, String... settings) throws IOException {
        return Loaded.file(home, "a.tsv", "k\tv\nx\t" + cells.replace(" | ", "\nx\t"), settings);
    }

    private static String shown(Loaded loaded) {
        return loaded.table().replace("k STRING|v ", "").replace(" / x|", " | ").strip();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
                    1 | -2 | +3 | 0                            => INTEGER | 1 | -2 | 3 | 0
                    0.10 | .5 | -.25 | 4.0E+3 | 1e-3           => DECIMAL | 0.1 | 0.5 | -0.25 | 4000 | 0.001
                    1,234 | 1,234.5 | 12,34,567                => DECIMAL | 1234 | 1234.5 | 1234567
                    1.234 | 1.234,5 | 0,125                    => DECIMAL | 1234 | 1234.5 | 0.125
                    1,234 | 1,234,567                          => INTEGER | 1234 | 1234567
                    1.234 | 0.125                              => DECIMAL | 1.234 | 0.125
                    1 234,5 | 1'000'000                        => DECIMAL | 1234.5 | 1000000
                    $5 | -$1,200.50 | ($3) | $-4 | $.50 | 7    => DECIMAL | 5 | -1200.5 | -3 | -4 | 0.5 | 7
                    5,50 € | 12- | −3 €                        => DECIMAL | 5.5 | -12 | -3
                    EUR 5 | 6 EUR                              => INTEGER | 5 | 6
                    $ 1,200.00 | $ -                           => DECIMAL | 1200 | 0
                    12% | 7.5 % | 0                            => DECIMAL | 0.12 | 0.075 | 0
                    １２３４．５ | 2                            => DECIMAL | 1234.5 | 2
                    9007199254740991 | 1                       => INTEGER | 9007199254740991 | 1
                    12345678901234567890.25 | 1                => DECIMAL | 12345678901234567890.25 | 1
                    1e-30 | 1e+30                              => DOUBLE | 1.0E-30 | 1.0E30
                    1 | N/A | null | - | #DIV/0! | 2           => INTEGER | 1 |  |  |  |  | 2
                    TRUE | false                               => BOOLEAN | true | false
                    2024-01-31 | 2024/2/3 | 2024年3月4日 | NULL => DATE | 2024-01-31 | 2024-02-03 | 2024-03-04 |
                    01/02/2024 | 13/2/2024                     => DATE | 2024-02-01 | 2024-02-13
                    01/02/2024 | 2/13/24                       => DATE | 2024-01-02 | 2024-02-13
                    01.02.2024 | 03.04.99                      => DATE | 2024-02-01 | 1999-04-03
                    5-Jan-24 | Jan 6th, 2024 | 7. März 2024    => DATE | 2024-01-05 | 2024-01-06 | 2024-03-07
                    2024-01-01T00:00:00Z | 2024-01-02 00:00    => DATE | 2024-01-01 | 2024-01-02
                    1/31/2024 12:05 AM | 1/31/2024 12:05:09 pm => DATETIME | 2024-01-31T00:05 | 2024-01-31T12:05:09
                    2024-01-01T00:30:00.25+01:00 | 2024-01-02  => DATETIME | 2023-12-31T23:30:00.250 | 2024-01-02T00:00
                    Mon, 15 Jan 2024 10:00:00 GMT              => DATETIME | 2024-01-15T10:00
                    """)
    void readsValues(String cells, String expected) throws IOException {
        assertThat(shown(column(cells))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
                    007 | 07 | 7                        =>
                    9007199254740992 | 9007199254740993 =>
                    +4915112345678 | +4930123456        =>
                    12E3 | 45E6                         =>
                    192.168.100.200 | 192.168.100.201   =>
                    1.2.10 | 1.3.11                     =>
                    None | NA | Minor | null            =>
                    NA | NA                             =>
                    yes | no                            =>
                    May | June                          =>
                    TOP 10 | TOP 20                     =>
                    2024-01 | 2024-02                   =>
                    08:30 | 09:45                       =>
                    1 | about 2 | NA | 3                => "about 2" ("a.tsv", line 3)
                    $5 | €5                             => unit of "€5"
                    15% | 20                            => unit of "20"
                    1.5 | 2,5                           => both "1.5"
                    13/01/2024 | 01/13/2024             => no order of day and month
                    2024-02-28 | 2024-02-30             => "2024-02-30"
                    5 | 2024-02-28                      => mixes
                    Paris | paris                       => look alike
                    """)
    void keepsTextAsWrittenAndSaysWhy(String cells, String warning) throws IOException {
        Loaded loaded = column(cells);
        assertThat(shown(loaded)).isEqualTo("STRING | " + cells);
        if (warning == null) {
            assertThat(loaded.warnings).isEmpty();
        } else {
            assertThat(loaded.warnings).singleElement().asString().contains(warning);
        }
    }

    @Test
    void theRestOfTheFileSettlesWhatAColumnLeavesOpen() throws IOException {
        Loaded german = Loaded.file(home, "a.csv", "a;b;c;d\n1.234;2,5;01/02/2024;31/01/2024\n");
        assertThat(german.table()).endsWith("/ 1234|2.5|2024-02-01|2024-01-31");
        assertThat(german.detected).containsEntry("DecimalSeparator", ",").containsEntry("DateOrder", "DMY");
        assertThat(Loaded.file(home, "a.csv", "a;b;c;d\n1.234;2.5;01/02/2024;01/31/2024\n")
                        .table())
                .endsWith("/ 1.234|2.5|2024-01-02|2024-01-31");
        assertThat(Loaded.file(home, "a.csv", "a,b\n1.234,\"1,234\"\n").table()).endsWith("/ 1.234|1234");
    }

    @Test
    void whatTheFileLeavesOpenFailsAndNamesItsOption() throws IOException {
        assertThatThrownBy(() -> column("5 | 1.234"))
                .hasMessageContainingAll("\"v\"", "\"1.234\"", "line 3", "\"DecimalSeparator\"");
        assertThat(shown(column("5 | 1.234", "DecimalSeparator", ","))).isEqualTo("INTEGER | 5 | 1234");
        assertThat(shown(column("5 | 1.234", "DecimalSeparator", "."))).isEqualTo("DECIMAL | 5 | 1.234");
        assertThatThrownBy(() -> column("01/02/2024")).hasMessageContainingAll("\"01/02/2024\"", "\"DateOrder\"");
        assertThat(shown(column("01/02/2024", "DateOrder", "mdy"))).isEqualTo("DATE | 2024-01-02");
        assertThatThrownBy(() -> column("24-01-15")).hasMessageContaining("\"DMY\" or \"YMD\"");
        assertThat(shown(column("24-01-15", "DateOrder", "YMD"))).isEqualTo("DATE | 2024-01-15");
        assertThatThrownBy(() -> Loaded.file(home, "a.csv", "a;b;c\n1.234;2,5;2.5\n"))
                .hasMessageContaining("\"DecimalSeparator\"");
    }

    @Test
    void countsMarkersAndLetsTheUserListThem() throws IOException {
        assertThat(column("1 | NA | n/a | 2").warnings)
                .singleElement()
                .asString()
                .contains("2 markers", "line 3");
        assertThat(shown(column("-999 | 2", "MissingValues", "[\"-999\"]"))).isEqualTo("INTEGER |  | 2");
        assertThat(shown(column("NA | 2", "MissingValues", "[]"))).isEqualTo("STRING | NA | 2");
        assertThat(shown(column("? | x", "MissingValues", "[\"?\"]"))).isEqualTo("STRING |  | x");
    }

    @Test
    void onlyInstantsFollowTheIndexZone() throws IOException {
        assertThat(shown(column("2024-01-01 | 2024-07-01T23:30:00Z", "TimeZone", "Europe/Amsterdam")))
                .isEqualTo("DATETIME | 2024-01-01T00:00 | 2024-07-02T01:30");
    }

    @Test
    void warnsOfDatesThatLostTheirFormat() throws IOException {
        assertThat(Loaded.file(home, "a.csv", "Order Date,Amount\n45306,45306\n").warnings)
                .singleElement()
                .asString()
                .contains("\"Order Date\"", "excel");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    7          | 8                | INTEGER  | 7                | 8                | 1
                    7          | -41.6            | DECIMAL  | 7                | -41.6            | 2
                    7          | 007              | STRING   | 7                | 007              | 2
                    7          | 9007199254740993 | STRING   | 7                | 9007199254740993 | 2
                    NA         | 5                | INTEGER  | null             | 5                | 2
                    ''         | 5                | INTEGER  | null             | 5                | 2
                    1.234      | 0.5              | DECIMAL  | 1.234            | 0.5              | 1
                    1.234      | 0,5              | DECIMAL  | 1234             | 0.5              | 2
                    01/02/2024 | 01/13/2024       | DATE     | 2024-01-02       | 2024-01-13       | 2
                    2024-01-02 | 2024-01-02 10:00 | DATETIME | 2024-01-02T00:00 | 2024-01-02T10:00 | 2
                    """)
    void aLateValueDecidesForTheWholeColumn(
            String early, String late, ColumnType type, String first, String last, int readings) throws IOException {
        Loaded loaded = column((early + " | ").repeat(FileData.SAMPLE_ROWS + 1) + late);
        assertThat(loaded.column("v").type()).isEqualTo(type);
        assertThat(loaded.values("v").stream().map(String::valueOf).distinct()).containsExactly(first, last);
        assertThat(loaded.rows).hasSize(FileData.SAMPLE_ROWS + 2);
        assertThat(loaded.readings).isEqualTo(readings);
    }

    @Test
    void aCorrectedReadingReportsNothingTwice() throws IOException {
        Loaded loaded = column("1\t2 | NA | " + "1 | ".repeat(FileData.SAMPLE_ROWS) + "1.5", "SkipBadRows", "true");
        assertThat(loaded.readings).isEqualTo(2);
        assertThat(loaded.skipped).hasSize(1);
        assertThat(loaded.warnings).hasSize(1);
        assertThat(loaded.done).isEqualTo(loaded.total).isEqualTo(Files.size(home.resolve("a.tsv")));
    }

    @Test
    void aColumnThatStaysOpenPastTheFirstRowsFailsAtTheEnd() {
        assertThatThrownBy(() -> column("1 | ".repeat(FileData.SAMPLE_ROWS) + "1,234"))
                .hasMessageContaining("\"DecimalSeparator\"");
    }
}
