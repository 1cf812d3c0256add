package dev.pintle.index;

import dev.pintle.cube.CubeDeclaration;
import dev.pintle.cube.DateFields;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.spi.IndexOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Makes an index's schema from its source's columns and its settings. */
public final class Schemas {
    private Schemas() {}

    /** @throws PintleException with LOAD_FAILED or BAD_CONFIGURATION if they do not fit together */
    public static Schema of(List<ColumnInfo> columns, IndexOptions options) {
        List<Field> fields = new ArrayList<>();
        List<Hierarchy> hierarchies = declaredHierarchies(columns);
        for (ColumnInfo column : columns) {
            String caption = column.caption().orElse(column.name());
            fields.add(new Field(
                    column.name(),
                    typeOf(column.type()),
                    kindOf(column.type()),
                    caption,
                    column.folder().orElse(""),
                    null,
                    column.hidden()));
            List<Field> levels = column.hidden() ? List.of() : dateLevels(column, caption);
            fields.addAll(levels);
            if (!levels.isEmpty() && column.dateLevels() != DateLevels.SEPARATE) {
                // The plain date keeps the column's name, and clients keep fields and hierarchies in one name space.
                hierarchies.add(new Hierarchy(
                        column.name() + ".Calendar",
                        caption + " (calendar)",
                        caption,
                        column.folder().orElse(""),
                        levels.stream().map(Field::name).toList()));
            }
        }
        String key = options.get("KeyField").orElse(null);
        List<String> names = columns.stream().map(ColumnInfo::name).toList();
        if (key != null && !names.contains(key)) {
            throw failure("KeyField names " + Messages.quote(key) + ", which the source does not have."
                    + Messages.suggestion(key, names));
        }
        Schema schema = new Schema(fields, hierarchies, List.of(), key, options.timeZone());
        Schema whole = options.get("Cube")
                .map(cube -> CubeDeclaration.apply(schema, options.indexName(), cube))
                .orElse(schema);
        whole.hierarchies().forEach(hierarchy -> checkName(hierarchy, whole));
        return whole;
    }

    /** Clients know both by the name alone, so a filter that is meant for the field would test the top level. */
    private static void checkName(Hierarchy hierarchy, Schema schema) {
        if (schema.find(hierarchy.name()).filter(field -> !field.hidden()).isPresent()
                && !hierarchy.levels().get(0).equals(hierarchy.name())) {
            throw failure("The hierarchy " + Messages.quote(hierarchy.name())
                    + " has the name of a field that is not its top level. Rename the hierarchy.");
        }
    }

    public static ValueType typeOf(ColumnType type) {
        return switch (type) {
            case STRING, MONTH, WEEKDAY -> ValueType.STRING;
            case INTEGER -> ValueType.INTEGER;
            case DECIMAL, DURATION -> ValueType.DECIMAL;
            case DOUBLE -> ValueType.DOUBLE;
            case BOOLEAN -> ValueType.BOOLEAN;
            case DATE -> ValueType.DATE;
            case DATETIME -> ValueType.DATETIME;
        };
    }

    private static Field.Kind kindOf(ColumnType type) {
        return switch (type) {
            case MONTH -> Field.Kind.MONTH;
            case WEEKDAY -> Field.Kind.WEEKDAY;
            case DURATION -> Field.Kind.DURATION;
            case STRING, INTEGER, DECIMAL, DOUBLE, BOOLEAN, DATE, DATETIME -> Field.Kind.PLAIN;
        };
    }

    private static List<Field> dateLevels(ColumnInfo column, String caption) {
        List<String> parts = switch (column.dateLevels()) {
            case NONE -> List.of();
            case SEPARATE, YEAR_MONTH_DAY -> List.of("Year", "Month", "Day");
            case YEAR_QUARTER_MONTH_DAY -> List.of("Year", "Quarter", "Month", "Day");
        };
        return parts.stream()
                .map(part -> DateFields.part(
                        column.name() + "." + part,
                        caption + " " + part,
                        column.folder().orElse(""),
                        Expression.field(column.name()),
                        DatePart.Part.valueOf(part.toUpperCase(Locale.ROOT))))
                .toList();
    }

    private static List<Hierarchy> declaredHierarchies(List<ColumnInfo> columns) {
        Map<String, List<ColumnInfo>> byName = new LinkedHashMap<>();
        columns.forEach(column -> column.hierarchy()
                .ifPresent(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(column)));
        List<Hierarchy> hierarchies = new ArrayList<>();
        byName.forEach((name, members) -> {
            List<String> levels = new ArrayList<>();
            while (levels.size() < members.size()) {
                Optional<String> above =
                        levels.isEmpty() ? Optional.empty() : Optional.of(levels.get(levels.size() - 1));
                List<ColumnInfo> below = members.stream()
                        .filter(each -> each.parent().equals(above))
                        .toList();
                if (below.size() != 1) {
                    throw failure("The hierarchy " + Messages.quote(name) + " has " + below.size() + " levels "
                            + above.map(parent -> "under " + Messages.quote(parent))
                                    .orElse("without a parent") + ". Its levels must form one chain.");
                }
                levels.add(below.get(0).name());
            }
            hierarchies.add(
                    new Hierarchy(name, name, name, members.get(0).folder().orElse(""), levels));
        });
        return hierarchies;
    }

    private static PintleException failure(String message) {
        return new PintleException(ErrorCode.LOAD_FAILED, message);
    }
}
