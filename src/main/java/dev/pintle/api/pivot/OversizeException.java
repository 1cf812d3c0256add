package dev.pintle.api.pivot;

import dev.pintle.api.indexes.Descriptions;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.util.Map;

/** A pivot has more values than one answer may hold. */
final class OversizeException extends PintleException {
    private static final long serialVersionUID = 1;

    private final long height;
    private final long width;

    OversizeException(long height, long width, long limit) {
        super(
                ErrorCode.LIMIT_EXCEEDED,
                "The pivot has " + height + " rows of " + width + " values, more than the " + limit
                        + " of Limits.ResultCells. Ask for a window, filter it, or export it.");
        this.height = height;
        this.width = width;
    }

    Map<String, Object> details() {
        return Descriptions.object("dataHeight", height, "dataWidth", width, "errorMessage", getMessage());
    }
}
