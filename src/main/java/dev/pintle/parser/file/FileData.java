package dev.pintle.parser.file;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Typed rows from files. Types are judged from the first rows, and every later cell adds to the evidence as it is
 * converted. If all the evidence leads to another judgement, the files are read a second time, and never a third.
 */
final class FileData implements ProvisionalData {
    static final int SAMPLE_ROWS = 10_000;
    private static final long SAMPLE_BYTES = 16 << 20;
    private static final int BATCH_ROWS = 2048;
    private static final long BATCH_BYTES = 4 << 20;

    private final Sources sources;
    private final Format format;
    private final Survey survey;
    private final Body body;
    /** Rows that were observed before there was a judgement. */
    private final Deque<Row> sample = new ArrayDeque<>();

    private final Judgement judgement;
    private final boolean second;
    private boolean certain;
    private boolean wrong;
    private boolean ended;
    private boolean ownsSources = true;
    private long rows;
    private @Nullable Judgement corrected;

    private FileData(Sources sources, Format format, Survey survey, Body body, @Nullable Judgement known)
            throws IOException {
        this.sources = sources;
        this.format = format;
        this.survey = survey;
        this.body = body;
        second = known != null;
        certain = readSample() || second;
        if (survey.columns.isEmpty() && !second) {
            for (String name : survey.mapping.fields().keySet()) {
                survey.position(name, FieldMapping.NONE, sources.name());
            }
        }
        judgement = known == null ? new Judgement(survey, certain) : known;
        if (judgement.columns.isEmpty()) {
            throw new IOException(sources.name() + " has no records, so its columns are not known.");
        }
    }

    static FileData open(Settings settings, Format format) throws IOException {
        Survey survey = new Survey(settings);
        return open(Sources.open(settings), format, survey, null);
    }

    private static FileData open(Sources sources, Format format, Survey survey, @Nullable Judgement known)
            throws IOException {
        Body body = null;
        try {
            body = new Body(sources.all(), format, survey);
            return new FileData(sources, format, survey, body, known);
        } catch (IOException | RuntimeException e) {
            try (sources) {
                if (body != null) {
                    body.close();
                }
            }
            throw e;
        }
    }

    /** Whether the sample is all there is. */
    private boolean readSample() throws IOException {
        for (long bytes = 0; sample.size() < SAMPLE_ROWS && bytes < SAMPLE_BYTES; ) {
            Row row = nextRow();
            if (row == null) {
                return true;
            }
            observe(row);
            sample.add(row);
            bytes += row.weight();
        }
        return false;
    }

    /** The next row that its declared types can take. A row that is skipped must not sway the other columns. */
    private @Nullable Row nextRow() throws IOException {
        for (Row row = body.next(); row != null; row = body.next()) {
            if (!survey.notes.skipsBadRows() || fitsDeclarations(row)) {
                return row;
            }
        }
        return null;
    }

    private boolean fitsDeclarations(Row row) throws IOException {
        for (int i = 0; i < row.cells.length; i++) {
            Column column = survey.columns.get(i);
            if (column.isDeclared()
                    && column.reader.read(row.cells[i]) == CellReader.Kind.TEXT
                    && column.reader.breaksDeclaration()) {
                refuse(row, column);
                return false;
            }
        }
        return true;
    }

    private void refuse(Row row, Column column) throws IOException {
        survey.notes.badRow(row.place(column.name) + ": " + column.reader.complaint());
    }

    private void observe(Row row) throws IOException {
        for (int i = 0; i < row.cells.length; i++) {
            Column column = survey.columns.get(i);
            column.observe(row.cells[i], row);
            if (column.reader.breaksDeclaration()) {
                refuse(row, column);
            }
        }
    }

    @Override
    public List<ColumnInfo> columns() {
        return Collections.unmodifiableList(judgement.columns);
    }

    @Override
    public @Nullable Object @Nullable [][] nextBatch() throws IOException {
        if (ended) {
            return null;
        }
        if (rows == 0) {
            Doubts.report(sample, survey, judgement);
        }
        List<@Nullable Object[]> batch = new ArrayList<>(BATCH_ROWS);
        long bytes = 0;
        for (int count = 0; count < BATCH_ROWS && bytes < BATCH_BYTES && !ended; count++) {
            boolean observed = !sample.isEmpty();
            Row row = observed ? sample.remove() : nextRow();
            if (row == null) {
                end();
            } else if (!wrong) {
                rows++;
                bytes += row.weight();
                Optional.ofNullable(convert(row, observed)).ifPresent(batch::add);
            } else if (!observed) {
                observe(row);
            }
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The load was stopped.");
        }
        survey.settings.options().reporter().progress(body.bytesRead(), sources.size());
        return wrong ? (ended ? null : new Object[0][]) : batch.toArray(new Object[0][]);
    }

    private @Nullable Object @Nullable [] convert(Row row, boolean observed) throws IOException {
        @Nullable Object[] values = new Object[judgement.columns.size()];
        int filled = 0;
        Column misfit = null;
        for (int i = 0; i < row.cells.length; i++) {
            Column column = survey.columns.get(i);
            if (observed) {
                column.reader.read(row.cells[i]);
            } else {
                column.observe(row.cells[i], row);
            }
            Plan plan = i < judgement.plans.size() ? judgement.plans.get(i) : null;
            if (plan != null) {
                Object value = column.reader.value(plan);
                values[filled++] = value;
                misfit = misfit == null && value == CellReader.MISFIT ? column : misfit;
            } else if (row.cells[i] != null && !certain) {
                wrong = true;
            }
        }
        if (misfit == null) {
            return values;
        }
        if (misfit.reader.breaksDeclaration() || (certain && misfit.isDeclared())) {
            refuse(row, misfit);
        } else if (certain) {
            throw changed();
        } else {
            wrong = true;
        }
        return null;
    }

    private void end() throws IOException {
        ended = true;
        Judgement last = new Judgement(survey, true);
        wrong |= !last.confirms(judgement);
        if (wrong && second) {
            throw changed();
        } else if (wrong) {
            corrected = last;
            return;
        }
        if (rows == 0) {
            survey.notes.warn(sources.name() + " has no rows.");
        }
        survey.notes.publish();
    }

    private IOException changed() {
        return new IOException(sources.name() + " changed while it was being read. Load it again.");
    }

    @Override
    public Optional<ParsedData> correction() throws IOException {
        if (corrected == null) {
            return Optional.empty();
        }
        Survey fresh = new Survey(survey.settings);
        ownsSources = false;
        return Optional.of(open(sources, format, fresh, corrected));
    }

    @Override
    public void close() throws IOException {
        try {
            body.close();
        } finally {
            if (ownsSources) {
                sources.close();
            }
        }
    }
}
