package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.pintle.error.Messages;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The records of a JSON file, streamed. */
final class JsonRows implements Rows {
    private final Source source;
    private final String prefix;
    private final JsonParser parser;
    private final JsonCursor cursor;
    private final JsonRecord record;
    private boolean atMapping;
    private long count;

    private JsonRows(Source source, Survey survey, JsonLayout layout, JsonRecord record) throws IOException {
        this.source = source;
        this.record = record;
        prefix = source.name + ", line ";
        atMapping = layout.mapping() != null;
        parser = JsonInput.open(source, survey);
        cursor = new JsonCursor(parser, layout, source, survey);
    }

    static Rows open(Source source, Survey survey) throws IOException {
        JsonLayout layout = JsonLayout.of(source, survey);
        JsonRecord record = new JsonRecord(survey, source.name, layout.mapping());
        return layout.lines() && layout.mapping() == null && survey.notes.skipsBadRows() && isOnePerLine(source, survey)
                ? new Lines(source, TextReader.open(source, survey), record)
                : new JsonRows(source, survey, layout, record);
    }

    /** Records may also follow one another with many lines each. */
    private static boolean isOnePerLine(Source source, Survey survey) throws IOException {
        try (JsonParser parser = JsonInput.open(source, survey)) {
            parser.nextToken();
            int line = parser.currentTokenLocation().getLineNr();
            parser.skipChildren();
            return parser.currentTokenLocation().getLineNr() == line;
        } catch (JsonProcessingException | TextReader.BadBytes e) {
            return true;
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            while (cursor.advance()) {
                long line = parser.currentTokenLocation().getLineNr();
                if (atMapping) {
                    atMapping = false;
                    parser.skipChildren();
                    continue;
                }
                record.names = cursor.names;
                @Nullable Object[] cells = record.read(parser);
                if (cells != null) {
                    Row row = new Row(prefix, line, cells);
                    row.record = ++count;
                    row.problem = record.problem;
                    return row;
                }
            }
            return null;
        } catch (IOException e) {
            throw JsonInput.explain(e, source, parser);
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    /** Parses each line by itself, so that a broken one can be skipped. */
    private static final class Lines implements Rows {
        private final CsvTokenizer lines;
        private final JsonRecord record;
        private long count;

        Lines(Source source, Reader reader, JsonRecord record) {
            int none = CsvTokenizer.NONE;
            lines = new CsvTokenizer(
                    "", reader, source.name, new CsvTokenizer.Syntax(none, none, none, CsvTokenizer.Trim.ALL));
            this.record = record;
        }

        @Override
        public @Nullable Row next() throws IOException {
            for (Row line = lines.next(); line != null; line = lines.next()) {
                Row row = line.cell(0) instanceof String text ? parse(line, text) : null;
                if (row != null) {
                    row.record = ++count;
                    return row;
                }
            }
            return null;
        }

        private @Nullable Row parse(Row line, String text) throws IOException {
            try (JsonParser parser = JsonInput.FACTORY.createParser(text)) {
                @Nullable Object[] cells = parser.nextToken() == null ? null : record.read(parser);
                if (cells == null) {
                    return null;
                }
                line.problem = parser.nextToken() == null ? record.problem : "has more than one value.";
                return line.with(cells);
            } catch (JsonProcessingException e) {
                line.problem = "is not valid JSON: " + Messages.quote(text) + ".";
                return line.with(new Object[0]);
            }
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
