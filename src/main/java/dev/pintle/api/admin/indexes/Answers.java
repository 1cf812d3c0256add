package dev.pintle.api.admin.indexes;

import dev.pintle.api.http.Replies;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.index.lifecycle.IndexStatus;
import dev.pintle.index.lifecycle.LoadReport;
import dev.pintle.json.Json;
import dev.pintle.spi.ColumnInfo;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON forms that several of these routes share. */
final class Answers {
    private Answers() {}

    static Response of(int status, Object value) {
        return Replies.streamed(status, json -> Json.write(json, value)).build();
    }

    /** Reads the parameter {@code wait}. A misspelt value must not pass for "no", or a script would read old rows. */
    static boolean waits(@Nullable String wait) {
        if (wait != null && !wait.matches("(?i)true|false|")) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The parameter wait must be true or false.");
        }
        return wait != null && !wait.equalsIgnoreCase("false");
    }

    static Map<String, @Nullable Object> status(IndexStatus status) {
        LoadReport running = status.running();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("name", status.name());
        json.put("type", status.type());
        json.put("origin", status.declared() ? "configuration" : "api");
        json.put("mode", status.live() ? "live" : "load");
        json.put("state", status.state().name().toLowerCase(Locale.ROOT));
        json.put("version", status.version());
        json.put("rows", status.rows());
        json.put("loadedAt", status.loadedAt());
        json.put("nextLoad", status.nextLoad());
        json.put("error", status.error());
        json.put("ruleProblems", status.ruleProblems());
        json.put("running", running == null ? null : running.toJson());
        json.put(
                "lastLoad",
                status.history().isEmpty() ? null : status.history().get(0).toJson());
        return json;
    }

    static List<Map<String, Object>> columns(List<ColumnInfo> columns) {
        return columns.stream().map(Answers::column).toList();
    }

    private static Map<String, Object> column(ColumnInfo column) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", column.name());
        json.put("type", column.type().name().toLowerCase(Locale.ROOT));
        json.put("caption", column.caption().orElse(column.name()));
        json.put("hidden", column.hidden());
        return json;
    }
}
