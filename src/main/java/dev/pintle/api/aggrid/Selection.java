package dev.pintle.api.aggrid;

import dev.pintle.api.export.CsvWriter;
import dev.pintle.api.http.Replies;
import dev.pintle.engine.Cursor;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.RowQuery;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The records that a selection state covers: a page of them with their count and aggregates, or a file. */
final class Selection {
    private final IndexView view;
    private final JsonNode body;
    private final GridRequest request;
    private final Optional<RecordIds> ids;

    Selection(JsonNode body, IndexView view, Clock clock, Optional<RecordIds> ids) {
        this.view = view;
        this.body = body;
        this.request = GridRequest.read(body, view, clock, "selectionState", "onlyFiltered", "format", "columns");
        this.ids = ids;
        if (!request.path().isEmpty()) {
            throw body.get("groupKeys").error("must be empty, because a selection spans all groups.");
        }
    }

    Response answer() {
        Filter selected = new SelectionState(request.levels(), ids).read(body.get("selectionState"));
        Filter records = body.get("onlyFiltered").flagOr(true) ? Filter.all(shown(), selected) : selected;
        return switch (body.get("format").optionalText().orElse("json")) {
            case "json" -> page(records);
            case "csv" -> file(records);
            default -> throw body.get("format").error("must be \"json\" or \"csv\".");
        };
    }

    /** The records that pass the filters, and whose groups at every level pass those on result columns. */
    private Filter shown() {
        Filter records = request.records();
        if (request.results().equals(Filter.ALWAYS)) {
            return records;
        }
        List<Expression> keys = request.levels().stream().map(Column::value).toList();
        if (keys.isEmpty()) {
            GroupQuery total =
                    GroupQuery.of(keys, List.of(Expression.countRows())).where(records);
            return view.groups(total.having(request.results())).list().isEmpty() ? Filter.NEVER : records;
        }
        for (int i = 0; i < keys.size(); i++) {
            records = Filter.all(
                    records,
                    new Filter.Members(
                            keys.subList(0, i), keys.get(i), new Filter.Criterion.Having(request.results())));
        }
        return records;
    }

    private Response page(Filter records) {
        if (body.get("columns").isPresent()) {
            throw body.get("columns").error("is only for the format \"csv\".");
        }
        List<Expression> measures = new ArrayList<>(request.measureValues());
        measures.add(Expression.countRows());
        Group total = view.groups(GroupQuery.of(List.of(), measures).where(records))
                .list()
                .get(0);
        Map<String, @Nullable Object> aggregates = new LinkedHashMap<>();
        for (int i = 0; i < request.measures().size(); i++) {
            aggregates.put(request.measures().get(i).id(), GridRow.aggregate(total.measure(i)));
        }
        Map<String, @Nullable Object> answer = new LinkedHashMap<>();
        answer.put("rowData", new RecordRows(view, ids).block(records, request));
        answer.put("rowCount", total.measure(measures.size() - 1));
        answer.put("aggregates", aggregates);
        answer.put("version", view.version());
        return Replies.of(answer);
    }

    private Response file(Filter records) {
        JsonNode chosen = body.get("columns");
        List<Column> columns = chosen.isAbsent()
                ? view.schema().fields().stream().map(Column::of).toList()
                : chosen.texts().stream().map(request.columns()::column).toList();
        if (columns.isEmpty()) {
            throw chosen.error("must name at least one column.");
        }
        Cursor<List<@Nullable Object>> rows = view.stream(new RowQuery(
                columns.stream().map(Column::value).toList(),
                records,
                request.sort().ofRecords(),
                request.window()));
        return CsvWriter.download(view.name(), csv -> {
            csv.row(columns.stream().map(Column::caption).toList());
            rows.forEach(csv::row);
        });
    }
}
