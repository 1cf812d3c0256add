package dev.pintle.api.pivot;

import dev.pintle.api.http.ErrorStyle;
import dev.pintle.api.http.Replies;
import dev.pintle.error.PintleException;
import dev.pintle.formula.FormulaException;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Adds a formula's position, or an oversized pivot's size, to an error. */
public final class PivotErrors implements ErrorStyle.Writer {
    @Override
    public Response write(PintleException failure) {
        Map<String, Object> more = Map.of();
        if (failure instanceof FormulaException mistake) {
            more = Map.of("position", mistake.position());
        } else if (failure instanceof OversizeException oversize) {
            more = oversize.details();
        }
        return Replies.error(failure.code().status(), failure.code(), failure.getMessage(), more);
    }
}
