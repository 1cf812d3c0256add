package dev.pintle.access;

import dev.pintle.config.Role;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns include and exclude lists into filters on one index. */
final class Rules {
    private Rules() {}

    /** @throws PintleException if the entry does not fit the schema */
    static Filter rows(Role.Entry entry, Schema schema) {
        for (String hidden : entry.hiddenFields()) {
            // A misspelt name would leave the real field in view.
            if (schema.findMeasure(hidden).isEmpty()) {
                schema.field(hidden);
            }
        }
        List<Filter> filters = new ArrayList<>();
        for (Role.Rule rule : entry.filters()) {
            Field field = schema.field(rule.field());
            if (rule.include() != null) {
                filters.add(among(field, rule.include()));
            }
            if (!rule.exclude().isEmpty()) {
                filters.add(Filter.not(among(field, rule.exclude())));
            }
        }
        return Filter.all(filters);
    }

    static Filter among(Field field, List<@Nullable Object> members) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Object member : members) {
            values.add(Values.parse(member, field.type(), field.name()));
        }
        return Filter.in(field.value(), values);
    }
}
