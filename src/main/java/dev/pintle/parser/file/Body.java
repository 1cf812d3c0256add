package dev.pintle.parser.file;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of all of an index's files, without those that are broken, and without footers and totals. */
final class Body implements Rows {
    private final List<Source> sources;
    private final Format format;
    private final Survey survey;
    private final int footerRows;
    private final Totals totals;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private int opened;
    private long bytesBefore;
    private @Nullable Rows file;

    Body(List<Source> sources, Format format, Survey survey) {
        this.sources = sources;
        this.format = format;
        this.survey = survey;
        footerRows = survey.settings.count("FooterRows");
        totals = new Totals(survey);
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (file != null || opened < sources.size()) {
            if (file == null) {
                totals.startFile();
                file = format.open(sources.get(opened++), survey);
            }
            Row read = file.next();
            Row row;
            if (read != null) {
                ahead.add(read);
                row = ahead.size() > Math.max(1, footerRows) ? ahead.remove() : null;
                if (row != null && footerRows < 0) {
                    totals.pass(row);
                }
            } else {
                row = footerRows > 0 ? null : ahead.poll();
                row = row != null && footerRows < 0 && totals.ends(row) ? null : row;
                ahead.clear();
                close();
            }
            if (row != null && row.problem != null) {
                survey.notes.badRow(row.place() + " " + row.problem);
            } else if (row != null) {
                return row;
            }
        }
        return null;
    }

    long bytesRead() {
        return bytesBefore + (file == null ? 0 : sources.get(opened - 1).position());
    }

    /** Closes the file that is being read. */
    @Override
    public void close() throws IOException {
        Rows open = file;
        file = null;
        if (open != null) {
            bytesBefore += sources.get(opened - 1).size();
            open.close();
        }
    }
}
