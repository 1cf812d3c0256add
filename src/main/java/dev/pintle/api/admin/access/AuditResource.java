package dev.pintle.api.admin.access;

import dev.pintle.Pintle;
import dev.pintle.api.http.Replies;
import dev.pintle.catalog.AuditEntry;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Values;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The audit trail, newest first, in pages. */
@Path("admin/audit")
@ApplicationScoped
public class AuditResource {
    private static final int LONGEST_PAGE = 1000;

    @Inject
    private Pintle pintle;

    @GET
    public Response list(
            @QueryParam("kind") @Nullable String kind,
            @QueryParam("before") @Nullable String before,
            @QueryParam("limit") @Nullable String limit) {
        if (kind != null && !kind.matches("change|denial")) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The parameter kind must be change or denial.");
        }
        int size = limit == null ? 100 : (int) number("limit", limit, LONGEST_PAGE);
        List<AuditEntry> entries = pintle.catalog()
                .audit()
                .read(
                        before == null ? Long.MAX_VALUE : number("before", before, Values.LARGEST_SAFE_INTEGER),
                        kind == null ? null : kind.equals("denial"),
                        size + 1);
        Map<String, @Nullable Object> page = new LinkedHashMap<>();
        page.put(
                "entries",
                entries.stream().limit(size).map(AuditResource::describe).toList());
        page.put("next", entries.size() > size ? entries.get(size - 1).id() : null);
        return Replies.of(page);
    }

    private static long number(String name, String text, long most) {
        if (!text.matches("[1-9][0-9]{0,17}") || Long.parseLong(text) > most) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST, "The parameter " + name + " must be a whole number from 1 to " + most + ".");
        }
        return Long.parseLong(text);
    }

    private static Map<String, Object> describe(AuditEntry entry) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", entry.id());
        json.put("time", entry.time());
        json.put("kind", entry.denial() ? "denial" : "change");
        json.put("actor", entry.actor());
        json.put("action", entry.action());
        json.put("subject", entry.subject());
        json.put("detail", entry.detail());
        json.put("count", entry.count());
        return json;
    }
}
