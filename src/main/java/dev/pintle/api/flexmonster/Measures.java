package dev.pintle.api.flexmonster;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Group;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request's {@code aggs.values}, and their place in each entry of the answer. */
final class Measures {
    private static final SerializableString VALUES = new SerializedString("values");

    /** @param opens the field's name if this is its first function, else null */
    private record Slot(@Nullable SerializableString opens, SerializableString function) {}

    private final List<Expression> expressions = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();

    Measures(JsonNode values, Columns columns) {
        Map<String, Map<String, Expression>> byField = new LinkedHashMap<>();
        for (JsonNode value : values.items()) {
            Expression measure = columns.measure(value.required());
            Expression earlier = byField.computeIfAbsent(
                            Columns.nameOf(value.get("field")), unused -> new LinkedHashMap<>())
                    .putIfAbsent(value.get("func").text(), measure);
            if (earlier != null && !earlier.equals(measure)) {
                throw value.error("repeats a field and function with another interval. The answer has room for one.");
            }
        }
        byField.forEach((field, functions) -> {
            int first = slots.size();
            functions.forEach((function, measure) -> {
                slots.add(new Slot(
                        slots.size() == first ? new SerializedString(field) : null, new SerializedString(function)));
                expressions.add(measure);
            });
        });
    }

    List<Expression> expressions() {
        return expressions;
    }

    /** Writes the property {@code values}. A function with no finite result is left out of its field's object. */
    void write(JsonGenerator json, Group group) throws IOException {
        json.writeFieldName(VALUES);
        json.writeStartObject();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot.opens() != null) {
                if (i > 0) {
                    json.writeEndObject();
                }
                json.writeFieldName(slot.opens());
                json.writeStartObject();
            }
            Object value = group.measure(i);
            if (value != null && Cells.isFinite(value)) {
                json.writeFieldName(slot.function());
                Cells.number(json, value);
            }
        }
        if (!slots.isEmpty()) {
            json.writeEndObject();
        }
        json.writeEndObject();
    }
}
