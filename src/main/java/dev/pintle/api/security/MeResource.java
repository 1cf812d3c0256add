package dev.pintle.api.security;

import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.access.Grant;
import dev.pintle.api.http.Replies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Tells a caller who the server takes it for. */
@Path("me")
@ApplicationScoped
public class MeResource {
    @Inject
    private Pintle pintle;

    @GET
    public Response me(@Context SecurityContext security) {
        Grant grant = GrantFilter.grantOf(security);
        Caller caller = grant.caller();
        Map<String, @Nullable Object> me = new LinkedHashMap<>();
        me.put("name", caller.name());
        me.put("kind", caller.kind().name().toLowerCase(Locale.ROOT));
        me.put("roles", new TreeSet<>(caller.roles()));
        me.put("admin", grant.isAdmin());
        me.put("open", pintle.access().isOpen());
        me.put("maySaveReports", pintle.reports().ownerOf(grant).isPresent());
        return Replies.of(me);
    }
}
