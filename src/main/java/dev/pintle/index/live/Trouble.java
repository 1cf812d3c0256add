package dev.pintle.index.live;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;

/** Why a query on a live index failed, in words that hold no SQL, data or address. */
enum Trouble {
    DOWN(ErrorCode.SOURCE_UNAVAILABLE, "does not answer. Try again; the index recovers when the database does."),
    FAILED(
            ErrorCode.SOURCE_UNAVAILABLE,
            "failed while it ran the query, perhaps by losing a worker. Try again. The server's log has the cause."),
    CHANGED(
            ErrorCode.SOURCE_UNAVAILABLE,
            "refused the query; a table, a column or a right may have changed. The server's log has the cause. Mend it, and reload the index."),
    BUSY(ErrorCode.OVERLOADED, "has no room for this query. Try again, or ask for less."),
    STOPPED(ErrorCode.QUERY_TIMEOUT, "stopped the query, as it does when one takes too long. Ask for less."),
    OUT_OF_RANGE(
            ErrorCode.LIMIT_EXCEEDED,
            "met a number too large or too small for its type, or a date outside the years 1 to 9999. Filter it out."),
    TOO_LARGE(ErrorCode.LIMIT_EXCEEDED, "cannot run a query of this size. Simplify it, or filter it."),
    UNSUPPORTED(ErrorCode.UNSUPPORTED, "cannot run this kind of query. The server's log has the cause.");

    private final ErrorCode code;
    private final String text;

    Trouble(ErrorCode code, String text) {
        this.code = code;
        this.text = text;
    }

    PintleException of(String index) {
        return new PintleException(code, "The database of the index " + Messages.quote(index) + " " + text);
    }
}
