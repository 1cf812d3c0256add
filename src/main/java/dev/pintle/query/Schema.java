package dev.pintle.query;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields, hierarchies and named measures of an index, or the part of them that one caller sees. Immutable. */
public final class Schema {
    /** What a declared cube is called, and whether it lists its dimensions or leaves them to be derived. */
    public record Cube(String name, String caption, boolean hasDimensions) {}

    private final Map<String, Field> byName = new LinkedHashMap<>();
    private final List<Field> fields;
    private final List<Hierarchy> hierarchies;
    private final List<NamedMeasure> measures;
    private final @Nullable String key;
    private final ZoneId timeZone;
    private final @Nullable Cube cube;

    /** @param key the field whose values are unique and never blank, if the index names one */
    public Schema(
            List<Field> fields,
            List<Hierarchy> hierarchies,
            List<NamedMeasure> measures,
            @Nullable String key,
            ZoneId timeZone) {
        this(fields, hierarchies, measures, key, timeZone, null);
    }

    private Schema(
            List<Field> fields,
            List<Hierarchy> hierarchies,
            List<NamedMeasure> measures,
            @Nullable String key,
            ZoneId timeZone,
            @Nullable Cube cube) {
        this.cube = cube;
        this.fields = List.copyOf(fields);
        this.hierarchies = List.copyOf(hierarchies);
        this.measures = List.copyOf(measures);
        this.key = key;
        this.timeZone = timeZone;
        for (Field field : fields) {
            if (byName.put(field.name(), field) != null) {
                throw new PintleException(
                        ErrorCode.LOAD_FAILED,
                        "Two fields are named " + Messages.quote(field.name()) + ". Rename one.");
            }
        }
    }

    public List<Field> fields() {
        return fields;
    }

    public List<Hierarchy> hierarchies() {
        return hierarchies;
    }

    public List<NamedMeasure> measures() {
        return measures;
    }

    /** Empty unless the index declares a cube. */
    public Optional<Cube> cube() {
        return Optional.ofNullable(cube);
    }

    public Schema withCube(Cube declared) {
        return new Schema(fields, hierarchies, measures, key, timeZone, declared);
    }

    /** The key field, if there is one and it is in this schema. */
    public Optional<Field> key() {
        return key == null ? Optional.empty() : find(key);
    }

    /** The zone whose wall-clock times the index holds. */
    public ZoneId timeZone() {
        return timeZone;
    }

    public Optional<Field> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** @throws PintleException with UNKNOWN_FIELD */
    public Field field(String name) {
        return field(name, Stream.empty());
    }

    /** @param others what else could stand in the name's place, for the error's suggestion */
    public Field field(String name, Stream<String> others) {
        return find(name)
                .orElseThrow(() -> new PintleException(
                        ErrorCode.UNKNOWN_FIELD,
                        "There is no field " + Messages.quote(name) + "."
                                + Messages.closeSuggestion(
                                        name,
                                        Stream.concat(byName.keySet().stream(), others)
                                                .toList())));
    }

    public Optional<NamedMeasure> findMeasure(String name) {
        return measures.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** @throws PintleException with UNKNOWN_FIELD */
    public NamedMeasure measure(String name) {
        return findMeasure(name)
                .orElseThrow(() -> new PintleException(
                        ErrorCode.UNKNOWN_FIELD, "There is no measure " + Messages.quote(name) + "."));
    }

    /** The type of an expression over this schema, which is checked on the way. */
    public ValueType typeOf(Expression expression) {
        return new TypeChecker(this).typeOf(expression);
    }

    /** Refuses a filter with an unknown field or an operand of the wrong type. */
    public void check(Filter filter) {
        new TypeChecker(this).check(filter);
    }

    /**
     * What is left to a caller from whom the named fields and measures are withheld. All that is computed from them
     * goes too, as do the fields that are hidden from everyone. A hierarchy closes up over a missing level, unless it has
     * that level's name.
     */
    public Schema without(Set<String> withheld) {
        List<Field> kept = fields.stream()
                .filter(each -> !each.hidden() && !reveals(each.value(), withheld))
                .toList();
        Set<String> names = kept.stream().map(Field::name).collect(Collectors.toSet());
        List<Hierarchy> paths = hierarchies.stream()
                .filter(each -> find(each.name())
                        .filter(namesake -> reveals(namesake.value(), withheld))
                        .isEmpty())
                .map(each -> new Hierarchy(
                        each.name(),
                        each.caption(),
                        each.dimension(),
                        each.folder(),
                        each.levels().stream().filter(names::contains).toList(),
                        each.dimensionCaption()))
                .filter(each -> !each.levels().isEmpty())
                .toList();
        return new Schema(
                kept,
                paths,
                measures.stream()
                        .filter(each -> !reveals(each.value(), withheld))
                        .toList(),
                key,
                timeZone,
                cube);
    }

    private boolean reveals(Expression expression, Set<String> withheld) {
        return Trees.expressions(expression).stream().anyMatch(each -> {
            if (each instanceof Expression.FieldValue value) {
                Expression derivation = field(value.name()).derivation();
                return withheld.contains(value.name()) || (derivation != null && reveals(derivation, withheld));
            }
            return each instanceof Expression.MeasureValue value
                    && (withheld.contains(value.name())
                            || reveals(measure(value.name()).definition(), withheld));
        });
    }
}
