package dev.pintle.access;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;

/** A failed sign-in, with what the audit trail and the answer's headers need. */
public final class Refusal extends PintleException {
    private static final long serialVersionUID = 1;

    private final String actor;
    private final long retrySeconds;

    Refusal(ErrorCode code, String message, String actor, long retrySeconds) {
        super(code, message);
        this.actor = actor;
        this.retrySeconds = retrySeconds;
    }

    static Refusal of(String message) {
        return new Refusal(ErrorCode.UNAUTHENTICATED, message, "unknown", 0);
    }

    static Refusal wrongCredentials(String actor) {
        return new Refusal(ErrorCode.UNAUTHENTICATED, "The credentials are not valid.", actor, 0);
    }

    static Refusal wrongCredentials() {
        return wrongCredentials("unknown");
    }

    /** Whose credentials were tried. It never repeats an unknown name, which may be a password in the wrong box. */
    public String actor() {
        return actor;
    }

    /** How long to wait before the next attempt; 0 if waiting does not help. */
    public long retrySeconds() {
        return retrySeconds;
    }
}
