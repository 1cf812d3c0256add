package dev.pintle.error;

/** The {@code code} of an error answer. Programs match on these names, so they never change. */
public enum ErrorCode {
    /** The body is not JSON. */
    BAD_JSON(400),
    /** A property is missing, unknown or of the wrong kind. */
    BAD_REQUEST(400),
    /** An operand does not fit its field's type. */
    BAD_OPERAND(400),
    BAD_FORMULA(400),
    BAD_CONFIGURATION(400),
    UNKNOWN_FIELD(400),
    UNKNOWN_FUNCTION(400),
    UNKNOWN_CONDITION(400),
    /** The index's database cannot do what was asked. */
    UNSUPPORTED(400),
    /** The request, or its answer, is over a stated limit. */
    LIMIT_EXCEEDED(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    /** No such index, or none that this caller may see. */
    UNKNOWN_INDEX(404),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    /** The change clashes with what exists, or with what the configuration file declares. */
    CONFLICT(409),
    /** The request refers to a version of an index that has been replaced. */
    STALE_VERSION(409),
    REQUEST_TOO_LARGE(413),
    /** A source could not be read. */
    LOAD_FAILED(422),
    TOO_MANY_ATTEMPTS(429),
    INTERNAL(500),
    /** The index is still loading, or has never loaded. */
    INDEX_NOT_READY(503),
    /** A database that Pintle depends on does not answer. */
    SOURCE_UNAVAILABLE(503),
    QUERY_TIMEOUT(503),
    /** Too many queries are waiting, or the engine is out of memory. */
    OVERLOADED(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    /** The usual HTTP status; a protocol may need another. */
    public int status() {
        return status;
    }
}
