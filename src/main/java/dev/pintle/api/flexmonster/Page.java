package dev.pintle.api.flexmonster;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pintle.config.FlexmonsterSettings;
import dev.pintle.engine.IndexView;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One page of a result. Its token holds all there is to know, so any node can answer it.
 *
 * @param version the version of the index that the earlier pages came from; null for the current one
 * @param announce runs before a client is told that more pages follow
 */
record Page(long number, int size, @Nullable String version, Runnable announce) {
    private static final Pattern TOKEN = Pattern.compile("v1\\.([0-9]{1,9})\\.([1-9][0-9]{0,6})\\.(.+)");

    /** The engine's own columns: a group's grouping, and the count of all groups. */
    private static final int BOOKKEEPING = 2;

    /** A client repeats its first request with the token added, so the token counts for more than the number. */
    static Page read(JsonNode request, int size) {
        JsonNode token = request.get("pageToken");
        if (token.isAbsent() || token.text().isEmpty()) {
            return new Page(request.get("page").integerOr(0, 0, Integer.MAX_VALUE), size, null, () -> {});
        }
        Matcher parts = TOKEN.matcher(token.text());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > FlexmonsterSettings.LARGEST_PAGE) {
            throw token.error("is no token of this server. Send the nextPageToken of the page before as it is.");
        }
        return new Page(Long.parseLong(parts.group(1)), Integer.parseInt(parts.group(2)), parts.group(3), () -> {});
    }

    Page ifMoreFollow(Runnable action) {
        return new Page(number, size, version, action);
    }

    /** This page of the view, made smaller if items of this width would be over the limit for one answer. */
    Page of(IndexView view, int width) {
        long fitting = Math.max(1, view.limits().resultCells() / (width + BOOKKEEPING));
        // A token's size stands, or its pages would overlap.
        return new Page(number, version == null ? (int) Math.min(size, fitting) : size, view.version(), announce);
    }

    Window window() {
        return new Window(number * size, size);
    }

    /** Adds the paging properties, in both of the protocol's forms, unless one page holds everything. */
    void write(JsonGenerator json, long total) throws IOException {
        long pages = Math.max(1, (total + size - 1) / size);
        if (pages > 1 || number > 0) {
            json.writeNumberField("page", number);
            json.writeNumberField("pageTotal", pages);
        }
        if (number + 1 < pages) {
            announce.run();
            json.writeStringField("nextPageToken", "v1." + (number + 1) + "." + size + "." + version);
        }
    }
}
