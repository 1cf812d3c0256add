package dev.pintle.api.pivot;

import dev.pintle.api.export.Sheet;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Streams a pivot as a table with one line of captions, a window of rows at a time. */
final class PivotExport implements Sheet.Content {
    private static final int VALUES_AT_A_TIME = 250_000;
    private static final int ROWS_AT_A_TIME = 20_000;
    private static final String GRAND_TOTAL = "Grand Total";

    private final IndexView view;
    private final Slice slice;
    private final boolean totals;
    private final Outline rows;
    private final Outline columns;
    private final Outline.Page allColumns;
    private final List<Integer> levels;
    private final List<Integer> shownColumns = new ArrayList<>();
    private final int step;
    private final Outline.Page firstPage;
    private final Grid firstGrid;

    /** Computes the first rows at once, so that a mistake is answered before the file begins. */
    PivotExport(IndexView view, JsonNode body) {
        this.view = view;
        slice = Slice.read(view.schema(), body);
        totals = body.get("totals").flagOr(true);
        rows = new Outline(view, slice.rows(), slice.filter());
        columns = new Outline(view, slice.columns(), slice.filter());
        allColumns = columns.page(Window.ALL);
        levels = slice.rows().axis().positions(rows.reach()).boxed().toList();
        for (int i = 0; i < allColumns.headers().size(); i++) {
            if (totals || allColumns.headers().get(i).below() == 0) {
                shownColumns.add(i + 1);
            }
        }
        if (totals || slice.columns().axis().fields().isEmpty()) {
            shownColumns.add(0);
        }
        long width = (allColumns.headers().size() + 1L)
                * Math.max(1, slice.measures().size());
        if (width > view.limits().resultCells()) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "One row of the pivot has " + width
                            + " values, more than Limits.ResultCells. Move a field from the columns to the rows.");
        }
        long most = Math.min(ROWS_AT_A_TIME, view.limits().resultCells() / (2L * (levels.size() + 2)));
        step = (int) Math.max(1, Math.min(most, VALUES_AT_A_TIME / width));
        firstPage = rows.page(new Window(0, step));
        firstGrid = grid(view, slice, rows, firstPage, columns, allColumns);
    }

    List<String> captions() {
        List<String> captions = new ArrayList<>();
        for (int position : levels) {
            AxisField.Level level = slice.rows().axis().levels().get(position);
            captions.add(slice.rows().axis().fields().stream()
                    .filter(field -> field.levels().equals(List.of(level)))
                    .map(AxisField::caption)
                    .findFirst()
                    .orElse(level.caption()));
        }
        if (slice.rows().axis().holdsMeasures()) {
            captions.add("Measure");
            shownColumns.forEach(column -> captions.add(column == 0 ? GRAND_TOTAL : path(column)));
            return captions;
        }
        for (int column : shownColumns) {
            for (Measure measure : slice.measures()) {
                captions.add(
                        column != 0
                                ? path(column) + " / " + measure.caption()
                                : slice.columns().axis().fields().isEmpty()
                                        ? measure.caption()
                                        : measure.grandTotalCaption());
            }
        }
        return captions;
    }

    @Override
    public void write(Sheet sheet) throws IOException {
        Outline.Page page = firstPage;
        Grid grid = firstGrid;
        while (true) {
            for (int i = 0; i < page.headers().size(); i++) {
                Header header = page.headers().get(i);
                if (totals || header.below() == 0) {
                    lines(sheet, labels(header.tuple()), grid, i + 1, header.below() != 0);
                }
            }
            if (page.offset() + step >= page.total()) {
                break;
            }
            page = rows.page(new Window(page.offset() + step, step));
            grid = grid(view, slice, rows, page, columns, allColumns);
        }
        if (totals || levels.isEmpty()) {
            lines(sheet, labels(Tuple.TOTAL), grid, 0, !levels.isEmpty());
        }
    }

    private String path(int column) {
        return allColumns.headers().get(column - 1).tuple().members().stream()
                .map(Spelling::caption)
                .collect(Collectors.joining(" / "));
    }

    /** A level that is totalled over stays empty, and the blank member is spelled out. */
    private List<@Nullable Object> labels(Tuple tuple) {
        List<@Nullable Object> labels = new ArrayList<>();
        int next = 0;
        for (int position : levels) {
            if ((tuple.shape() >> position & 1) == 1) {
                labels.add(Objects.requireNonNullElse(tuple.members().get(next++), Spelling.caption(null)));
            } else {
                labels.add(tuple.shape() == 0 && labels.isEmpty() ? GRAND_TOTAL : null);
            }
        }
        return labels;
    }

    private void lines(Sheet sheet, List<@Nullable Object> labels, Grid grid, int row, boolean total)
            throws IOException {
        List<Measure> measures = slice.measures();
        boolean stacked = slice.rows().axis().holdsMeasures();
        for (int line = 0; line < (stacked ? measures.size() : 1); line++) {
            List<@Nullable Object> values = new ArrayList<>(labels);
            if (stacked) {
                values.add(measures.get(line).caption());
            }
            List<String> formats = new ArrayList<>(Collections.nCopies(values.size(), ""));
            for (int column : shownColumns) {
                for (int i = stacked ? line : 0; i < (stacked ? line + 1 : measures.size()); i++) {
                    values.add(grid.get(row, column, i));
                    formats.add(measures.get(i).spreadsheetFormat());
                }
            }
            sheet.row(values, formats, total);
        }
    }

    private static Grid grid(
            IndexView view, Slice slice, Outline rows, Outline.Page page, Outline columns, Outline.Page allColumns) {
        Cells.Source streamed = (query, sink) -> {
            try {
                view.stream(query).forEach(sink::accept);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        return new Grid(streamed, slice, rows, page, columns, allColumns);
    }
}
