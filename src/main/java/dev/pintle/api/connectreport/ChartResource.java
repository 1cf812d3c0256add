package dev.pintle.api.connectreport;

import dev.pintle.Pintle;
import dev.pintle.access.Grant;
import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.api.security.IdentifiedBy;
import dev.pintle.config.ChartSettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The route that ConnectReport's browser opens and captures. */
@Path("connectreport/{key}/loadVisualization")
@ApplicationScoped
@IdentifiedBy(Gate.class)
@ErrorStyle(ChartPage.class)
public class ChartResource {
    private static final int LARGEST_SIDE = 8000;

    @Inject
    private Pintle pintle;

    @GET
    public Response load(@Context SecurityContext security, @Context UriInfo address) {
        MultivaluedMap<String, String> query = query(address);
        Map<String, Object> content = new LinkedHashMap<>();
        for (String side : List.of("width", "height")) {
            String pixels = query.getFirst(side);
            if (pixels != null && !pixels.isEmpty()) {
                content.put(side, pixels(side, pixels));
            }
        }
        Grant grant = GrantFilter.grantOf(security);
        Tables tables = new Tables(pintle.engine(), grant);
        Chart chart = chart(Objects.requireNonNullElse(query.getFirst("vizId"), ""), tables, grant);
        content.put(
                "chart", chart.draw(selections(Objects.requireNonNullElse(query.getFirst("selections"), "")), tables));
        return ChartPage.of(200, content);
    }

    /** A chart of what the caller may not see answers like an unknown one. Who may read everything learns the cause. */
    private Chart chart(String id, Tables tables, Grant grant) {
        ChartSettings settings = Gate.settings(pintle).charts().get(id);
        if (settings != null && grant.seesLoadErrors()) {
            return new Chart(settings, pintle.engine().open(grant, settings.index()));
        }
        return Optional.ofNullable(settings)
                .flatMap(chart -> tables.find(chart.index()).flatMap(table -> Chart.over(chart, table)))
                .orElseThrow(() -> new PintleException(
                        ErrorCode.NOT_FOUND,
                        "There is no chart " + Messages.quote(id) + ". Choose a vizId from the editor's list."));
    }

    private static MultivaluedMap<String, String> query(UriInfo address) {
        try {
            return address.getQueryParameters();
        } catch (IllegalArgumentException e) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The address's parameters must be percent-encoded.", e);
        }
    }

    private static JsonNode selections(String text) {
        try {
            return Json.parseRequest(text.isBlank() ? "null" : text);
        } catch (PintleException e) {
            throw new PintleException(e.code(), "The parameter selections must be a JSON array. " + e.getMessage(), e);
        }
    }

    private static long pixels(String side, String text) {
        long pixels = text.matches("\\d{1,5}(\\.\\d+)?") ? Math.round(Double.parseDouble(text)) : 0;
        if (pixels < 1 || pixels > LARGEST_SIDE) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The " + side + " must be a number of pixels from 1 to " + LARGEST_SIDE + ".");
        }
        return pixels;
    }
}
