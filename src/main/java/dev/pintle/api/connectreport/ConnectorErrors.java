package dev.pintle.api.connectreport;

import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Adds {@code disableRetry} to an error, so that ConnectReport tries again only where waiting can help. */
public final class ConnectorErrors implements ErrorStyle.Writer {
    static boolean recurs(PintleException failure) {
        return failure.code().status() < 500
                && failure.code() != ErrorCode.STALE_VERSION
                && failure.code() != ErrorCode.TOO_MANY_ATTEMPTS;
    }

    @Override
    public Response write(PintleException failure) {
        ErrorCode code = failure instanceof Gate.WrongKeyException ? ErrorCode.NOT_FOUND : failure.code();
        return Replies.error(code.status(), code, failure.getMessage(), Map.of("disableRetry", recurs(failure)));
    }
}
