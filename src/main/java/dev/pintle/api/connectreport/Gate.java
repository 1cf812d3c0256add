package dev.pintle.api.connectreport;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pintle.Pintle;
import dev.pintle.access.Caller;
import dev.pintle.api.http.JsonNodeReader;
import dev.pintle.api.security.IdentifiedBy;
import dev.pintle.config.Configuration;
import dev.pintle.config.ConnectReportSettings;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks the key in the address, and then believes ConnectReport about who its user is. */
public final class Gate implements IdentifiedBy.Identifier {
    private static final String HEADER = "X-CR-USER";

    /** What the audit trail calls a user without an entry, so that nothing of the user object is kept. */
    private static final String UNLISTED = "unlisted ConnectReport user";

    private static final LoadingCache<Configuration, ConnectReportSettings> SETTINGS =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(ConnectReportSettings::read);

    /** The audit trail notes it as a failed sign-in, and the caller is told only that nothing is here. */
    static final class WrongKeyException extends PintleException {
        private static final long serialVersionUID = 1;

        WrongKeyException() {
            super(ErrorCode.UNAUTHENTICATED, "There is no connector at this address. Check the connector's base URL.");
        }
    }

    static ConnectReportSettings settings(Pintle pintle) {
        return SETTINGS.get(pintle.configuration());
    }

    @Override
    public Caller identify(ContainerRequestContext request, Pintle pintle) throws IOException {
        ConnectReportSettings settings = settings(pintle);
        if (!settings.isKey(Objects.requireNonNullElse(
                request.getUriInfo().getPathParameters().getFirst("key"), ""))) {
            throw new WrongKeyException();
        }
        List<String> names = names(request, pintle);
        if (names.isEmpty()) {
            throw new PintleException(
                    ErrorCode.UNAUTHENTICATED,
                    "The request names no user. Send user.username in the body, or the header " + HEADER + ".");
        }
        Caller caller = names.stream()
                .flatMap(name -> settings.user(name).stream())
                .findFirst()
                .map(user -> new Caller(user.name(), user.roles(), user.attributes()))
                .orElseGet(() -> unlisted(names.get(0), settings));
        if (!pintle.access().isOpen()
                && Collections.disjoint(caller.roles(), pintle.access().roles().keySet())) {
            throw refusal();
        }
        return caller;
    }

    private static Caller unlisted(String name, ConnectReportSettings settings) {
        if (settings.defaultRoles().isEmpty()) {
            throw refusal();
        }
        return new Caller(
                Caller.Kind.PROTOCOL,
                "connectreport:" + name,
                UNLISTED,
                settings.defaultRoles(),
                Map.of(Caller.NAME, List.of(name)));
    }

    private static PintleException refusal() {
        return new PintleException(
                ErrorCode.FORBIDDEN,
                "This user has no role in Pintle. An administrator can give it one in ConnectReport.Users.");
    }

    /** What the user may be listed as, in the order in which to look. */
    private static List<String> names(ContainerRequestContext request, Pintle pintle) throws IOException {
        if (request.getMethod().equals("POST")) {
            byte[] body = JsonNodeReader.bytes(
                    request.getEntityStream(), pintle.configuration().limits());
            request.setEntityStream(new ByteArrayInputStream(body));
            JsonNode user = Json.parseRequest(body).get("user");
            if (user.isPresent()) {
                return names(user);
            }
        }
        List<String> headers = Objects.requireNonNullElse(request.getHeaders().get(HEADER), List.of());
        if (headers.size() > 1) {
            throw new PintleException(ErrorCode.BAD_REQUEST, "The header " + HEADER + " stands twice. Send one.");
        }
        String header = headers.isEmpty() ? "" : unicode(headers.get(0)).strip();
        if (!header.startsWith("{")) {
            return header.isEmpty() ? List.of() : List.of(header);
        }
        try {
            return names(Json.parseRequest(header));
        } catch (PintleException e) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The header " + HEADER + " must be a user's name or id, or a user as JSON.",
                    e);
        }
    }

    private static List<String> names(JsonNode user) {
        // People often choose their own address, which must not pass for another user's name.
        Optional<String> email = user.get("email").optionalText().filter(each -> each.contains("@"));
        return Stream.of(user.get("username").optionalText(), user.get("id").optionalText(), email)
                .flatMap(Optional::stream)
                .filter(each -> !each.isBlank())
                .toList();
    }

    /** A browser sends a header as UTF-8, and a container reads it as Latin-1. */
    private static String unicode(String header) {
        if (header.chars().anyMatch(letter -> letter > 0xff)) {
            return header;
        }
        String decoded = new String(header.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return decoded.indexOf(0xfffd) < 0 ? decoded : header;
    }
}
