package dev.pintle.index.lifecycle;

import dev.pintle.config.Configuration;
import dev.pintle.config.IndexDefinition;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.Schemas;
import dev.pintle.parser.Plugins;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads the beginning of a source, and stores nothing. */
final class Previewer {
    private static final int ROWS_FOR_TYPES = 200_000;
    private static final int LONGEST_CELL = 1000;

    private final Configuration configuration;
    private final Plugins plugins;
    private final Slot.Services services;

    Previewer(Configuration configuration, Plugins plugins, Slot.Services services) {
        this.configuration = configuration;
        this.plugins = plugins;
        this.services = services;
    }

    /** @throws PintleException with LOAD_FAILED */
    Preview preview(Source source, int wanted) {
        LoadRecorder recorder =
                new LoadRecorder(LoadReport.Trigger.REQUEST, source.definition(), services.clock(), services.threads());
        FutureTask<Preview> task = new FutureTask<>(() -> read(source, wanted, recorder));
        services.threads().execute(task);
        long seconds = configuration.limits().queryTime().toSeconds();
        try {
            return task.get(seconds, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new PintleException(
                    ErrorCode.LOAD_FAILED, recorder.explain(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (TimeoutException e) {
            throw new PintleException(
                    ErrorCode.LOAD_FAILED,
                    "The preview took longer than Limits.QuerySeconds, which is " + seconds + ". Check the source.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PintleException(ErrorCode.LOAD_FAILED, "The server is stopping.");
        } finally {
            task.cancel(true);
        }
    }

    private Preview read(Source source, int wanted, LoadRecorder recorder) throws IOException {
        IndexDefinition definition = source.definition();
        IndexOptions options = definition.options(configuration.home()).withReporter(recorder);
        // A database states its types, whereas those of a file may widen with any row.
        long most = definition.type().equals("database") ? wanted : ROWS_FOR_TYPES;
        source.guard().check();
        if (definition.isLive()) {
            services.loader().checkLive(definition);
        }
        ParsedData next = recorder.follow(plugins.parse(definition.type(), options));
        while (true) {
            List<ColumnInfo> columns;
            List<List<@Nullable String>> rows = new ArrayList<>();
            boolean complete;
            Optional<ParsedData> correction = Optional.empty();
            try (ParsedData data = next) {
                columns = List.copyOf(data.columns());
                complete = sample(data, rows, wanted, most, options, recorder);
                if (complete && data instanceof ProvisionalData provisional) {
                    correction = provisional.correction();
                }
            }
            if (correction.isEmpty()) {
                source.guard().check();
                // It fails as a load would, for a KeyField or hierarchy that does not fit.
                Schemas.of(columns, options);
                return new Preview(columns, rows, complete, recorder.loaded());
            }
            next = correction.get();
        }
    }

    /** True if the data came to its end. */
    private static boolean sample(
            ParsedData data,
            List<List<@Nullable String>> rows,
            int wanted,
            long most,
            IndexOptions options,
            LoadRecorder recorder)
            throws IOException {
        long count = 0;
        for (var batch = data.nextBatch(); batch != null; batch = data.nextBatch()) {
            for (int i = 0; i < batch.length && rows.size() < wanted; i++) {
                List<@Nullable String> row = new ArrayList<>();
                for (Object cell : Objects.requireNonNull(batch[i], "a row")) {
                    row.add(text(cell, options.timeZone()));
                }
                rows.add(row);
            }
            count += batch.length;
            recorder.rowsRead(count);
            if (count > most || Thread.currentThread().isInterrupted()) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String text(@Nullable Object cell, ZoneId zone) {
        if (cell == null || cell.equals("") || cell.equals(Double.NaN)) {
            return null;
        } else if (cell instanceof BigDecimal number) {
            return Math.abs((long) number.scale()) > LONGEST_CELL ? number.toString() : number.toPlainString();
        } else if (cell instanceof Duration time) {
            return text(
                    BigDecimal.valueOf(time.toSeconds())
                            .add(BigDecimal.valueOf(time.toNanosPart(), 9))
                            .stripTrailingZeros(),
                    zone);
        } else if (cell instanceof Instant || cell instanceof OffsetDateTime || cell instanceof ZonedDateTime) {
            return text(LocalDateTime.ofInstant(Instant.from((TemporalAccessor) cell), zone), zone);
        } else if (cell instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        String text = cell.toString();
        return text.codePointCount(0, text.length()) > LONGEST_CELL
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_CELL)) + "..."
                : text;
    }
}
