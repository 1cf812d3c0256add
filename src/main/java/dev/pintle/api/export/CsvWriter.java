package dev.pintle.api.export;

import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.pintle.query.Values;
import jakarta.ws.rs.core.Response;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams rows as UTF-8 CSV that is safe to open in a spreadsheet. Not for several threads. */
public final class CsvWriter {
    public static final String MEDIA_TYPE = "text/csv;charset=UTF-8";

    // Where the list separator is a semicolon, a spreadsheet starts a cell after each one, quoted or not.
    private static final Pattern FORMULA_START =
            Pattern.compile("(^|;)(?=[\\t\\r]|[\\s\\p{Z}\\x00\"]{0,255}+[-=+@\\uff0d\\uff1d\\uff0b\\uff20])");

    private final Writer text;
    private final de.siegmar.fastcsv.writer.CsvWriter csv;

    /** Writes the rows of a download. */
    @FunctionalInterface
    public interface Content {
        void write(CsvWriter csv) throws IOException;
    }

    /** Starts with the byte-order mark by which spreadsheets know UTF-8. */
    public CsvWriter(OutputStream output) throws IOException {
        this(new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)));
        text.write('\ufeff');
    }

    private CsvWriter(Writer text) {
        this.text = text;
        csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.CRLF)
                .bufferSize(0)
                .build(text);
    }

    /** For a reader that would take a byte-order mark as part of the first name. */
    public static CsvWriter withoutMark(OutputStream output) {
        return new CsvWriter(new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)));
    }

    /** 200 with the file {@code name.csv}, which is written as it is sent. Do what can fail before calling this. */
    public static Response download(String name, Content content) {
        return Downloads.of(name + ".csv", MEDIA_TYPE, output -> {
            CsvWriter csv = new CsvWriter(output);
            content.write(csv);
            csv.finish();
        });
    }

    /** One row of the query model's values. Text that could start a formula gets an apostrophe before it. */
    public void row(List<? extends @Nullable Object> values) throws IOException {
        List<String> cells = new ArrayList<>(values.size());
        for (Object value : values) {
            cells.add(value instanceof String words ? defused(words) : Values.text(value));
        }
        verbatim(cells);
    }

    /** One row as it is, for a reader that is no spreadsheet. */
    public void verbatim(List<String> cells) throws IOException {
        try {
            if (cells.size() == 1 && cells.get(0).isEmpty()) {
                // Readers skip an empty line.
                text.write("\"\"\r\n");
            } else {
                csv.writeRecord(cells);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Sends what is buffered, and leaves the stream open. */
    public void finish() throws IOException {
        text.flush();
    }

    private static String defused(String words) {
        boolean plain = words.isEmpty() || (Character.isLetterOrDigit(words.charAt(0)) && words.indexOf(';') < 0);
        return plain ? words : FORMULA_START.matcher(words).replaceAll("$1'");
    }
}
