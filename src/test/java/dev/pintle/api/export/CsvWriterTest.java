package dev.pintle.api.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
    private static String line(Object... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(bytes);
        csv.row(Arrays.asList(values));
        csv.finish();
        assertThat(bytes.toString(StandardCharsets.UTF_8)).startsWith("\ufeff").endsWith("\r\n");
        return bytes.toString(StandardCharsets.UTF_8).substring(1).replaceFirst("\r\n\\z", "");
    }

    @Test
    void textNeverStartsAFormula() throws IOException {
        assertThat(line("=1+1", "+1", "-1", "@a", "\tb", "  =c", "a;=d", "\uff1d1", "a=b", "a;b"))
                .isEqualTo("'=1+1,'+1,'-1,'@a,'\tb,'  =c,a;'=d,'\uff1d1,a=b,a;b");
    }

    @Test
    void valuesKeepTheirSpelling() throws IOException {
        assertThat(line(-5L, new BigDecimal("-0.10"), 1e21, null, true, LocalDate.of(2024, 1, 31), "a,\"b\"\nc"))
                .isEqualTo("-5,-0.1,1000000000000000000000,,true,2024-01-31,\"a,\"\"b\"\"\nc\"");
    }

    @Test
    void aLoneBlankIsStillARow() throws IOException {
        assertThat(line((Object) null)).isEqualTo("\"\"");
    }
}
