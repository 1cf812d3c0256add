package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Field;
import dev.pintle.query.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what the grid's column ids stand for in an index, for one request. */
final class Columns {
    private static final Pattern DATE_PART = Pattern.compile("ag-Grid-HierarchyColumn-(.+)-(\\w+)", Pattern.DOTALL);
    private static final List<String> PARTS =
            List.of("year", "quarter", "month", "formattedMonth", "day", "hour", "minute", "second");

    private final IndexView view;
    private final Schema schema;
    private final ColumnOptions defaults;
    private final Map<String, ColumnOptions> options = new HashMap<>();
    /** By column id: the index's field, and the row's property. Both are the id unless the request says otherwise. */
    private final Map<String, String> sources = new HashMap<>();

    private final Map<String, String> properties = new HashMap<>();

    Columns(JsonNode request, IndexView view) {
        this.view = view;
        this.schema = view.schema();
        this.defaults = ColumnOptions.NONE.with(request.get("defaultColumnOptions"));
        for (String list : List.of("rowGroupCols", "pivotCols", "valueCols")) {
            for (JsonNode column : request.get(list).items()) {
                String id = idOf(column.allowOnly("id", "displayName", "field", "aggFunc"));
                column.get("field").optionalText().ifPresent(field -> properties.put(id, field));
            }
        }
        sources.putAll(properties);
        request.get("columnOptions").properties().forEach((id, given) -> {
            options.put(id, defaults.with(given, "field", "filters"));
            given.get("field").optionalText().ifPresent(field -> sources.put(id, field));
        });
        options.keySet().forEach(this::check);
    }

    static String idOf(JsonNode column) {
        return column.get("id").isAbsent() && column.get("field").isPresent()
                ? column.get("field").text()
                : column.get("id").text();
    }

    ColumnOptions options(String id) {
        return options.getOrDefault(id, defaults);
    }

    /** Whether the id is of a field, a date's part or a declared measure. */
    boolean knows(String id) {
        return schema.find(source(id)).isPresent()
                || isMeasure(id)
                || DATE_PART.matcher(id).matches();
    }

    boolean isMeasure(String id) {
        return schema.find(source(id)).isEmpty()
                && schema.findMeasure(source(id)).isPresent();
    }

    /** Refuses an id that stands for nothing. */
    void check(String id) {
        if (!isMeasure(id)) {
            column(id);
        }
    }

    Column column(String id) {
        Matcher part = DATE_PART.matcher(id);
        if (schema.find(source(id)).isEmpty() && part.matches()) {
            return datePart(id, field(part.group(1)), part.group(2));
        }
        return field(id);
    }

    /** An item of {@code valueCols}. */
    Measure measure(JsonNode column) {
        String id = idOf(column);
        JsonNode aggFunc = column.get("aggFunc");
        // A measure may share its name with a field, and is then one more function of that column.
        boolean declared = Measure.DECLARED.equals(aggFunc.value())
                && schema.findMeasure(source(id)).isPresent();
        if (!declared && !isMeasure(id)) {
            return Measure.aggregate(column(id), aggFunc, view);
        }
        if (!aggFunc.optionalText().orElse(Measure.DECLARED).equals(Measure.DECLARED)) {
            throw aggFunc.error(
                    ErrorCode.UNKNOWN_FUNCTION,
                    "must be \"measure\", because " + Messages.quote(id) + " has a formula of its own.");
        }
        return new Measure(id, property(id), schema.measure(source(id)).value());
    }

    private Column field(String id) {
        if (isMeasure(id)) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    Messages.quote(id) + " is a measure, which single records do not have. Use it as a value column.");
        }
        Field field = schema.field(source(id));
        return new Column(id, property(id), field.caption(), field.value(), field.type(), null);
    }

    private Column datePart(String id, Column date, String name) {
        if (!PARTS.contains(name)) {
            throw new PintleException(
                    ErrorCode.UNKNOWN_FIELD,
                    "There is no date part " + Messages.quote(name) + ". Use one of " + String.join(", ", PARTS) + ".");
        }
        Expression value = name.equals("formattedMonth")
                ? new Expression.Label(new DatePart(DatePart.Part.MONTH, date.value()), Field.Kind.MONTH.names())
                : new DatePart(DatePart.Part.valueOf(name.toUpperCase(Locale.ROOT)), date.value());
        return new Column(id, date.property(), date.caption() + " " + name, value, schema.typeOf(value), date.value());
    }

    private String source(String id) {
        return sources.getOrDefault(id, id);
    }

    private String property(String id) {
        return properties.getOrDefault(id, source(id));
    }
}
