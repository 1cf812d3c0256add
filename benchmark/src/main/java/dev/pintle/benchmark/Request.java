package dev.pintle.benchmark;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One question, as Pintle is asked it and as a team would write it in SQL. */
sealed interface Request permits Pivot, GridBlock, MemberSearch, DrillThrough {
    /** Under /api. */
    String route(String index);

    Map<String, Object> body(String index);

    /** @param table a table, or a subquery in brackets */
    String sql(String table);

    /** Pintle's answer as the rows that the SQL gives. */
    List<List<@Nullable Object>> rows(JsonObject answer);

    /** Whether the order of the rows is part of the answer. */
    default boolean isOrdered() {
        return true;
    }
}
