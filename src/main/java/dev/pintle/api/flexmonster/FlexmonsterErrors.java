package dev.pintle.api.flexmonster;

import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Errors as the client wants them. It shows their text as HTML, and takes a 404 for a wrong address. */
public final class FlexmonsterErrors implements ErrorStyle.Writer {
    @Override
    public Response write(PintleException failure) {
        ErrorCode code = failure.code();
        String harmless =
                failure.getMessage().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return Replies.error(code == ErrorCode.UNKNOWN_INDEX ? 400 : code.status(), code, harmless, Map.of());
    }
}
