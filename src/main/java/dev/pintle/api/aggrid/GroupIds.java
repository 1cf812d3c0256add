package dev.pintle.api.aggrid;

import dev.pintle.json.JsonNode;
import dev.pintle.query.Values;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ids of group rows, such as {@code g:region=North/yr=2023}. They hold only what the row shows, so they outlast a
 * reload, and they name their columns, so one from another grouping is refused.
 */
record GroupIds(List<Column> levels) {
    /** The grid's own id for its grand total row. */
    static final String GRAND_TOTAL = "rowGroupFooter_ROOT_NODE_ID";

    private static final String GROUP = "g:";
    private static final String TOTAL = "t:";

    String group(List<@Nullable Object> path) {
        return GROUP + spell(path);
    }

    /** The one row that stands for all records below the last level in pivot mode. */
    String total(List<@Nullable Object> path) {
        return TOTAL + spell(path);
    }

    static boolean isGroup(String id) {
        return id.startsWith(GROUP);
    }

    static boolean isTotal(String id) {
        return id.startsWith(TOTAL);
    }

    /** The members that a group's id names, from the top. */
    List<@Nullable Object> path(JsonNode id) {
        List<@Nullable Object> path = new ArrayList<>();
        for (String step : id.text().substring(GROUP.length()).split("/", -1)) {
            if (path.size() == levels.size() || !step.startsWith(label(path.size()))) {
                throw id.error("is of a group in another grouping. Send the rowGroupCols or hierarchy that the "
                        + "selection was made in.");
            }
            try {
                String key = URLDecoder.decode(step.substring(step.indexOf('=') + 1), StandardCharsets.UTF_8);
                path.add(levels.get(path.size()).member(key));
            } catch (IllegalArgumentException e) {
                throw id.error("is not the id of a group. Use the rows' \"" + GridRow.ID + "\" in getRowId.");
            }
        }
        return path;
    }

    private String spell(List<@Nullable Object> path) {
        return IntStream.range(0, path.size())
                .mapToObj(i -> label(i) + encode(Values.text(path.get(i))))
                .collect(Collectors.joining("/"));
    }

    private String label(int level) {
        return encode(levels.get(level).id()) + "=";
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
