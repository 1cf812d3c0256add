package dev.pintle.model;

import dev.pintle.query.ValueType;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A table as the models hold it.
 *
 * @param types of every field, the derived ones too
 */
record Sample(String name, Map<String, ValueType> types, List<Row> rows) {
    /** @param cells by field, with null for the blank */
    record Row(long number, Map<String, Object> cells) {
        Object get(String field) {
            return cells.get(field);
        }
    }

    /** A copy without the other rows. */
    Sample keep(Predicate<Row> wanted) {
        return new Sample(name, types, rows.stream().filter(wanted).toList());
    }

    @Override
    public String toString() {
        return name + (rows.size() > 8 ? "" : " " + rows);
    }
}
