package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Declares the types of records to WebDataRocks, as CSV prefixes or as a mapping object. */
final class TypedFeed {
    private static final List<String> SPLIT_PARTS = List.of(".Year", ".Quarter", ".Month", ".Day");

    private TypedFeed() {}

    private enum Type {
        NUMBER("-", "number"),
        STRING("+", "string"),
        SPLIT_DATE("d+", "date"),
        CALENDAR("D+", "year/month/day"),
        QUARTERLY_CALENDAR("D4+", "year/quarter/month/day"),
        DATE("ds+", "date string"),
        DATETIME("dt+", "datetime"),
        DURATION("t+", "time"),
        MONTH("m+", "month"),
        WEEKDAY("w+", "weekday");

        private final String prefix;
        private final String word;

        Type(String prefix, String word) {
            this.prefix = prefix;
            this.word = word;
        }
    }

    /** Whether the field is a part of a date that the grid makes by itself. */
    static boolean splitsItself(Schema schema, Field field) {
        return schema.fields().stream()
                .anyMatch(date -> isSplit(schema, date.name(), date.type())
                        && !field.isStored()
                        && SPLIT_PARTS.stream().anyMatch(part -> field.name().equals(date.name() + part)));
    }

    static String prefix(Schema schema, AxisField.Level field) {
        return type(schema, field).prefix;
    }

    /** A field can be a level of one hierarchy only, so the first one takes it. */
    static Map<String, Object> mapping(Schema schema, List<AxisField.Level> fields) {
        Map<String, Object> mapping = new LinkedHashMap<>();
        fields.forEach(field -> mapping.put(
                field.name(), Descriptions.object("type", type(schema, field).word, "caption", field.caption())));
        Set<String> taken = new HashSet<>();
        for (Hierarchy hierarchy : schema.hierarchies()) {
            List<String> levels = hierarchy.levels().stream()
                    .filter(name -> mapping.containsKey(name) && !taken.contains(name))
                    .toList();
            // Levels refer to their parents by caption, so those must differ.
            boolean captioned = levels.stream()
                            .map(name -> schema.field(name).caption())
                            .distinct()
                            .count()
                    == levels.size();
            String parent = null;
            for (String name : levels.size() < 2 ? List.<String>of() : levels) {
                String caption = captioned ? schema.field(name).caption() : name;
                Map<String, Object> level =
                        Descriptions.object("type", "level", "hierarchy", title(schema, hierarchy), "level", caption);
                if (parent != null) {
                    level.put("parent", parent);
                }
                mapping.put(name, level);
                taken.add(name);
                parent = caption;
            }
        }
        return mapping;
    }

    /** The grid knows a hierarchy by the text that it shows, so a caption serves only if nothing else is called so. */
    private static String title(Schema schema, Hierarchy hierarchy) {
        String caption = hierarchy.caption();
        boolean shared = schema.find(caption).isPresent()
                || schema.hierarchies().stream()
                        .anyMatch(other -> !other.equals(hierarchy)
                                && (other.caption().equals(caption)
                                        || other.name().equals(caption)));
        return shared ? hierarchy.name() : caption;
    }

    private static boolean isSplit(Schema schema, String name, ValueType type) {
        return type.isTemporal() && hasPart(schema, name + ".Year");
    }

    private static boolean hasPart(Schema schema, String name) {
        return schema.find(name).filter(part -> !part.isStored()).isPresent();
    }

    private static Type type(Schema schema, AxisField.Level field) {
        if (isSplit(schema, field.name(), field.type())) {
            if (schema.hierarchies().stream().noneMatch(each -> each.name().equals(field.name() + ".Calendar"))) {
                return Type.SPLIT_DATE;
            }
            return hasPart(schema, field.name() + ".Quarter") ? Type.QUARTERLY_CALENDAR : Type.CALENDAR;
        }
        return switch (field.kind()) {
            case MONTH -> Type.MONTH;
            case WEEKDAY -> Type.WEEKDAY;
            case DURATION -> Type.DURATION;
            case PLAIN ->
                switch (field.type()) {
                    case STRING, BOOLEAN -> Type.STRING;
                    case INTEGER, DECIMAL, DOUBLE -> Type.NUMBER;
                    case DATE -> Type.DATE;
                    case DATETIME -> Type.DATETIME;
                };
        };
    }
}
