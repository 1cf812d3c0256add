package dev.pintle.error;

import org.jspecify.annotations.Nullable;

/** A failure whose message is meant for the caller: it names the cause and the mend, and holds no secret. */
public class PintleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ErrorCode code;

    public PintleException(ErrorCode code, String message) {
        this(code, message, null);
    }

    public PintleException(ErrorCode code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    public ErrorCode code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
