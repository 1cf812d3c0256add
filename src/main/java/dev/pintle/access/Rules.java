package dev.pintle.access;

import dev.pintle.config.Role;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.query.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies a role's entry, or a plug-in's lists, to one index. */
final class Rules {
    private Rules() {}

    /**
     * @param attributes gives the values of one of the caller's attributes, if it has it
     * @throws PintleException if the entry does not fit the schema
     */
    static Filter rows(Role.Entry entry, Schema schema, Function<String, Optional<List<String>>> attributes) {
        for (String hidden : entry.hiddenFields()) {
            // A misspelt name would leave the real field in view.
            if (schema.findMeasure(hidden).isEmpty()) {
                schema.field(hidden);
            }
        }
        List<Filter> filters = new ArrayList<>();
        for (Role.Rule rule : entry.filters()) {
            Field field = schema.field(rule.field());
            if (rule.include() instanceof Role.Members.Listed listed) {
                filters.add(among(field, listed.values()));
            } else if (rule.include() instanceof Role.Members.Attribute attribute) {
                filters.add(Filter.in(
                        field.value(),
                        fitting(field, attributes.apply(attribute.name()).orElse(List.of()))));
            }
            if (rule.exclude() instanceof Role.Members.Listed listed) {
                filters.add(Filter.not(among(field, listed.values())));
            } else if (rule.exclude() instanceof Role.Members.Attribute attribute) {
                // If any of what must be kept from the caller is unknown, everything is kept from it.
                filters.add(attributes
                        .apply(attribute.name())
                        .filter(texts -> fitting(field, texts).size() == texts.size())
                        .map(texts -> Filter.not(Filter.in(field.value(), fitting(field, texts))))
                        .orElse(Filter.NEVER));
            }
        }
        return Filter.all(filters);
    }

    /** The fields and measures that the entry hides, with all that is computed from them. */
    static Set<String> hidden(Role.Entry entry, Schema schema) {
        if (entry.hiddenFields().isEmpty()) {
            return Set.of();
        }
        Schema shown = schema.without(entry.hiddenFields());
        Set<String> hidden = new HashSet<>(entry.hiddenFields());
        schema.fields().stream()
                .filter(field -> !field.hidden() && shown.find(field.name()).isEmpty())
                .forEach(field -> hidden.add(field.name()));
        schema.measures().stream()
                .filter(measure -> shown.findMeasure(measure.name()).isEmpty())
                .forEach(measure -> hidden.add(measure.name()));
        return hidden;
    }

    static Filter among(Field field, List<@Nullable Object> members) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Object member : members) {
            values.add(Values.parse(member, field.type(), field.name()));
        }
        return Filter.in(field.value(), values);
    }

    // An empty text is no value, so it cannot open the rows that belong to nobody.
    private static List<Object> fitting(Field field, List<String> texts) {
        return texts.stream()
                .flatMap(text -> MemberText.read(field, text).stream())
                .toList();
    }
}
