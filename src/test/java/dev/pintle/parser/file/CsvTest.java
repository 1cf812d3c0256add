package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.DateLevels;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static final String TABLE = "City STRING|Amount DECIMAL / Köln|1.5 / Paris|20";

    @TempDir
    Path home;

    private Loaded csv(String content, String... settings) throws IOException {
        return Loaded.file(home, "a.csv", content, settings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "City,Amount\nKöln,1.5\nParis,20",
                "\ufeffCity,Amount\r\nKöln,1.5\r\nParis,20\r\n\r\n",
                "City;Amount\rKöln;1,5\rParis;20\r;\r;\r",
                "City\tAmount\nKöln\t1.5\r\n   \nParis\t20\n\u001a",
                "City|Amount|\nKöln|1.5|\nParis|20|\n",
                "City,Amount\nKöln,1.5,\nParis,20,\n",
                "sep=~\nCity~Amount\nKöln~1.5\nParis~20\n",
                "\"City \", \"Amount\"\n \"Köln\" , \"1.5\"\nParis\0\0 ,  20\n",
                "Sales report\n\nCity,Amount\nKöln,1.5\nParis,20\n",
                "Sales, 2024\nCity;Amount\nKöln;1,5\nParis;20\n",
                "Sales,\n,\nCity,Amount\nKöln,1.5\nParis,20\n",
                "Exported:,2024-01-31\nBy:,Mara\n\nCity,Amount\nKöln,1.5\nParis,20\n",
                "City,Amount\n,[EUR]\nKöln,1.5\nParis,20\n",
                "City,Amount\nKöln,1.5\nCity,Amount\nParis,20\n",
                "City,Amount\nKöln,1.5\nParis,20\nTotal:,21.50\n",
                "```csv\nCity,Amount\nKo\u0308ln,1.5\nParis,20\n```\n"
            })
    void readsOneTableHoweverItWasSaved(String content) throws IOException {
        assertThat(csv(content).table()).isEqualTo(TABLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    UTF-16LE     | Müller 東京
                    UTF-16BE     | Müller 東京
                    UTF-16       | Müller 😀
                    X-UTF-32LE-BOM | Müller 😀
                    windows-1252 | Müller & Söhne, Peña, 5 €, l’été, Søren, Hélène
                    windows-1250 | Łódź Wrocław Gdańsk Świętokrzyskie Białystok
                    windows-1250 | Plzeň Přerov Třebíč České Budějovice Havířov Vyškov Litvínov Trutnov dům
                    windows-1254 | İstanbul Diyarbakır Eskişehir Muğla
                    x-MacRoman   | Müller Köln Düsseldorf Genève Orléans
                    IBM850       | Müller Köln Düsseldorf Genève Orléans
                    windows-1251 | Москва это столица России и самый большой город страны
                    windows-1253 | Η Αθήνα είναι η πρωτεύουσα και η μεγαλύτερη πόλη της Ελλάδας
                    Shift_JIS    | 東京は日本の首都であり、もっとも人口の多い都市です
                    GBK          | 北京是中华人民共和国的首都，也是全国的政治和文化中心
                    EUC-KR       | 서울은 대한민국의 수도이자 가장 큰 도시입니다
                    """)
    void detectsEncodings(String charset, String text) throws IOException {
        byte[] content = ("Name;Count\n" + text + ";1\n").getBytes(Charset.forName(charset));
        assertThat(Loaded.file(home, "a.csv", content).values("Name")).containsExactly(text);
    }

    @Test
    void choosesTheEncodingAtTheFirstAccentHoweverLate() throws IOException {
        String content = "Name,Count\n" + "abcdefghijklmnopqrstuvwxyz,1\n".repeat(20_000) + "Köln,2\n";
        Loaded loaded = Loaded.file(home, "a.csv", content.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(loaded.values("Name")).endsWith("Köln");
        assertThat(loaded.readings).isEqualTo(1);
        assertThat(loaded.detected).containsEntry("Encoding", "windows-1252");
        assertThat(loaded.warnings).singleElement().asString().contains("Köln", "\"Encoding\"");
    }

    @Test
    void refusesAStrayByteWithItsLineUnlessTheEncodingIsSet() throws IOException {
        byte[] content = "a,b\nKÃ¶ln,1\nMÃ¼ller,2\nPeña,3\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Loaded.file(home, "a.csv", content))
                .hasMessageContainingAll("\"a.csv\", line 4", "0xF1", "\"Encoding\"");
        assertThat(Loaded.file(home, "a.csv", content, "Encoding", "latin1").values("a"))
                .endsWith("Peña");
    }

    @Test
    void keepsWhatQuotesHold() throws IOException {
        assertThat(csv("a,b\n\"x,\"\"y\"\"\r\nz\",1\n\" p \",2\n5\" nail,3\n\"Big\" Joe,4\n=\"007\",5")
                        .values("a"))
                .containsExactly("x,\"y\"\nz", " p ", "5\" nail", "\"Big\" Joe", "007");
    }

    @Test
    void refusesQuotesThatWouldSwallowRows() throws IOException {
        assertThatThrownBy(() -> csv("a,b\n\"two\nlines\",1\nx,\"open\ny,3\n", "SkipBadRows", "true"))
                .hasMessageContainingAll("line 4, column 2", "never closed");
        String stray = "a,b\n\"x,1\ny,2\n\"z,3\n";
        assertThatThrownBy(() -> csv(stray)).hasMessageContainingAll("line 2, column 1", "\"Quote\"");
        assertThat(csv(stray, "Quote", "none").values("b")).containsExactly(1L, 2L, 3L);
        String escaped = "a,b\n\"say \\\"hi\\\"\",1\n";
        assertThatThrownBy(() -> csv(escaped)).hasMessageContaining("\"Escape\"");
        assertThat(csv(escaped, "Escape", "\\").values("a")).containsExactly("say \"hi\"");
    }

    @Test
    void warnsOfASeparatorThatItDoesNotKnow() throws IOException {
        assertThat(csv("a^b\nx^1\n").warnings).singleElement().asString().contains("\"Delimiter\"");
        assertThat(csv("Unit price\n1\n").warnings).isEmpty();
    }

    @Test
    void aDashAmongUnitsIsNoneButAloneIsABlank() throws IOException {
        assertThat(csv("a,b,c\n,$,-\nx,1,2\n").table()).isEqualTo("a STRING|b INTEGER|c INTEGER / x|1|2");
        assertThat(csv("a,b\ny,-\nx,1\n").table()).isEqualTo("a STRING|b INTEGER / y| / x|1");
    }

    @Test
    void namesEmptyAndRepeatedColumns() throws IOException {
        assertThat(csv(",a,a,a 2,\n0,1,2,3,\n").table())
                .isEqualTo("Column 1 INTEGER|a INTEGER|a 3 INTEGER|a 2 INTEGER / 0|1|2|3");
    }

    @Test
    void separatorsWithinValuesDoNotMislead() throws IOException {
        assertThat(csv("id,tags,n\n1,a;b;c,2\n2,d;e;f,3\n3,g;h;i,4\n").values("tags"))
                .startsWith("a;b;c");
        assertThat(csv("Name, first;Amount\nx;1,5\ny;2,5\n").table())
                .isEqualTo("Name, first STRING|Amount DECIMAL / x|1.5 / y|2.5");
        assertThat(csv("Amount\n1,5\n2,25\n3\n").table()).isEqualTo("Amount DECIMAL / 1.5 / 2.25 / 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,Amount\nSmith, John,5\nDoe, Jane,6\n",
                "Name,Amount\nx,1,234\ny,5\nz,6\n",
                "Name,Amount,Note\nSmith, John,5,\nDoe,6,\nRoe,7,\n",
                "Name\nSmith, John\nDoe, Jane\n"
            })
    void refusesTooManyCells(String content) {
        assertThatThrownBy(() -> csv(content)).hasMessageContainingAll("\"a.csv\", line 2 has", "cells", "SkipBadRows");
    }

    @Test
    void skippedRowsAreCountedAndSwayNoType() throws IOException {
        Loaded loaded = csv("-a,b\n1,2\noops,oops\n3,4,5\n6\n7,8\n", "SkipBadRows", "true");
        assertThat(loaded.table()).isEqualTo("a INTEGER|b INTEGER / 1|2 / 6| / 7|8");
        assertThat(loaded.skipped).hasSize(2);
        assertThat(loaded.skipped.get(0)).contains("\"a.csv\", line 3, column \"a\"", "\"oops\"");
        assertThat(loaded.warnings).singleElement().asString().contains("1 row", "line 5");
    }

    @Test
    void aFirstRowOfDataIsNotTakenForNames() throws IOException {
        String content = "x,1\ny,2\n";
        assertThatThrownBy(() -> csv(content)).hasMessageContaining("\"HeaderRow\"");
        assertThat(csv(content, "HeaderRow", "0").table()).isEqualTo("Column 1 STRING|Column 2 INTEGER / x|1 / y|2");
        assertThat(csv(content, "HeaderRow", "1").table()).isEqualTo("x STRING|1 INTEGER / y|2");
        assertThat(csv("Region,2023,2024\nx,1,2\n").table()).startsWith("Region STRING|2023 INTEGER|2024 INTEGER");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n0,1\n,2\nTotal,4\n",
                "a,b,c\nx,p,1\ny,q,2\nTotal,r,3\n",
                "Company,Day,Qty\nShell,2024-01-01,10\nBP,2024-01-02,10\nTotal,2024-01-03,20\n",
                "Company,Listed,Qty\nShell,true,1\nBP,false,2\nTotal,true,3\n",
                "a,b\nx,1\ny,2\n,3\n",
                "a,b\nm,1\nf,2\nTotal,3\nm,1\nf,2\nTotal,9\n",
                "Item,Size\nshirt,m\nshoe,42\nshoe,43\n",
                "Name,Price\nAnn,[redacted]\nBob,42\nCy,43\n"
            })
    void aRecordIsNotTakenForTotalsOrUnits(String content) throws IOException {
        assertThat(csv(content).rows).hasSize((int) content.lines().count() - 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Company,Stations\nShell,1\nBP,2\nTotal,3\n",
                "Company,Rank,Revenue\nShell,1,500\nBP,2,700\nTotal,3,90\n",
                "Company,Stations\nShell,1\nBP,2\nTotal Energies,3\n",
                "Company,Town,Stations\nShell,Leeds,1\nBP,York,2\nTotal,,3\n",
                "Company,Town,Stations\nShell,Leeds,1\nBP,,2\nEsso,York,4\nTotal,,7\n",
                "Item,Qty\nx,1\ny,2\nz,4\n,7\n"
            })
    void aLastRowThatMayBeATotalOrARecordNeedsTheOption(String content) throws IOException {
        int lines = (int) content.lines().count();
        assertThatThrownBy(() -> csv(content)).hasMessageContainingAll("line " + lines, "\"FooterRows\"");
        assertThat(csv(content, "FooterRows", "0").rows).hasSize(lines - 1);
        assertThat(csv(content, "FooterRows", "1").rows).hasSize(lines - 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Region,Item,Qty\nN,a,1\nS,b,2\nE,b,4\nTotal,,7\n",
                "Region,Qty\nN,1\nS,2\nE,4\nGrand Total,7\n",
                "Day,Qty,Share\n2024-01-01,1,5%\n2024-01-02,2,5%\n2024-01-03,4,5%\nTotal (3 rows),7,5%\n"
            })
    void aTotalThatCannotBeARecordIsLeftOut(String content) throws IOException {
        Loaded loaded = csv(content);
        assertThat(loaded.values("Qty")).containsExactly(1L, 2L, 4L);
        assertThat(loaded.warnings).singleElement().asString().contains("line 5", "left out");
        String noted = content + "\nPrinted on Monday\n";
        assertThatThrownBy(() -> csv(noted)).hasMessageContainingAll("line 5", "\"FooterRows\"");
        assertThat(csv(noted, "FooterRows", "2").values("Qty")).containsExactly(1L, 2L, 4L);
    }

    @Test
    void aDashMayStandForNoCents() throws IOException {
        assertThat(csv("a,b,c\n\"1.200,- €\",CHF 12.–,1.-x\n\"-3,--\",CHF 0.50,2.-x\n")
                        .table())
                .isEqualTo("a DECIMAL|b DECIMAL|c STRING / 1200|12|1.-x / -3|0.5|2.-x");
    }

    @Test
    void optionsOverrideDetection() throws IOException {
        Loaded loaded = csv(
                "a:b\nCity:-Amount\nx:y\n Köln :1.234\nsome:foot:note\n",
                "Delimiter",
                ":",
                "HeaderRow",
                "2",
                "FirstDataRow",
                "4",
                "FooterRows",
                "1",
                "ThousandSeparator",
                ".",
                "Trim",
                "false",
                "TypePrefixes",
                "false");
        assertThat(loaded.table()).isEqualTo("City STRING|-Amount INTEGER /  Köln |1234");
        assertThatThrownBy(() -> csv("a\n1", "DecimalSeparator", ";"))
                .hasMessageContaining("\"DecimalSeparator\" of the index");
    }

    @Test
    void readsAllTenPrefixes() throws IOException {
        Loaded loaded = csv("""
                -n, +s, d+a, D+b, D4+c, ds+d, dt+e, t+t, m+m, w+w, +/- change
                007, 42, 2031-09-02, 1704067200000, 2031-09-02T06:15:00, 2031-09-02T06:15:00, 2031-09-02, 5400, Jan, Tue, 1
                """);
        assertThat(loaded.table())
                .isEqualTo("n INTEGER|s STRING|a DATE|b DATE|c DATETIME|d DATE|e DATETIME|t DURATION|m MONTH|w WEEKDAY"
                        + "|+/- change INTEGER / 7|42|2031-09-02|2024-01-01|2031-09-02T06:15|2031-09-02"
                        + "|2031-09-02T00:00|5400|January|Tuesday|1");
        assertThat(loaded.columns.subList(2, 6))
                .extracting(ColumnInfo::dateLevels)
                .containsExactly(
                        DateLevels.SEPARATE,
                        DateLevels.YEAR_MONTH_DAY,
                        DateLevels.YEAR_QUARTER_MONTH_DAY,
                        DateLevels.NONE);
    }

    @Test
    void saysWhatAFileIsIfItIsNoTable() {
        assertThatThrownBy(() -> csv("")).hasMessage("\"a.csv\" is empty.");
        assertThatThrownBy(() -> csv("[{\"a\": 1}]")).hasMessageContaining("\"json\"");
        assertThatThrownBy(() -> csv("PK\3\4...")).hasMessageContaining("\"xlsx\"");
        assertThatThrownBy(() -> csv("<!doctype html><p>Sign in")).hasMessageContaining("web page");
    }

    @Test
    void enforcesItsLimits() throws IOException {
        assertThat(csv("a,b\n" + "x".repeat(1_000_000) + ",1\n").values("b")).containsExactly(1L);
        assertThatThrownBy(() -> csv("a,b\n" + "x".repeat(1_000_001) + ",1\n"))
                .hasMessageContainingAll("line 2", "1,000,000");
        assertThatThrownBy(() -> csv("a,b\n\"" + "x\n".repeat(600_000))).hasMessageContainingAll("line 2", "1,000,000");
        assertThatThrownBy(() -> csv("a,".repeat(6000))).hasMessageContaining("5000");
    }
}
