package dev.pintle.api.pivot;

import dev.pintle.api.export.Sheet;
import dev.pintle.engine.Cursor;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Field;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Streams the filtered source rows, or chosen ranges of them. */
final class RecordExport implements Sheet.Content {
    /** Reading this many unwanted rows costs less than another query. */
    private static final long WIDEST_GAP = 50_000;

    private static final int MOST_QUERIES = 100;

    private final Selection selection;
    private final List<Part> parts = new ArrayList<>();

    /** Rows from {@code start} up to, but without, {@code end}. */
    private record Range(long start, long end) {}

    /** One query, and the ranges within it. */
    private record Part(List<Range> ranges, Cursor<List<@Nullable Object>> rows) {}

    RecordExport(IndexView view, JsonNode body) {
        selection = Selection.read(view.schema(), body, Field::isStored);
        List<Window> windows = body.get("ranges").isAbsent()
                ? List.of(Window.ALL)
                : body.get("ranges").items().stream().map(Requests::window).toList();
        List<Range> ranges = merged(windows);
        int first = 0;
        for (int i = 0; i < ranges.size(); i++) {
            long end = ranges.get(i).end();
            if (i + 1 == ranges.size()
                    || (ranges.get(i + 1).start() - end > WIDEST_GAP && parts.size() < MOST_QUERIES)) {
                long start = ranges.get(first).start();
                Window window = new Window(start, end == Long.MAX_VALUE ? end : end - start);
                parts.add(new Part(
                        ranges.subList(first, i + 1),
                        view.stream(selection.query().within(window))));
                first = i + 1;
            }
        }
    }

    List<String> captions() {
        return selection.fields().stream().map(AxisField.Level::caption).toList();
    }

    @Override
    public void write(Sheet sheet) throws IOException {
        List<String> formats = selection.fields().stream()
                .map(field -> field.kind() == Field.Kind.DURATION ? Sheet.DURATION : "")
                .toList();
        for (Part part : parts) {
            Deque<Range> left = new ArrayDeque<>(part.ranges());
            AtomicLong next = new AtomicLong(left.element().start());
            part.rows().forEach(row -> {
                long position = next.getAndIncrement();
                if (position == left.element().end()) {
                    left.remove();
                }
                if (position >= left.element().start()) {
                    sheet.row(row, formats, false);
                }
            });
        }
    }

    /** In order, with none that is empty and none that touches another. */
    private static List<Range> merged(List<Window> windows) {
        List<Range> ranges = new ArrayList<>();
        for (Window window : windows.stream()
                .sorted(Comparator.comparingLong(Window::offset))
                .toList()) {
            long end = window.offset() + Math.min(window.limit(), Long.MAX_VALUE - window.offset());
            Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
            if (last != null && window.offset() <= last.end()) {
                ranges.set(ranges.size() - 1, new Range(last.start(), Math.max(end, last.end())));
            } else if (window.limit() > 0) {
                ranges.add(new Range(window.offset(), end));
            }
        }
        return ranges;
    }
}
