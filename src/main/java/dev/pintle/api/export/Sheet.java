package dev.pintle.api.export;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table that is written row by row, whatever its file format. */
public interface Sheet {
    /** The format of a number of seconds. */
    String DURATION = "[h]:mm:ss";

    /** Writes the rows of a download. */
    @FunctionalInterface
    interface Content {
        void write(Sheet sheet) throws IOException;
    }

    /**
     * One row of the query model's values.
     *
     * @param formats for each cell a spreadsheet's format code, which holds no XML markup; empty for the usual one
     * @param total whether the row stands out as a total
     */
    void row(List<@Nullable Object> values, List<String> formats, boolean total) throws IOException;

    /** 200 with the file {@code name.csv}, which has the values in full and no formats. */
    static Response csv(String name, List<String> captions, Content content) {
        return CsvWriter.download(name, csv -> {
            csv.row(captions);
            content.write((values, formats, total) -> csv.row(values));
        });
    }

    /** 200 with the file {@code name.xlsx}. */
    static Response xlsx(String name, List<String> captions, Content content) {
        if (captions.size() > XlsxSheet.MOST_COLUMNS) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "The export has " + captions.size() + " columns, but a sheet holds " + XlsxSheet.MOST_COLUMNS
                            + ". Filter it, or export CSV.");
        }
        return Downloads.of(name + ".xlsx", XlsxSheet.MEDIA_TYPE, output -> {
            XlsxSheet sheet = new XlsxSheet(output, captions, XlsxSheet.MOST_ROWS);
            content.write(sheet);
            sheet.finish();
        });
    }
}
