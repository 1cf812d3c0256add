package dev.pintle.api.flexmonster;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.access.Grant;
import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.api.security.GrantFilter;
import dev.pintle.config.FlexmonsterSettings;
import dev.pintle.engine.Engine;
import dev.pintle.json.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The four calls of the protocol, each at its own address and all at the base address. */
@Path("flexmonster")
@ErrorStyle(FlexmonsterErrors.class)
@ApplicationScoped
public class FlexmonsterResource {
    @Inject
    private Pintle pintle;

    /** For the client's {@code singleEndpoint} option. */
    @POST
    public Response dispatch(JsonNode body, @Context SecurityContext security) {
        JsonNode type = body.get("type");
        return switch (type.text()) {
            case "handshake" -> handshake();
            case "fields" -> fields(body, security);
            case "members" -> members(body, security);
            case "select" -> select(body, security);
            default -> throw type.error("must be handshake, fields, members or select.");
        };
    }

    @POST
    @Path("handshake")
    public Response handshake(JsonNode body) {
        // Only to refuse a body that is no object: every client gets the same answer.
        body.properties();
        return handshake();
    }

    private Response handshake() {
        return Replies.of(Map.of("version", settings().version()));
    }

    @POST
    @Path("fields")
    public Response fields(JsonNode body, @Context SecurityContext security) {
        return Replies.of(FieldList.of(open(body, security, null)));
    }

    @POST
    @Path("members")
    public Response members(JsonNode body, @Context SecurityContext security) {
        return paged(body, security, (columns, page) -> MemberList.answer(body, columns, page));
    }

    @POST
    @Path("select")
    public Response select(JsonNode body, @Context SecurityContext security) {
        return paged(body, security, (columns, page) -> Select.answer(body.get("query"), columns, page));
    }

    /** Answers from the version that the earlier pages came from, whether the client asks by token or by number. */
    private Response paged(JsonNode body, SecurityContext security, BiFunction<Columns, Page, Replies.Body> answer) {
        Page page = Page.read(body, settings().pageSize());
        if (page.version() != null) {
            return Replies.streamed(answer.apply(open(body, security, page.version()), page));
        }
        Caller caller = GrantFilter.grantOf(security).caller();
        Bookmarks bookmarks = Bookmarks.of(pintle);
        Columns columns = open(body, security, page.number() == 0 ? null : bookmarks.find(caller, body));
        return Replies.streamed(answer.apply(
                columns,
                page.ifMoreFollow(
                        () -> bookmarks.note(caller, body, columns.view().version()))));
    }

    private Columns open(JsonNode body, SecurityContext security, @Nullable String version) {
        Grant grant = GrantFilter.grantOf(security);
        String index = body.get("index").text();
        Engine engine = pintle.engine();
        return new Columns(
                version == null ? engine.open(grant, index) : engine.open(grant, index, version), pintle.clock());
    }

    private FlexmonsterSettings settings() {
        return FlexmonsterSettings.read(pintle.configuration());
    }
}
