package dev.pintle.api.connectreport;

import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression.DatePart;
import dev.pintle.query.Expression.Truncate;
import dev.pintle.query.Filter;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns selections into a filter, by reading back every text that the connector can have sent. */
final class Selections {
    private final Term field;
    private final List<@Nullable Object> members = new ArrayList<>();
    private final Map<Truncate.Unit, List<LocalDateTime>> periods = new EnumMap<>(Truncate.Unit.class);
    private final Set<Filter> timesOfDay = new LinkedHashSet<>();

    private Selections(Term field) {
        this.field = field;
    }

    static Filter read(JsonNode selections, IndexView table, Tables tables) {
        List<Filter> filters = new ArrayList<>();
        for (JsonNode selection : selections.items()) {
            if (!selection.get("selectAll").flagOr(false)) {
                Selections chosen =
                        new Selections(field(selection.get("fieldDef").text(), table, tables));
                selection.get("fieldValues").required().items().forEach(value -> chosen.add(text(value)));
                filters.add(chosen.filter());
            }
        }
        return Filter.all(filters);
    }

    /** A report's filter reaches all its tables, so another table's field stands for the one of the same name here. */
    private static Term field(String fieldDef, IndexView table, Tables tables) {
        if (FieldDefs.fits(table, fieldDef)) {
            return FieldDefs.resolve(table, fieldDef).ofRows();
        }
        return tables.all().stream()
                .filter(other -> FieldDefs.reference(other, fieldDef).isPresent())
                .flatMap(other -> FieldDefs.within(other.name(), fieldDef).stream())
                .flatMap(name -> FieldDefs.reference(table, name).stream())
                .findFirst()
                .orElseThrow(() -> FieldDefs.unknown(table, fieldDef))
                .ofRows();
    }

    private static String text(JsonNode value) {
        JsonNode text = value.get("text");
        if (!value.has("text") || text.isArray() || text.isObject()) {
            throw text.error("must be text or a number.");
        }
        return text.value() instanceof BigDecimal number ? number.toPlainString() : Values.text(text.value());
    }

    private void add(String text) {
        ValueType type = field.type();
        if (text.equals(Texts.BLANK)) {
            members.add(null);
        } else if (type == ValueType.STRING) {
            members.add(Texts.member(text));
        } else if (type == ValueType.DOUBLE && (text.equals("Infinity") || text.equals("-Infinity"))) {
            members.add(Double.valueOf(text));
        } else if (type.isNumber()) {
            members.add(parse(NumberPattern.read(text).map(Object.class::cast).orElse(text)));
        } else if (type.isTemporal()) {
            DatePreset.read(text).ifPresentOrElse(this::add, () -> members.add(parse(text)));
        } else {
            members.add(parse(text));
        }
    }

    /** A formatted date stands for all the moments that print as it does. */
    private void add(DatePreset.Shown shown) {
        LocalDate date = shown.parts().query(TemporalQueries.localDate());
        LocalTime time =
                Objects.requireNonNullElse(shown.parts().query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
        if (date == null) {
            timesOfDay.add(at(time, shown.precision()));
        } else if (field.type() == ValueType.DATE) {
            members.add(parse(date.atTime(time)));
        } else {
            periods.computeIfAbsent(shown.precision(), unused -> new ArrayList<>())
                    .add(date.atTime(time));
        }
    }

    private Filter at(LocalTime time, Truncate.Unit precision) {
        if (field.type() == ValueType.DATE) {
            return time.equals(LocalTime.MIDNIGHT) ? Filter.not(Filter.blank(field.value())) : Filter.NEVER;
        }
        return Filter.all(
                has(DatePart.Part.HOUR, time.getHour()),
                has(DatePart.Part.MINUTE, time.getMinute()),
                precision == Truncate.Unit.SECOND ? has(DatePart.Part.SECOND, time.getSecond()) : Filter.ALWAYS);
    }

    private Filter has(DatePart.Part part, long value) {
        return Filter.is(new DatePart(part, field.value()), value);
    }

    private @Nullable Object parse(Object operand) {
        return Values.parse(operand, field.type(), field.caption());
    }

    private Filter filter() {
        List<Filter> choices = new ArrayList<>(timesOfDay);
        choices.add(Filter.in(field.value(), members));
        periods.forEach((unit, starts) -> choices.add(Filter.in(new Truncate(unit, field.value()), starts)));
        return Filter.any(choices);
    }
}
