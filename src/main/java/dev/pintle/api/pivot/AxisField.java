package dev.pintle.api.pivot;

import dev.pintle.cube.DateFields;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code uniqueName} names: a field or a part of a date, which has one level, or a hierarchy. */
record AxisField(String name, String caption, List<AxisField.Level> levels) {
    private static final List<String> CALENDAR = List.of("Year", "Quarter", "Month", "Day");
    private static final Map<String, Truncate.Unit> PERIODS = Map.of(
            "QuarterStart", Truncate.Unit.QUARTER, "MonthStart", Truncate.Unit.MONTH, "DayStart", Truncate.Unit.DAY);

    /** A value of a row, by which rows are grouped. */
    record Level(String name, String caption, ValueType type, Field.Kind kind, Expression value) {
        static Level of(Field field) {
            return new Level(field.name(), field.caption(), field.type(), field.kind(), field.value());
        }

        /** A field of the schema, or else a part of one of its dates, such as {@code Picked.Year}. */
        static Level named(Schema schema, String name) {
            return named(schema, name, Stream.empty());
        }

        /** @param others what else the name could have meant in its place, for the error's suggestion */
        static Level named(Schema schema, String name, Stream<String> others) {
            Field date = dateBefore(schema, name);
            if (date != null && schema.find(name).isEmpty()) {
                String suffix = name.substring(date.name().length() + 1);
                String caption = date.caption() + " " + suffix;
                Truncate.Unit unit = PERIODS.get(suffix);
                if (unit != null) {
                    return new Level(name, caption, date.type(), Field.Kind.PLAIN, new Truncate(unit, date.value()));
                }
                DatePart.Part part = DateFields.named(suffix).orElse(null);
                if (part != null) {
                    Field made = DateFields.part(name, caption, "", date.value(), part);
                    return new Level(
                            name, caption, made.type(), made.kind(), Objects.requireNonNull(made.derivation()));
                }
            }
            return of(schema.field(name, others.filter(each -> !each.equals(name))));
        }
    }

    /** From an object's {@code uniqueName}, {@code caption} and {@code hierarchy}. */
    static AxisField read(Schema schema, JsonNode node) {
        String name = node.get("uniqueName").text();
        AxisField found = node.get("hierarchy").flagOr(true) ? hierarchy(schema, name) : null;
        if (found == null) {
            found = of(Level.named(schema, name, schema.hierarchies().stream().map(Hierarchy::name)));
        }
        return new AxisField(name, node.get("caption").optionalText().orElse(found.caption), found.levels);
    }

    static AxisField of(Level level) {
        return new AxisField(level.name(), level.caption(), List.of(level));
    }

    /** The position of the level that the node names. */
    int position(JsonNode level) {
        List<String> names = levels.stream().map(Level::name).toList();
        if (!names.contains(level.text())) {
            throw level.error(
                    "is no level of " + Messages.quote(name) + "." + Messages.suggestion(level.text(), names));
        }
        return names.indexOf(level.text());
    }

    /** The values of the first levels. */
    List<Expression> values(int count) {
        return levels.stream().limit(count).map(Level::value).toList();
    }

    private static @Nullable AxisField hierarchy(Schema schema, String name) {
        for (Hierarchy each : schema.hierarchies()) {
            if (each.name().equals(name)) {
                return new AxisField(
                        name,
                        each.caption(),
                        each.levels().stream().map(schema::field).map(Level::of).toList());
            }
        }
        Field date = dateBefore(schema, name);
        if (date == null || !name.endsWith(".Calendar") || schema.find(name).isPresent()) {
            return null;
        }
        return new AxisField(
                name,
                date.caption() + " (calendar)",
                CALENDAR.stream()
                        .map(part -> Level.named(schema, date.name() + "." + part))
                        .toList());
    }

    private static @Nullable Field dateBefore(Schema schema, String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0
                ? null
                : schema.find(name.substring(0, dot))
                        .filter(each -> each.type().isTemporal())
                        .orElse(null);
    }
}
