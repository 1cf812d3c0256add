package dev.pintle.api.pivot;

import dev.pintle.error.ErrorCode;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Grouping;
import dev.pintle.query.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of the rows or of the columns, with their levels numbered in one run. See {@link Tuple} for shapes. */
final class Axis {
    static final List<String> FIELD_KEYS =
            List.of("uniqueName", "caption", "dimensionName", "sort", "filter", "hierarchy");

    private static final int MOST_READINGS = 64;

    private final List<AxisField> fields = new ArrayList<>();
    private final List<AxisField.Level> levels = new ArrayList<>();
    private final List<Integer> owners = new ArrayList<>();
    private final List<String> sorts = new ArrayList<>();
    private boolean holdsMeasures;

    /** A tuple as a request names it. */
    record Reading(int shape, Pick pick) {}

    /** Reads the fields, and adds their filters. */
    Axis(Schema schema, JsonNode list, Filters filters) {
        for (JsonNode node : list.items()) {
            if (node.allowOnly(FIELD_KEYS).get("uniqueName").text().equalsIgnoreCase("[Measures]")) {
                holdsMeasures = true;
                continue;
            }
            AxisField field = AxisField.read(schema, node);
            filters.add(field, node.get("filter"), fields);
            for (AxisField.Level level : field.levels()) {
                levels.add(level);
                owners.add(fields.size());
                sorts.add(Requests.choice(node.get("sort"), "asc", "desc", "unsorted"));
            }
            fields.add(field);
            if (levels.size() > Grouping.MOST_KEYS) {
                throw list.error(ErrorCode.LIMIT_EXCEEDED, "may have " + Grouping.MOST_KEYS + " levels at most.");
            }
        }
    }

    List<AxisField> fields() {
        return fields;
    }

    List<AxisField.Level> levels() {
        return levels;
    }

    boolean holdsMeasures() {
        return holdsMeasures;
    }

    List<Expression> values() {
        return levels.stream().map(AxisField.Level::value).toList();
    }

    List<Expression> values(int shape) {
        return positions(shape).mapToObj(i -> levels.get(i).value()).toList();
    }

    IntStream positions(int shape) {
        return IntStream.range(0, levels.size()).filter(i -> (shape >> i & 1) == 1);
    }

    /** The level of a shape's last member. */
    AxisField.Level level(int shape) {
        return levels.get(last(shape));
    }

    /** How the last level of the shape is sorted: asc, desc or unsorted. */
    String sort(int shape) {
        return sorts.get(last(shape));
    }

    /** The shape of a member's children in its hierarchy; 0 if it has none. */
    int drilled(int shape) {
        int next = last(shape) + 1;
        return shape != 0 && next < levels.size() && owners.get(next).equals(owners.get(next - 1))
                ? shape | 1 << next
                : 0;
    }

    /** The shape of its children in the next field; 0 if there is none. */
    int expanded(int shape) {
        int next = owners.indexOf(shape == 0 ? 0 : owners.get(last(shape)) + 1);
        return next < 0 ? 0 : shape | 1 << next;
    }

    /** The tuple's members, as one path for each field that it reaches. */
    List<List<@Nullable Object>> paths(Tuple tuple) {
        List<List<@Nullable Object>> paths = new ArrayList<>();
        int member = 0;
        for (int i = 0; i < levels.size(); i++) {
            if ((tuple.shape() >> i & 1) == 1) {
                if (owners.get(i) == paths.size()) {
                    paths.add(new ArrayList<>());
                }
                paths.get(paths.size() - 1).add(tuple.members().get(member++));
            }
        }
        return paths;
    }

    /** The rows behind a tuple of a request. */
    Filter filter(JsonNode tuple) {
        return Pick.any(read(tuple).stream().map(Reading::pick).toList());
    }

    /** The rows behind the parent of a tuple of a request. */
    Filter parentFilter(JsonNode tuple) {
        return Pick.any(read(tuple).stream()
                .map(Reading::pick)
                .map(pick -> {
                    int size = Math.max(0, pick.values().size() - 1);
                    return new Pick(
                            pick.operands().subList(0, size), pick.values().subList(0, size));
                })
                .toList());
    }

    /** A tuple has one member for each field. Bare members beyond that go down the last field's hierarchy. */
    List<Reading> read(JsonNode tuple) {
        List<JsonNode> items = tuple.items();
        if (fields.isEmpty() && !items.isEmpty()) {
            throw tuple.error("names a member, but its axis has no field.");
        }
        List<Reading> readings = List.of(new Reading(0, Pick.NOTHING));
        for (int i = 0; i < Math.min(items.size(), fields.size()); i++) {
            List<Pick> picks = i == fields.size() - 1 && items.size() > fields.size()
                    ? List.of(Pick.exact(
                            fields.get(i),
                            tuple,
                            items.stream().skip(i).map(JsonNode::value).toList()))
                    : Pick.read(fields.get(i), items.get(i));
            int first = owners.indexOf(i);
            readings = readings.stream()
                    .flatMap(start -> picks.stream()
                            .map(pick -> new Reading(
                                    start.shape() | ((1 << pick.values().size()) - 1) << first,
                                    start.pick().then(pick))))
                    .toList();
            if (readings.size() > MOST_READINGS) {
                throw tuple.error("can be read in too many ways. Put each member in an array of its own.");
            }
        }
        return readings;
    }

    private static int last(int shape) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(shape);
    }
}
