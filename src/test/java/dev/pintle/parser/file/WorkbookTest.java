package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @TempDir
    Path home;

    private final XSSFWorkbook book = new XSSFWorkbook();

    private record Formatted(double value, String format) {}

    private void put(XSSFSheet sheet, int line, Object... values) {
        var row = sheet.createRow(line - 1);
        for (int i = 0; i < values.length; i++) {
            Cell cell = row.createCell(i);
            if (values[i] instanceof Formatted formatted) {
                XSSFCellStyle style = book.createCellStyle();
                style.setDataFormat(book.createDataFormat().getFormat(formatted.format));
                cell.setCellStyle(style);
                cell.setCellValue(formatted.value);
            } else if (values[i] instanceof Number number) {
                cell.setCellValue(number.doubleValue());
            } else if (values[i] instanceof Boolean flag) {
                cell.setCellValue(flag);
            } else if (values[i] instanceof String text) {
                cell.setCellValue(text);
            }
        }
    }

    private byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        book.write(bytes);
        return bytes.toByteArray();
    }

    private Loaded load(String... settings) throws IOException {
        return Loaded.file(home, "a.xlsx", bytes(), settings);
    }

    @Test
    void formatsGiveCellsTheirMeaning() throws IOException {
        XSSFSheet sheet = book.createSheet("Data");
        put(sheet, 1, "Sales");
        put(sheet, 3, null, "day", "at", "span", "clock", "zip", "sum", "share", "days", "paid");
        put(
                sheet,
                4,
                null,
                new Formatted(45306, "m/d/yy"),
                new Formatted(45306.354166666664, "[$-407]dd\\.mm\\.yyyy hh:mm"),
                new Formatted(1.5, "[h]:mm"),
                new Formatted(0.354166666666667, "h:mm AM/PM"),
                new Formatted(501, "00000"),
                0.1 + 0.2,
                new Formatted(0.25, "0%"),
                new Formatted(3, "[Red]0 \"days\""),
                true);
        assertThat(load().table())
                .isEqualTo(
                        "day DATE|at DATETIME|span DURATION|clock STRING|zip STRING|sum DECIMAL|share DECIMAL"
                                + "|days INTEGER|paid BOOLEAN / 2024-01-15|2024-01-15T08:30|129600|08:30:00|00501|0.3|0.25|3|true");
    }

    @Test
    void readsTheFirstVisibleTableOrTheChosenSheet() throws IOException {
        put(book.createSheet("Cover"), 1, "Read me");
        for (String name : List.of("Secret", "North", "South")) {
            XSSFSheet sheet = book.createSheet(name);
            put(sheet, 1, "a", "b");
            put(sheet, 2, name, 1);
        }
        book.setSheetHidden(1, true);
        Loaded loaded = load();
        assertThat(loaded.values("a")).containsExactly("North");
        assertThat(loaded.warnings).singleElement().asString().contains("\"South\"", "\"Sheet\"");
        assertThat(load("Sheet", "south").values("a")).containsExactly("South");
        assertThat(load("Sheet", "2").values("a")).containsExactly("Secret");
        assertThatThrownBy(() -> load("Sheet", "East")).hasMessageContainingAll("no sheet \"East\"", "\"North\"");
    }

    @Test
    void mergedLabelsRepeatButMergedNumbersDoNot() throws IOException {
        XSSFSheet sheet = book.createSheet("Data");
        put(sheet, 1, "a", "b", "c");
        put(sheet, 2, "x", 1, 10);
        put(sheet, 3, null, 2, null);
        put(sheet, 4, null, 4, 5);
        sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A3"));
        sheet.addMergedRegion(CellRangeAddress.valueOf("C2:C3"));
        Loaded loaded = load();
        assertThat(loaded.table()).endsWith("/ x|1|10 / x|2| / |4|5");
        assertThat(loaded.warnings).singleElement().asString().contains("merged", "row 2");
    }

    @Test
    void formulasGiveTheirSavedResults() throws IOException {
        XSSFSheet sheet = book.createSheet("Data");
        put(sheet, 1, "a", "b");
        List<String> formulas = List.of("2*3", "1/0", "\"\"");
        for (int i = 0; i < formulas.size(); i++) {
            put(sheet, i + 2, "x");
            sheet.getRow(i + 1).createCell(1).setCellFormula(formulas.get(i));
        }
        assertThatThrownBy(this::load)
                .hasMessageContainingAll("\"a.xlsx\", sheet \"Data\", row 2", "\"B2\"", "saved result");
        book.getCreationHelper().createFormulaEvaluator().evaluateAll();
        assertThat(load().values("b")).containsExactly(6L, null, null);
    }

    @Test
    void readsWhatOtherProgramsWrite() throws IOException {
        Map<String, String> parts = Map.of(
                "_rels/.rels",
                "<Relationships><Relationship Id='1' Type='x/officeDocument' Target='/xl/w.xml'/></Relationships>",
                "xl/_rels/w.xml.rels",
                """
                <Relationships><Relationship Id='s' Type='x/worksheet' Target='../xl/s.xml'/>
                <Relationship Id='t' Type='x/styles' Target='t.xml'/></Relationships>""",
                "xl/w.xml",
                "<w xmlns:r='r'><workbookPr date1904='true'/><sheet name='S' r:id='s'/></w>",
                "xl/t.xml",
                "<s><cellXfs><xf/><xf numFmtId='14'/></cellXfs></s>",
                "xl/s.xml",
                """
                <x:w xmlns:x='x'><x:sheetData>
                <x:row><x:c t='str'><x:v>a</x:v></x:c><x:c t='str'><x:v>b</x:v></x:c><x:c t='str'><x:v>c</x:v></x:c></x:row>
                <x:row><x:c t='inlineStr'><x:is><x:r><x:t>東</x:t></x:r><x:r><x:t>京_x0021_&amp;</x:t></x:r>
                <x:rPh><x:t>トウ</x:t></x:rPh></x:is></x:c>
                <x:c s='1'><x:v>43844</x:v></x:c><x:c t='d'><x:v>2024-01-15T08:30:00</x:v></x:c></x:row>
                </x:sheetData></x:w>""");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(Loaded.file(home, "a.xlsx.gz", SourcesTest.gzip(bytes.toByteArray()))
                        .table())
                .isEqualTo("a STRING|b DATE|c DATETIME / 東京!&|2024-01-15|2024-01-15T08:30");
    }

    @Test
    void refusesWhatIsNoWorkbook() throws IOException {
        put(book.createSheet("Data"), 1, "a");
        byte[] cut = Arrays.copyOf(bytes(), 1500);
        assertThatThrownBy(() -> Loaded.file(home, "a.xlsx", cut)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> Loaded.file(home, "a.xlsx", "a,b\n1,2")).hasMessageContaining("\"csv\"");
    }
}
