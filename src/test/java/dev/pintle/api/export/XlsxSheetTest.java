package dev.pintle.api.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

/** Reads the workbooks back with another library. */
class XlsxSheetTest {
    private static XSSFWorkbook written(int mostRows, List<?> values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        XlsxSheet sheet = new XlsxSheet(bytes, List.of("Value"), mostRows);
        for (Object value : values) {
            sheet.row(Collections.singletonList(value), List.of(""), false);
        }
        sheet.finish();
        return new XSSFWorkbook(new ByteArrayInputStream(bytes.toByteArray()));
    }

    @Test
    void aFullSheetContinuesOnTheNext() throws IOException {
        List<Long> numbers = LongStream.range(0, 24_000).boxed().toList();
        List<Long> found = new ArrayList<>();
        try (XSSFWorkbook book = written(21_001, numbers)) {
            assertThat(book)
                    .map(each -> each.getSheetName() + " " + each.getLastRowNum() + " "
                            + each.getRow(0).getCell(0))
                    .containsExactly("Data 21000 Value", "Data 2 3000 Value");
            book.forEach(sheet -> IntStream.rangeClosed(1, sheet.getLastRowNum())
                    .forEach(
                            row -> found.add((long) sheet.getRow(row).getCell(0).getNumericCellValue())));
        }
        assertThat(found).isEqualTo(numbers);
    }

    @Test
    void textComesBackAsItWas() throws IOException {
        List<String> texts = List.of("=SUM(A1)", " <a> & \"b\" ", "bell\u0007\r\n", "_x0041_", "\ud83c\udf50");
        try (XSSFWorkbook book = written(100, texts)) {
            assertThat(book.getSheetAt(0)).allMatch(row -> row.getCell(0).getCellType() == CellType.STRING);
            assertThat(book.getSheetAt(0))
                    .map(row -> row.getCell(0).getStringCellValue())
                    .endsWith(texts.toArray(String[]::new));
        }
    }

    @Test
    void whatASpreadsheetCannotHoldGoesAsText() throws IOException {
        try (XSSFWorkbook book = written(
                100,
                List.of(
                        LocalDate.of(1899, 1, 2),
                        Double.POSITIVE_INFINITY,
                        "x".repeat(40_000),
                        LocalDate.of(1900, 3, 1)))) {
            assertThat(book.getSheetAt(0).getRow(1).getCell(0).getStringCellValue())
                    .isEqualTo("1899-01-02");
            assertThat(book.getSheetAt(0).getRow(2).getCell(0).getStringCellValue())
                    .isEqualTo("Infinity");
            assertThat(book.getSheetAt(0).getRow(3).getCell(0).getStringCellValue())
                    .hasSize(32_767)
                    .endsWith("[cut]");
            assertThat(book.getSheetAt(0).getRow(4).getCell(0).getNumericCellValue())
                    .isEqualTo(61);
        }
    }
}
