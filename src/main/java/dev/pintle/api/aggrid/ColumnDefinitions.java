package dev.pintle.api.aggrid;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes an index as the grid's column definitions. */
final class ColumnDefinitions {
    private static final List<String> DATE_OPTIONS = Stream.concat(
                    Stream.of("equals", "notEqual", "lessThan", "greaterThan", "inRange", "blank", "notBlank"),
                    RelativeDates.NAMES.stream())
            .toList();

    private ColumnDefinitions() {}

    static Map<String, Object> answer(IndexView view, Optional<RecordIds> ids) {
        Schema schema = view.schema();
        Set<Field> huge = hugeIntegers(view);
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put(
                "columnDefs",
                Stream.concat(
                                schema.fields().stream().map(field -> of(field, huge.contains(field), view)),
                                schema.measures().stream()
                                        .filter(measure ->
                                                schema.find(measure.name()).isEmpty())
                                        .map(ColumnDefinitions::of))
                        .toList());
        answer.put(
                "hierarchies",
                schema.hierarchies().stream()
                        .map(each -> Map.of("name", each.name(), "caption", each.caption(), "levels", each.levels()))
                        .toList());
        answer.put(
                "rowIds",
                ids.map(each -> each instanceof RecordIds.Keyed ? "key" : "version")
                        .orElse("none"));
        answer.put("version", view.version());
        return answer;
    }

    private static Map<String, Object> of(Field field, boolean huge, IndexView view) {
        String dataType = huge ? "bigint" : dataType(field.type());
        List<String> functions = new ArrayList<>(Measure.functionsFor(field.type(), view));
        boolean declared = view.schema().findMeasure(field.name()).isPresent();
        if (declared) {
            functions.add(Measure.DECLARED);
        }
        Map<String, Object> column = named(field.name(), field.caption(), dataType);
        column.put(
                "filter",
                switch (field.type()) {
                    case STRING, BOOLEAN -> "agTextColumnFilter";
                    case INTEGER, DECIMAL, DOUBLE -> huge ? "agBigIntColumnFilter" : "agNumberColumnFilter";
                    case DATE, DATETIME -> "agDateColumnFilter";
                });
        if (field.type().isTemporal()) {
            column.put("filterParams", Map.of("filterOptions", DATE_OPTIONS));
        }
        column.put("enableRowGroup", true);
        column.put("enablePivot", true);
        column.put("enableValue", true);
        column.put("allowedAggFuncs", functions);
        column.put("defaultAggFunc", declared ? Measure.DECLARED : field.type().isNumber() ? "sum" : "count");
        column.put("context", context(field.kind().name().toLowerCase(Locale.ROOT), field.folder()));
        return column;
    }

    private static Map<String, Object> of(NamedMeasure measure) {
        Map<String, Object> column = named(measure.name(), measure.caption(), dataType(measure.type()));
        column.put("filter", false);
        column.put("initialHide", true);
        column.put("enableValue", true);
        column.put("allowedAggFuncs", List.of(Measure.DECLARED));
        column.put("defaultAggFunc", Measure.DECLARED);
        column.put("context", context(Measure.DECLARED, measure.folder()));
        return column;
    }

    private static Map<String, Object> named(String name, String caption, String dataType) {
        Map<String, Object> column = new LinkedHashMap<>();
        column.put("colId", name);
        column.put("field", name);
        column.put("headerName", caption);
        column.put("cellDataType", dataType);
        return column;
    }

    private static Map<String, Object> context(String kind, String folder) {
        return Map.of("pintle", Map.of("kind", kind, "folder", folder));
    }

    private static String dataType(ValueType type) {
        return switch (type) {
            case STRING -> "text";
            case INTEGER, DECIMAL, DOUBLE -> "number";
            case BOOLEAN -> "boolean";
            case DATE -> "dateString";
            case DATETIME -> "dateTimeString";
        };
    }

    /** The fields whose operands the number filter would round, judged by the rows that this caller sees. */
    private static Set<Field> hugeIntegers(IndexView view) {
        List<Field> integers = view.schema().fields().stream()
                .filter(field -> field.type() == ValueType.INTEGER && field.isStored())
                .toList();
        if (integers.isEmpty()) {
            return Set.of();
        }
        List<Expression.Aggregate> ends = integers.stream()
                .flatMap(field -> Stream.of(Aggregation.MIN, Aggregation.MAX)
                        .map(end -> Expression.aggregate(end, field.value())))
                .toList();
        Group found = view.groups(GroupQuery.of(List.of(), ends)).list().get(0);
        return IntStream.range(0, ends.size())
                .filter(i -> Values.isBeyondBrowsers(found.measure(i)))
                .mapToObj(i -> integers.get(i / 2))
                .collect(Collectors.toSet());
    }
}
