package dev.pintle.api.aggrid;

import dev.pintle.error.ErrorCode;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the grid's selection state into a test of records, so that it covers rows that the grid never loaded. */
record SelectionState(List<Column> levels, Optional<RecordIds> recordIds) {
    Filter read(JsonNode state) {
        return state.required().has("selectAllChildren") ? below(state, List.of(), true) : flat(state);
    }

    /** A group's id stands for the group row alone, and so for no record. */
    private Filter flat(JsonNode state) {
        boolean all = state.allowOnly("selectAll", "toggledNodes")
                .get("selectAll")
                .required()
                .flagOr(false);
        List<Object> toggled = new ArrayList<>();
        for (JsonNode id : state.get("toggledNodes").items()) {
            if (GroupIds.isGroup(id.text())) {
                new GroupIds(levels).path(id);
            } else if (!GroupIds.isTotal(id.text()) && !id.text().equals(GroupIds.GRAND_TOTAL)) {
                toggled.add(record(id));
            }
        }
        return all ? Filter.not(among(levels.size(), toggled)) : among(levels.size(), toggled);
    }

    /** Which of the records under the path are selected. The deepest entry on a record's way decides. */
    private Filter below(JsonNode entry, List<@Nullable Object> path, boolean root) {
        entry.allowOnly(
                root
                        ? List.of("selectAllChildren", "toggledNodes")
                        : List.of("nodeId", "selectAllChildren", "toggledNodes"));
        boolean all = selects(entry);
        int depth = path.size();
        Set<@Nullable Object> listed = new LinkedHashSet<>();
        List<@Nullable Object> whole = new ArrayList<>();
        List<Filter> selected = new ArrayList<>();
        for (JsonNode child : entry.get("toggledNodes").items()) {
            JsonNode id = child.allowOnly("nodeId", "selectAllChildren", "toggledNodes")
                    .get("nodeId");
            if (depth == levels.size() && id.text().equals(new GroupIds(levels).total(path))) {
                return selects(child) ? Filter.ALWAYS : Filter.NEVER;
            }
            Object member = member(id, path);
            if (!listed.add(member)) {
                throw id.error("stands twice in one list. Remove one.");
            }
            if (child.get("toggledNodes").items().isEmpty()) {
                if (selects(child)) {
                    whole.add(member);
                }
            } else if (depth == levels.size()) {
                throw child.error("is of a record, which has no toggledNodes.");
            } else {
                List<@Nullable Object> longer = new ArrayList<>(path);
                longer.add(member);
                selected.add(Filter.all(Filter.is(levels.get(depth).value(), member), below(child, longer, false)));
            }
        }
        selected.add(among(depth, whole));
        selected.add(all ? Filter.not(among(depth, listed)) : Filter.NEVER);
        return Filter.any(selected);
    }

    private static boolean selects(JsonNode entry) {
        return entry.get("selectAllChildren").required().flagOr(false);
    }

    /** What sets a child of the path apart: its group key, or its identity as a record. */
    private @Nullable Object member(JsonNode id, List<@Nullable Object> path) {
        if (GroupIds.isGroup(id.text())) {
            List<@Nullable Object> own = new GroupIds(levels).path(id);
            if (own.subList(0, own.size() - 1).equals(path)) {
                return own.get(path.size());
            }
        } else if (path.size() == levels.size()) {
            return record(id);
        }
        throw id.error("is not a child of the entry above it. Send the rowGroupCols or hierarchy that the selection "
                + "was made in.");
    }

    private Object record(JsonNode id) {
        return recordIds
                .orElseThrow(() -> id.error(
                        ErrorCode.UNSUPPORTED,
                        "names a single row, but the rows of this live index have no ids. Give it a KeyField."))
                .identity(id);
    }

    private Filter among(int depth, Collection<? extends @Nullable Object> members) {
        if (members.isEmpty()) {
            return Filter.NEVER;
        }
        return Filter.in(
                depth < levels.size()
                        ? levels.get(depth).value()
                        : recordIds.orElseThrow().identity(),
                members);
    }
}
